/** Small models that count in minutes, for the tests of verdicts and of their explanations. */
import { checkModel, plainText } from '../../src/check/index.js';
import { localChecker } from '../../src/check/local-checker.js';
import { limit, on, scope, sub, task, timer } from './models.js';

export const MINUTE = 60_000;

/** The model's numbers are taken as minutes, and its ids as names. */
export function check(drawn) {
  const inMinutes = JSON.parse(JSON.stringify(drawn), (key, value) => {
    if (key === 'min' || key === 'max') return value * MINUTE;
    return value?.id && !value.source ? { ...value, name: value.id } : value;
  });
  return checkModel(inMinutes, localChecker());
}

export const notesOf = ({ diagnostics }) => diagnostics.map(({ code, elements }) => `${code} ${elements[0]}`);
export const texts = (findings) => findings.map(({ text }) => plainText(text));
export const named = (id, from, to, range, more) => limit(from, to, range, { id, ...more });

export const doses = (flows) =>
  scope('Start1 > First > Second > End1', { First: task(1, 5), Second: task(1, 5) }, flows);
export const GAP = named('Gap', 'First', 'Second', { min: 60 });
export const timedOut = (contents, wait) =>
  scope('Start > Care > End; Late > EndLate', { Care: sub(contents), Late: on('Care', timer(wait)) });
