/**
 * The defaults for flags. Flags that say where reports or models go, or who may reach the server, are not among them,
 * so that a repository which someone has only cloned cannot decide that.
 */
import type { QuestionFlags } from '../bpmn/configured/model-configuration.js';
import type { JsonValue } from './json-value.js';

/** The flags that hold for a whole run, by the names under which the command line keeps them. */
export type RunFlags = Record<string, unknown> & { baseline?: string };

type FlagReader = (value: JsonValue) => unknown;

const wholeNumber =
  (least: number, most: number): FlagReader =>
  (value) => {
    const { plain } = value;
    const fits = typeof plain === 'number' && Number.isInteger(plain) && plain >= least && plain <= most;
    return fits ? plain : value.refuse(`a whole number from ${least} to ${most}, without quotes`);
  };

const isNumber = (plain: unknown): plain is number => Number.isFinite(plain);

const seconds: FlagReader = (value) =>
  isNumber(value.plain) && value.plain > 0 ? value.plain : value.refuse('a number of seconds above 0, such as 30');

const onOrOff: FlagReader = (value) =>
  typeof value.plain === 'boolean' ? value.plain : value.refuse('true or false, without quotes');

const QUESTION_FLAGS: Record<keyof QuestionFlags, FlagReader> = {
  decisions: (value) => value.oneOf(['online', 'offline']),
  reaction: (value) =>
    isNumber(value.plain) && value.plain >= 0 ? value.plain : value.oneOf(['standard', 'instantaneous']),
  maxRepeats: wholeNumber(0, 1e9),
};

const RUN_FLAGS: Record<string, FlagReader> = {
  strict: onOrOff,
  quiet: onOrOff,
  explain: onOrOff,
  verify: onOrOff,
  baseline: (value) => value.text('ontime-baseline.json'),
  timeout: seconds,
  explainTimeout: seconds,
  memory: wholeNumber(64, 2 ** 20),
  jobs: wholeNumber(1, 256),
  queueWait: seconds,
  runs: wholeNumber(1, 1e9),
  seed: wholeNumber(0, 1e9),
  port: wholeNumber(0, 65535),
};

export const FLAG_NAMES = [...Object.keys(QUESTION_FLAGS), ...Object.keys(RUN_FLAGS)];

export function readFlags(flags: JsonValue | undefined): { question: QuestionFlags; run: RunFlags } {
  const given = flags?.fields(FLAG_NAMES, 'flag that the configuration can set', '"maxRepeats": 2') ?? {};
  const read = (readers: Record<string, FlagReader>): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(readers).flatMap(([name, reader]) => (given[name] ? [[name, reader(given[name])]] : [])),
    );
  return { question: read(QUESTION_FLAGS), run: read(RUN_FLAGS) };
}
