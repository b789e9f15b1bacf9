/** A repair that shortens several steps, each by about the same share, where no one of them is enough. */
import { MILLISECONDS } from '../../bpmn/time/quantity.js';
import { stepOf } from '../../analysis/bounds.js';
import type { Conflict } from '../../solver/result.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { Failure } from '../cause/cause.js';
import { dialsIn, dialsOf, type AdjustableBound } from '../../check/adjustable-bounds.js';
import { withTurns, type Turn } from './minimal-relaxation.js';
import { kindOfTurn } from './repair-words.js';

type Shortening = Pick<Turn, 'dial' | 'amount'>;

/** From 0 to 1 a longest time comes down to the shortest. Beyond 1 both come down, and at 2 nothing would be left. */
const MAX_SEVERITY = 1.9;
const HALVINGS = 7;
/** With more steps than this, none is spared: the repair would be too long to read either way. */
const MAX_STEPS_TRIMMED = 12;

export async function shortenSeveral(
  failure: Failure,
  catalog: Catalog,
  asker: SolverQueries,
): Promise<Shortening[] | undefined> {
  const { unit, network } = failure;
  const step = stepOf(network);
  const grain = [MILLISECONDS.day, MILLISECONDS.minute, MILLISECONDS.second].find((size) => step % size === 0) ?? 1;
  const shortened = (dials: AdjustableBound[], severity: number): Shortening[] =>
    dials.map((dial) => ({ dial, amount: amountAt(dial, severity, grain) })).filter(({ amount }) => amount > 0);
  const holds = (turns: Shortening[]): Promise<boolean> => asker.holds(withTurns(network, turns));

  let unused = dialsOf(unit, catalog).filter(
    (dial) => kindOfTurn(dial) === 'shorten' && !catalog.isTimer(dial.element),
  );
  const dials: AdjustableBound[] = [];
  for (let left: Conflict | undefined = failure.conflict; left;) {
    const more = dialsIn(left, unused);
    if (more.length === 0) return undefined;
    dials.push(...more);
    unused = unused.filter((dial) => !more.includes(dial));
    left = await asker.conflictOf(withTurns(network, shortened(dials, MAX_SEVERITY)));
  }
  // Steps on other branches may count only while these are shortened by less, so those are taken in on the way.
  let [failing, holding] = [0, MAX_SEVERITY];
  for (let halvings = 0; halvings < HALVINGS;) {
    const severity = (failing + holding) / 2;
    const left = await asker.conflictOf(withTurns(network, shortened(dials, severity)));
    const more = left ? dialsIn(left, unused) : [];
    dials.push(...more);
    unused = unused.filter((dial) => !more.includes(dial));
    if (more.length > 0) continue;
    if (left) failing = severity;
    else holding = severity;
    halvings++;
  }

  // Rounding up leaves a little over. The steps that were shortened least get it back.
  const turns = shortened(dials, holding);
  for (const turn of turns.length > MAX_STEPS_TRIMMED ? [] : turns.toSorted((a, b) => a.amount - b.amount)) {
    const others = turns.filter((other) => other !== turn);
    if (!(await holds([...others, { ...turn, amount: turn.amount - grain }]))) continue;
    const edge = await asker.edge(withTurns(network, others), {
      bounds: turn.dial.bounds,
      least: 0,
      most: turn.amount,
    });
    if (edge.found !== 'never') turn.amount = edge.found === 'edge' ? Math.ceil(edge.amount / grain) * grain : 0;
  }
  return turns.filter(({ amount }) => amount > 0);
}

/** A whole number of grains, and at least one grain of the step is left. */
function amountAt({ range, side, uncertain }: AdjustableBound, severity: number, grain: number): number {
  const { min = 0 } = range;
  const spread = uncertain ? range[side]! - min : 0;
  const amount = Math.min(severity, 1) * spread + Math.max(severity - 1, 0) * min;
  return Math.min(Math.ceil(amount / grain) * grain, spread + min - grain);
}
