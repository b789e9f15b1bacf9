/** The query parameters of the checker's routes: each is read, and described for OpenAPI, from one definition. */
import type { MethodName } from '../../src/solver/result.js';
import { methods } from '../../src/solver/method-selection/methods-by-name.js';
import type { CheckOptions } from '../../src/solver/result.js';
import { Refusal } from './refusal.js';

interface Kind<Value> {
  expected: string;
  schema: object;
  read(text: string): Value | undefined;
}

export type QueryParameters = { [Name in keyof CheckOptions]: Kind<CheckOptions[Name]> & { description: string } };

const oneOf = <const Value extends string | boolean>(values: Value[]): Kind<Value> => ({
  expected: `one of ${values.join(', ')}`,
  schema: { type: 'string', enum: values.map(String) },
  read: (text) => values.find((value) => String(value) === text),
});
const decimal = (text: string): number | undefined =>
  /^\d+(\.\d+)?(e[+-]?\d+)?$/.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;

export const ANALYSIS_PARAMETERS: QueryParameters = {
  decisions: {
    ...oneOf(['online', 'offline']),
    description: 'Whether decisions are made as the run unfolds (the default) or all beforehand.',
  },
  reaction: {
    expected: 'standard, instantaneous or a number',
    schema: { oneOf: [{ enum: ['standard', 'instantaneous'] }, { type: 'number', minimum: 0 }] },
    read: (text) => (text === 'standard' || text === 'instantaneous' ? text : decimal(text)),
    description: "How soon the agent may act on an observation. Default: the network's own reading.",
  },
  timeout: {
    expected: 'a number of seconds above 0',
    schema: { type: 'number', exclusiveMinimum: 0 },
    read: (text) => decimal(text) || undefined,
    description: "The time budget in seconds. The server's quota is the default, and the most.",
  },
};

export const CHECK_PARAMETERS: QueryParameters = {
  ...ANALYSIS_PARAMETERS,
  method: {
    ...oneOf(Object.keys(methods) as MethodName[]),
    description: "One method by name. By default the network's class and shape pick it.",
  },
  strategy: { ...oneOf([true, false]), description: 'Whether `consistent` comes with its strategy. Default: true.' },
  conflict: {
    ...oneOf([true, false, 'minimal']),
    description: 'Shrink the conflict with a fixed effort (the default), not at all, or for as long as time allows.',
  },
};

/** A misspelt parameter is refused: ignoring it would answer another question than the one asked. */
export function readOptions(url: string, parameters: QueryParameters): CheckOptions {
  const options: Record<string, unknown> = {};
  for (const [name, text] of new URLSearchParams(url.replace(/^[^?]*/, ''))) {
    const parameter = Object.hasOwn(parameters, name) ? parameters[name as keyof CheckOptions] : undefined;
    const refuse = (reason: string): never => {
      throw new Refusal('invalid-option', reason, { place: `?${name}` });
    };
    if (!parameter) return refuse(`There is no parameter "${name}". Use ${Object.keys(parameters).join(', ')}.`);
    if (name in options) refuse(`The parameter ${name} is given twice.`);
    options[name] =
      parameter.read(text) ?? refuse(`The parameter ${name} must be ${parameter.expected}, not "${text}".`);
  }
  return options;
}
