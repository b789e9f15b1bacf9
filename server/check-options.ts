import { methods, type MethodName } from '../src/solver/methods.js';
import type { CheckOptions } from '../src/solver/result.js';
import { Refusal } from './refusal.js';

interface Parameter<Value> {
  expected: string;
  read(text: string): Value | undefined;
}

const oneOf = <Word extends string>(words: Word[]): Parameter<Word> => ({
  expected: `one of ${words.join(', ')}`,
  read: (text) => words.find((word) => word === text),
});
const decimal = (text: string): number | undefined => (/^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined);
const flag: Parameter<boolean> = {
  expected: 'true or false',
  read: (text) => (text === 'true' || text === 'false' ? text === 'true' : undefined),
};

const PARAMETERS: { [Name in keyof CheckOptions]: Parameter<CheckOptions[Name]> } = {
  decisions: oneOf(['online', 'offline']),
  reaction: {
    expected: 'standard, instantaneous or a number',
    read: (text) => (text === 'standard' || text === 'instantaneous' ? text : decimal(text)),
  },
  method: oneOf(Object.keys(methods) as MethodName[]),
  timeout: { expected: 'a number of seconds above 0', read: (text) => decimal(text) || undefined },
  strategy: flag,
  conflict: flag,
};

/** A misspelt parameter is refused: ignoring it would answer another question than the one asked. */
export function readCheckOptions(query: Iterable<[string, string]>): CheckOptions {
  const options: Record<string, unknown> = {};
  for (const [name, text] of query) {
    const parameter = Object.hasOwn(PARAMETERS, name) ? PARAMETERS[name as keyof CheckOptions] : undefined;
    const refuse = (reason: string): never => {
      throw new Refusal('invalid-option', reason, `?${name}`);
    };
    if (!parameter) return refuse(`There is no parameter "${name}". Use ${Object.keys(PARAMETERS).join(', ')}.`);
    if (name in options) refuse(`The parameter ${name} is given twice.`);
    options[name] =
      parameter.read(text) ?? refuse(`The parameter ${name} must be ${parameter.expected}, not "${text}".`);
  }
  return options;
}
