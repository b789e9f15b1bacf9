/** Parallel and inclusive joins. Where several tokens come over one flow, the first to come is the first to go on. */
import type { FlowNode } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import { Past } from '../draft/sequence.js';
import { bare, type Arrival, type Frame, type Outcome } from '../frame.js';
import type { Firing } from './merge.js';

/** `inputs` has the arrivals over each flow. With `needsAll`, tokens that lack a partner are stuck. */
export function join(frame: Frame, node: FlowNode, inputs: Arrival[][], needsAll: boolean, outcome: Outcome): Firing[] {
  const { logic, draft } = frame;
  const counts = inputs.map((arrivals) => atLeast(frame, arrivals.map(runsOf)));
  const firings: Runs[] = [];
  for (let count = 1; counts.some((sets) => count < sets.length); count++) {
    const present = counts.map((sets) => sets[count] ?? NEVER);
    firings.push(present.reduceRight((a, b) => (needsAll ? logic.and(a, b) : logic.or(a, b))));
  }

  inputs.forEach((arrivals, input) => {
    const unmatched = counts[input].slice(1).map((runs, index) => ({ runs: logic.without(runs, firings[index]) }));
    for (const token of draft.among(arrivals, logic.anyOf(unmatched)))
      outcome.stuck.push({ ...bare(token), cause: node });
  });

  const queued = inputs.flatMap((arrivals) =>
    arrivals.map((arrival) => {
      const others = arrivals.filter((other) => other !== arrival);
      const ahead = others.map((other) => frame.sequence.earlier(other, arrival));
      return { arrival, ahead: atLeast(frame, ahead) };
    }),
  );
  return firings.flatMap((runs, turn) => {
    const arrivals = queued.flatMap(({ arrival, ahead }) =>
      draft.among([arrival], logic.without(ahead[turn] ?? NEVER, ahead[turn + 1] ?? NEVER)),
    );
    return runs === NEVER ? [] : [{ arrivals: draft.among(arrivals, runs), runs }];
  });
}

const runsOf = ({ runs }: Token): Runs => runs;

/** By number, the runs that are in at least that many of the sets. */
function atLeast({ logic }: Frame, sets: Runs[]): Runs[] {
  const counts = [ALWAYS];
  for (const runs of sets) {
    for (let count = counts.length; count > 0; count--)
      counts[count] = logic.or(counts[count] ?? NEVER, logic.and(counts[count - 1], runs));
    if (counts.at(-1) === NEVER) counts.pop();
  }
  return counts;
}

/**
 * An inclusive join also waits while a token could still turn towards it. The agent cannot bet on what the environment
 * will pick, but it could on its own later decisions, and on races that it can steer.
 */
export function awaitTurns({ draft, logic }: Frame, node: FlowNode, joined: Token, arrivals: Arrival[]): void {
  const past = new Past(draft, joined.point);
  const variables = new Set(arrivals.flatMap(({ runs }) => [...logic.variablesOf(logic.given(runs, joined.runs))]));
  const turns = [...variables].map((variable) => draft.variables[variable]).filter(({ kind }) => kind !== 'observes');
  for (const { point, runs } of draft.among(turns, joined.runs)) {
    const unawaited = logic.without(runs, past.runsWith(point));
    if (unawaited !== NEVER) draft.order({ point, runs: unawaited }, joined.point, { element: node.id, role: 'order' });
  }
}
