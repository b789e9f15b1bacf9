/** Moves tokens through the unrolled steps of one scope, each step after all that lead to it. */
import type { Scope } from '../../model.js';
import { NEVER } from '../draft/logic.js';
import { bare, emptyOutcome, record, type Arrival, type Frame, type Outcome, type Work } from '../frame.js';
import { isJoin, type Arc } from '../graph/graph.js';
import { barredEdges, type Edge, type Step, type Unrolled } from '../graph/unroll.js';
import { compensates } from './compensation.js';
import { waitOn } from './duration.js';
import { join } from './join.js';
import { merge } from './merge.js';
import { runNode } from './node.js';
import { reportEndless, reportShape } from './shape.js';
import type { Entries } from './start.js';
import { throwsInVain } from './throws.js';

export interface Flow {
  scope: Scope;
  unrolled: Unrolled;
  /** The edges that would go round a loop once too often. */
  barred: Set<Edge>;
  outcome: Outcome;
  /** In an ad-hoc sub-process a join waits only for the activities that are picked. */
  isAdHoc: boolean;
  arrivals: Map<Step, (Arrival & { arc?: Arc })[]>;
}

export function* runFlow(frame: Frame, scope: Scope, entries: Entries, isAdHoc = false): Work<Outcome> {
  const graph = frame.library.graphOf(scope);
  const unrolled = frame.library.unrolled(scope, isAdHoc ? graph.sources : graph.entries);
  reportShape(frame, scope, unrolled);
  const barred = barredEdges(unrolled, (node) => throwsInVain(frame, node));
  const flow: Flow = { scope, unrolled, barred, outcome: emptyOutcome(), isAdHoc, arrivals: new Map() };
  for (const [node, arrival] of entries)
    if (arrival.runs !== NEVER) flow.arrivals.set(unrolled.entries.get(node)!, [arrival]);

  const waits = new Map(unrolled.steps.map((step) => [step, step.into.length]));
  const ready = unrolled.steps.filter((step) => step.into.length === 0).reverse();
  let paused: [Step, Work<void>][] = [];
  const advance = (step: Step, work: Work<void>): void => {
    if (!work.next().done) return void paused.push([step, work]);
    for (const { to } of step.out.toReversed()) {
      if (!to) continue;
      waits.set(to, waits.get(to)! - 1);
      if (waits.get(to)! > 0) continue;
      // Depth first keeps the letters of a branch together. Compensation goes last, to see all that may be complete.
      if (compensates(to.node)) ready.unshift(to);
      else ready.push(to);
    }
  };
  for (;;) {
    for (let step = ready.pop(); step; step = ready.pop()) advance(step, runStep(frame, flow, step));
    if (paused.length === 0) return flow.outcome;
    yield;
    const resumed = paused;
    paused = [];
    for (const [step, work] of resumed) advance(step, work);
  }
}

function* runStep(outer: Frame, flow: Flow, step: Step): Work<void> {
  const { node, rounds } = step;
  const arrivals = flow.arrivals.get(step);
  if (!arrivals) return;
  if (outer.unfelt.has(node) && outer.hosts.length === 0) return void flow.outcome.ends.push(...arrivals.map(bare));
  const names = rounds.map(({ loop, name }): [object, string] => [loop, name]);
  const frame = rounds.length === 0 ? outer : { ...outer, place: new Map([...outer.place, ...names]) };

  const arcs = flow.unrolled.into.get(node) ?? [];
  const joins = isJoin(node) && arcs.length > 1;
  const needsAll = node.kind === 'parallel' && !flow.isAdHoc;
  const inputs = joins ? arcs.map((arc) => arrivals.filter((arrival) => arrival.arc === arc)) : [];
  const firings = joins ? join(frame, flow, node, inputs, needsAll) : merge(frame, node, arrivals);
  for (const firing of firings) yield* runNode(frame, flow, step, firing, joins && !needsAll);
}

/** Sends a token along an edge. */
export function pass(frame: Frame, { arrivals, outcome }: Flow, { arc, flow, to }: Edge, arrival: Arrival): void {
  const { point, runs, state } = arrival;
  if (runs === NEVER) return;
  if (!to) {
    reportEndless(frame, flow ?? arc.source);
    outcome.stuck.push({ point, runs, cause: 'loop' });
    return;
  }
  if (flow) {
    record(frame, flow, 'passed', arrival);
    frame.trace.passages.push({ element: flow.id, runs });
  }
  if (!arrivals.has(to)) arrivals.set(to, []);
  const hasWaited = flow && !state && frame.library.isUncertainWait(flow);
  arrivals
    .get(to)!
    .push({ ...(hasWaited ? waitOn(frame, flow, arrival) : bare(arrival)), state, flow, hasWaited, arc });
}
