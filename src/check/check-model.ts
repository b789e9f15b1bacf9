/**
 * Gives a model its verdict: translates it, and checks the network of each unit (a group of joined processes). All
 * further findings start from the result.
 */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Model } from '../bpmn/model.js';
import type { Translation, Unit } from '../bpmn/translation.js';
import { Deadline } from '../common/deadline.js';
import type { CheckOptions, CheckResult } from '../solver/result.js';
import { elementsIn } from './adjustable-bounds.js';
import { findCaveats } from './caveats.js';
import type { CheckedModel, CheckedUnit, CheckModelOptions, OpenLimit } from './checked-model.js';
import type { Checker } from './checker.js';
import type { Verdict } from './findings.js';
import { faultsOfStart } from './given-start.js';
import { waitsThatFailAsYours } from './holds/unmarked-waits.js';
import { openIn, openLimitOf } from './limits/open.js';
import { withoutTargets } from './limits/targets.js';
import { SolverQueries } from './solver-queries.js';
import { summarize } from './summary.js';
import { translateInto } from './translate-into.js';
import { unanswered } from './unanswered.js';
import { Catalog } from './words/catalog.js';

/** A question that follows the verdict may take the longer of these two: seconds, or a multiple of the verdict's time. */
const SECONDS_PER_CAVEAT = 2;
const MULTIPLE_OF_VERDICT_TIME = 5;
/** It never takes more than this share of what is left of the timeout, so that the next question gets some too. */
const MAX_SHARE_PER_CAVEAT = 0.5;

type CheckUnit = (unit: Unit, overrides: CheckOptions) => Promise<CheckResult>;

/**
 * Limits with a target are left out, and listed as `targets`. Until src/risk has judged them, the verdict is not whole.
 *
 * Shrinking a conflict takes several times as long as the verdict. `onInconsistent` is told of that verdict beforehand,
 * with nothing blamed yet.
 */
export async function checkModel(
  stated: Model,
  checker: Checker,
  options: CheckModelOptions = {},
  onInconsistent?: (rough: Omit<CheckedModel, 'summary'>) => void,
): Promise<CheckedModel> {
  const { diagnostics: given = [], maxRepeats, start, findProcess, ...rest } = options;
  const { timeout, since, strategy = false, ...forSolver } = rest;
  const read = [...faultsOfStart(start), ...given];
  const begin = performance.now();
  const deadline = new Deadline(timeout, since ?? begin);
  // Programs written against the first release pass a timeout of 0 to get a verdict however long it takes.
  const check: CheckUnit = ({ network }, overrides) =>
    checker.check(network, { ...forSolver, ...overrides, ...(timeout && deadline.asTimeout()) });

  const catalog = new Catalog(stated);
  const { model, exactOptions, targets } = withoutTargets(stated, options);
  const forTranslator = { maxRepeats, start, findProcess: exactOptions.findProcess };
  const translation = read.some(isError)
    ? untranslated()
    : translateInto(catalog, model, forTranslator, checker.memory);
  const { limits } = translation;
  const diagnostics = [...read, ...translation.diagnostics];
  const units = translation.units.map((unit): CheckedUnit => ({ unit, held: [] }));
  const needsSolving = !diagnostics.some(isError) && limits.length > 0;
  const firstCheck: CheckUnit = onInconsistent ? (unit, more) => check(unit, { ...more, conflict: false }) : check;
  if (needsSolving) diagnostics.push(...(await solveUnits(units, firstCheck, { strategy, timeout })));

  const verdict = verdictFrom(units, diagnostics);
  const exact = { verdict, limits, diagnostics, catalog, units, model, options: exactOptions, checker };
  const rough = { ...exact, targets: [...targets], stated: { model: stated, findProcess } };
  if (verdict === 'inconsistent' && onInconsistent) {
    onInconsistent({ ...rough, blame: [], open: [], avoided: [] });
    await shrinkConflicts(units, check);
  }
  const checked = { ...rough, blame: blameIn(units) };
  const nextTimeout = timeoutsForCaveats(deadline, performance.now() - begin);
  if (verdict === 'inconsistent') {
    const missed = checked.blame.filter((id) => limits.includes(id));
    const queries = new SolverQueries(checked, { timeout: nextTimeout() });
    diagnostics.push(...(await waitsThatFailAsYours(checked, missed, queries)));
  }
  if (verdict !== 'consistent' || !needsSolving) return withSummary({ ...checked, open: [], avoided: [] });

  const caveats = await findCaveats(checked, nextTimeout);
  diagnostics.push(...caveats.diagnostics);
  if (strategy) await addPostponedStrategies(units, translation, check);
  return withSummary({ ...checked, open: openLimitsIn(units), avoided: caveats.avoided });
}

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

