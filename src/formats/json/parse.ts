/** The shape of `ontime-network/1` and `/2`. network.schema.json says the same to other programs. */
import type { Calendar } from '../../calendar/calendar.js';
import { quotedExactly } from '../../common/quoted.js';
import { didYouMean } from '../../common/spelling.js';
import { NetworkError, type NetworkPath } from '../../network/network-error.js';
import {
  CALENDAR_NETWORK_FORMAT,
  createNetwork,
  NETWORK_FORMAT,
  type CaseStart,
  type Condition,
  type Constraint,
  type ContingentLink,
  type HyperConstraint,
  type Network,
  type Reaction,
  type TimePoint,
} from '../../network/network.js';
import { validateNetwork } from '../../network/validate.js';

/** A valid network from a JSON value, with which it shares nothing, or a `NetworkError` that holds the path. */
export function parseNetwork(value: unknown): Network {
  format(objectAt(value, []).format, ['format']);
  const parts = network(value, []);
  delete parts.$schema;
  const parsed = createNetwork(parts);
  validateNetwork(parsed);
  return parsed;
}

/** Checks and copies a value. `path` grows and shrinks as the readers descend. */
type Reader<T> = (value: unknown, path: (string | number)[]) => T;

function fail(path: NetworkPath, reason: string): never {
  throw new NetworkError(reason, { path: [...path] });
}

function expected(what: string, value: unknown, path: NetworkPath): never {
  return fail(path, `Expected ${what}, but found ${describe(value)}.`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${quotedExactly(value)}`;
  if (Array.isArray(value)) return 'a list';
  if (value === undefined) return 'nothing';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function objectAt(value: unknown, path: NetworkPath): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) expected('an object', value, path);
  return value as Record<string, unknown>;
}

/** Reads a value that lies one `step` below `path`. */
function below<T>(read: Reader<T>, value: unknown, path: (string | number)[], step: string | number): T {
  path.push(step);
  const result = read(value, path);
  path.pop();
  return result;
}

const text: Reader<string> = (value, path) => (typeof value === 'string' ? value : expected('a text', value, path));
/** Adding 0 turns −0 into 0. */
const number: Reader<number> = (value, path) =>
  typeof value === 'number' ? value + 0 : expected('a number', value, path);
const flag: Reader<boolean> = (value, path) =>
  typeof value === 'boolean' ? value : expected('true or false', value, path);

function listOf<T>(read: Reader<T>): Reader<T[]> {
  return (value, path) =>
    Array.isArray(value)
      ? Array.from(value, (item, index) => below(read, item, path, index))
      : expected('a list', value, path);
}

/** The reader of an object that has these fields and no others. */
function shape<T>(fields: { [Name in keyof T]-?: Reader<T[Name]> }, required: (keyof T & string)[]): Reader<T> {
  const readers = new Map<string, Reader<unknown>>(Object.entries(fields));
  const names = [...readers.keys()];
  return (value, path) => {
    const given = objectAt(value, path);
    const copy: Record<string, unknown> = {};
    for (const name of Object.keys(given)) {
      const read = readers.get(name);
      if (!read)
        fail([...path, name], `There is no such field. ${didYouMean(name, names, `Use ${names.join(', ')}.`)}`);
      if (given[name] !== undefined) copy[name] = below(read, given[name], path, name);
    }
    for (const name of required) if (copy[name] === undefined) fail(path, `The field "${name}" is missing. Add it.`);
    return copy as T;
  };
}

const format: Reader<Network['format']> = (value, path) => {
  if (value === NETWORK_FORMAT || value === CALENDAR_NETWORK_FORMAT) return value;
  if (value === undefined) fail(path, `The format is not named. Add "format": "${NETWORK_FORMAT}".`);
  if (typeof value === 'string' && /^ontime-network\/([3-9]|\d\d+)$/.test(value))
    fail(path, `This version reads up to ${CALENDAR_NETWORK_FORMAT}, not ${quotedExactly(value)}. Update bpmn-ontime.`);
  return expected(`"${NETWORK_FORMAT}"`, value, path);
};

const reaction: Reader<Reaction> = (value, path) =>
  value === 'standard' || value === 'instantaneous' || typeof value === 'number'
    ? value
    : expected('"standard", "instantaneous" or a number', value, path);

const heads: Reader<Record<string, number>> = (value, path) =>
  Object.fromEntries(
    Object.entries(objectAt(value, path)).map(([id, weight]) => [id, below(number, weight, path, id)]),
  );

const timePoint = shape<TimePoint>(
  { id: text, observes: text, decides: text, marks: text, unless: listOf(text), element: text },
  ['id'],
);
const range = { from: text, to: text, min: number, max: number, minCalendar: text, maxCalendar: text, element: text };
const calendar = shape<Calendar>(
  { id: text, name: text, open: text, closed: listOf(text), ticks: listOf(number), countsDays: flag },
  ['id'],
);
const whileOpen = listOf(shape<{ calendar: string; label?: string }>({ calendar: text, label: text }, ['calendar']));

const network = shape<Partial<Network> & { $schema?: string }>(
  {
    format,
    reaction,
    calendars: listOf(calendar),
    start: shape<CaseStart>({ at: text, whileOpen }, []),
    timePoints: listOf(timePoint),
    constraints: listOf(shape<Constraint>({ ...range, label: text, ordered: flag, prompt: flag }, ['from', 'to'])),
    contingentLinks: listOf(shape<ContingentLink>(range, ['from', 'to', 'min'])),
    hyperConstraints: listOf(shape<HyperConstraint>({ tail: text, heads, label: text }, ['tail', 'heads'])),
    conditions: listOf(shape<Condition>({ letter: text, anyOf: listOf(text) }, ['letter', 'anyOf'])),
    $schema: text,
  },
  [],
);
