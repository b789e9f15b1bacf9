/** From a model to its verdict, through the translator and the default solver. */
import { translate } from '../../src/bpmn/translate/translate.ts';
import { validateNetwork } from '../../src/network/validate.ts';
import { checkNetwork } from '../../src/solver/check.ts';
import { withDeadline } from './models.js';

/** The processes of other files are the model's `elsewhere`, each with the `limits` of its file. */
export function translated({ elsewhere = [], ...model }, options) {
  const files = new Map(elsewhere.map(({ limits = [], ...process }) => [process.id, { process, limits }]));
  return translate(model, { findProcess: (id) => files.get(id), ...options });
}

export function verdictOf(model, { timeout, decisions, ...options } = {}) {
  const { units, diagnostics } = translated(model, options);
  if (diagnostics.some(({ severity }) => severity === 'error')) return 'invalid';
  if (diagnostics.some(({ blocking }) => blocking)) return 'unknown';
  const verdicts = units.map(({ network }) => {
    validateNetwork(network);
    return checkNetwork(network, { strategy: false, conflict: false, timeout, decisions }).verdict;
  });
  return ['inconsistent', 'unknown'].find((verdict) => verdicts.includes(verdict)) ?? 'consistent';
}

/** The least whole deadline of the first process, up to `most`, that can be met; or else the verdict for `most`. */
export function shortestDeadline(model, { most = 1023, ...options } = {}) {
  const verdictAt = (deadline) => verdictOf(withDeadline(model, deadline), options);
  const loosest = verdictAt(most);
  if (loosest !== 'consistent') return loosest;
  let [missed, met] = [-1, most];
  while (met - missed > 1) {
    const middle = (missed + met) >> 1;
    const verdict = verdictAt(middle);
    if (verdict === 'unknown') return verdict;
    if (verdict === 'consistent') met = middle;
    else missed = middle;
  }
  return met;
}

/** The diagnostics as "code element", leaving out `untimed` unless asked. */
export function notesOf(model, { untimed, ...options } = {}) {
  const { diagnostics } = translated(model, options);
  return diagnostics
    .filter(({ code }) => untimed || code !== 'untimed')
    .map(({ code, elements }) => `${code} ${elements[0]}`);
}