const untranslated = (): Translation => ({ units: [], limits: [], diagnostics: [] });

/**
 * Gives each unit its result, and returns a diagnostic for each that has no verdict. Where steps could be held back, the
 * strategy is postponed until it is known which of them have to be.
 */
async function solveUnits(
  units: CheckedUnit[],
  check: CheckUnit,
  { strategy, timeout }: CheckModelOptions,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const entry of units) {
    entry.result = await check(entry.unit, { strategy: strategy && !entry.unit.prompt });
    if (entry.result.verdict === 'unknown') diagnostics.push(unanswered(entry.result, timeout, entry.unit.processes));
  }
  return diagnostics;
}

/** A unit keeps the conflict that it has if the time runs out. */
async function shrinkConflicts(units: CheckedUnit[], check: CheckUnit): Promise<void> {
  for (const entry of units.filter(({ result }) => result?.verdict === 'inconsistent')) {
    const result = await check(entry.unit, { strategy: false });
    if (result.verdict === 'inconsistent') entry.result = result;
  }
}

/** Finds the strategies that `solveUnits` postponed, now that each unit holds back only what it has to. */
async function addPostponedStrategies(units: CheckedUnit[], translation: Translation, check: CheckUnit): Promise<void> {
  for (const [index, entry] of units.entries()) {
    if (!translation.units[index].prompt) continue;
    const result = await check(entry.unit, { strategy: true, method: undefined });
    if (result.verdict === 'consistent') entry.result = result;
  }
}

function verdictFrom(units: CheckedUnit[], diagnostics: Diagnostic[]): Verdict {
  if (diagnostics.some(isError)) return 'invalid';
  if (units.some(({ result }) => result?.verdict === 'inconsistent')) return 'inconsistent';
  return diagnostics.some(({ blocking }) => blocking) ? 'unknown' : 'consistent';
}

/** The elements in the conflict of the first unit that is inconsistent. */
function blameIn(units: CheckedUnit[]): string[] {
  for (const { unit, result } of units)
    if (result?.verdict === 'inconsistent') return elementsIn(unit, result.conflict);
  return [];
}

/** Returns a function that tells how many seconds the next question after the verdict may take. */
function timeoutsForCaveats(deadline: Deadline, millisecondsForVerdict: number): () => number {
  const allowed = Math.max(SECONDS_PER_CAVEAT, (MULTIPLE_OF_VERDICT_TIME * millisecondsForVerdict) / 1000);
  return () => Math.min(allowed, MAX_SHARE_PER_CAVEAT * deadline.secondsLeft);
}

/** Each limit once, even if it is open in several units. */
function openLimitsIn(units: CheckedUnit[]): OpenLimit[] {
  const dependences = units.flatMap(({ unit }) => openIn(unit));
  return [...new Map(dependences.map((dependence) => [dependence.limit, openLimitOf(dependence)])).values()];
}

function withSummary(checked: Omit<CheckedModel, 'summary'>): CheckedModel {
  return { ...checked, summary: summarize(checked) };
}
