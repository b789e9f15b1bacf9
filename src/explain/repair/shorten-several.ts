/** A repair that shortens several steps, each by about the same share, where no one of them is enough. */
import { MILLISECONDS } from '../../bpmn/time/quantity.js';
import { stepOf } from '../../analysis/bounds.js';
import type { Conflict } from '../../solver/result.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { Failure } from '../cause/cause.js';
import { adjustableBoundsIn, adjustableBoundsOf, type AdjustableBound } from '../../check/adjustable-bounds.js';
import { withRelaxations, type Relaxation } from './minimal-relaxation.js';
import { repairKindOf } from './repair-words.js';

type Shortening = Pick<Relaxation, 'dial' | 'amount'>;

/** From 0 to 1 a longest time comes down to the shortest. Beyond 1 both come down, and at 2 nothing would be left. */
const MAX_SEVERITY = 1.9;
const HALVINGS = 7;
/** With more steps than this, none is spared: the repair would be too long to read either way. */
const MAX_STEPS_TRIMMED = 12;

export async function shortenSeveral(
  failure: Failure,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<Shortening[] | undefined> {
  const { unit, network } = failure;
  const step = stepOf(network);
  const grain = [MILLISECONDS.day, MILLISECONDS.minute, MILLISECONDS.second].find((size) => step % size === 0) ?? 1;
  const shortened = (adjustables: AdjustableBound[], severity: number): Shortening[] =>
    adjustables.map((adjustable) => ({ adjustable, amount: amountAt(adjustable, severity, grain) })).filter(({ amount }) => amount > 0);
  const holds = (relaxations: Shortening[]): Promise<boolean> => queries.holds(withRelaxations(network, relaxations));

  let unused = adjustableBoundsOf(unit, catalog).filter(
    (adjustable) => repairKindOf(adjustable) === 'shorten' && !catalog.isTimer(adjustable.element),
  );
  const adjustables: AdjustableBound[] = [];
  for (let left: Conflict | undefined = failure.conflict; left;) {
    const more = adjustableBoundsIn(left, unused);
    if (more.length === 0) return undefined;
    adjustables.push(...more);
    unused = unused.filter((adjustable) => !more.includes(adjustable));
    left = await queries.conflictOf(withRelaxations(network, shortened(adjustables, MAX_SEVERITY)));
  }
  // Steps on other branches may count only while these are shortened by less, so those are taken in on the way.
  let [failing, holding] = [0, MAX_SEVERITY];
  for (let halvings = 0; halvings < HALVINGS;) {
    const severity = (failing + holding) / 2;
    const left = await queries.conflictOf(withRelaxations(network, shortened(adjustables, severity)));
    const more = left ? adjustableBoundsIn(left, unused) : [];
    adjustables.push(...more);
    unused = unused.filter((adjustable) => !more.includes(adjustable));
    if (more.length > 0) continue;
    if (left) failing = severity;
    else holding = severity;
    halvings++;
  }

  // Rounding up leaves a little over. The steps that were shortened least get it back.
  const relaxations = shortened(adjustables, holding);
  for (const relaxation of relaxations.length > MAX_STEPS_TRIMMED ? [] : relaxations.toSorted((a, b) => a.amount - b.amount)) {
    const others = relaxations.filter((other) => other !== relaxation);
    if (!(await holds([...others, { ...relaxation, amount: relaxation.amount - grain }]))) continue;
    const threshold = await queries.threshold(withRelaxations(network, others), {
      bounds: relaxation.adjustable.bounds,
      least: 0,
      most: relaxation.amount,
    });
    if (threshold.found !== 'never') relaxation.amount = threshold.found === 'edge' ? Math.ceil(threshold.amount / grain) * grain : 0;
  }
  return relaxations.filter(({ amount }) => amount > 0);
}

/** A whole number of grains, and at least one grain of the step is left. */
function amountAt({ range, side, uncertain }: AdjustableBound, severity: number, grain: number): number {
  const { min = 0 } = range;
  const spread = uncertain ? range[side]! - min : 0;
  const amount = Math.min(severity, 1) * spread + Math.max(severity - 1, 0) * min;
  return Math.min(Math.ceil(amount / grain) * grain, spread + min - grain);
}
