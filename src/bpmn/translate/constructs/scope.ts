/** A process or sub-process as a whole: its ordinary flow, its event sub-processes and its terminate ends. */
import type { FlowNode, ModelElement, Scope } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { absorb, emptyOutcome, lastOf, record, type Catcher, type Frame, type Outcome, type Work } from '../frame.js';
import { eventOf } from '../graph/graph.js';
import { entrantOf } from './activity.js';
import { runContents } from './contents.js';
import { fieldOf } from './field.js';
import { conclude, withRegion } from './interruption.js';
import { startRace, type Finish } from './race.js';
import { catcherOf, interrupts, isFatal, leftToEnvironment, startsOf } from './throws.js';

/** The outcome has at most one end: the moment at which the last token ends. */
export function* runScope(
  frame: Frame,
  owner: ModelElement,
  scope: Scope,
  start: Token,
  runMain: (frame: Frame) => Work<Outcome>,
): Work<Outcome> {
  const { draft, library } = frame;
  const { eventSubProcesses } = library.graphOf(scope);
  const handlerOf = triggersOf(eventSubProcesses.filter((node) => !frame.unfelt.has(node) || frame.hosts.length > 0));
  const catchers = [...handlerOf.keys()].map((node): Catcher => ({ node, barred: false }));
  function* handle(where: Frame, { node, point, runs }: Finish, into: Outcome): Work<Token[]> {
    const handler = handlerOf.get(node)!;
    record(where, handler, 'start', { point, runs });
    const trigger = node.id === handler.id ? undefined : node;
    const ends = absorb(into, yield* runContents(where, handler, { point, runs }, trigger));
    for (const end of ends) record(where, handler, 'end', end);
    for (const end of ends) where.messages.send(where, handler, end);
    return ends;
  }

  const inside = withRegion(frame);
  const body = yield* runMain({ ...inside, catchers: [...frame.catchers, catchers] });
  // Where every node lies behind another, no token ever starts.
  if (library.graphOf(scope).entries.length === 0) body.ends.push(start);
  const ordinary = catchers.length > 0 ? scope.nodes.filter((node) => !eventSubProcesses.includes(node)) : [];
  const outside = leftToEnvironment(library, catchers, ordinary, scope);
  const race = yield* startRace(frame, start, fieldOf(frame, outside.map(entrantOf), true), inside.regions.at(-1));

  // What does not interrupt runs as part of the scope, which lasts until that has ended too.
  const caught = new Map(body.throws.map((thrown) => [thrown.node, catcherOf(catchers, thrown.event)?.node]));
  const firings = [...race.firings];
  body.throws = body.throws.filter((thrown) => {
    const node = catcherOf(catchers, thrown.event)?.node;
    if (node && !interrupts(node)) firings.push({ ...draft.occurring(thrown), node });
    return !node || interrupts(node);
  });
  for (const firing of firings) body.ends.push(...(yield* handle(inside, firing, body)));

  const conclusion = conclude(
    inside,
    owner,
    start,
    body,
    race,
    ({ event, node }) => isFatal(event) || !!caught.get(node),
  );
  const outcome = { ...emptyOutcome(), throws: conclusion.otherThrows, stuck: conclusion.stuck };
  const ends = conclusion.completed ? [conclusion.completed] : [];
  const interruptions = [...conclusion.interruptions];
  for (const thrown of conclusion.cuttingThrows) {
    const node = caught.get(thrown.node);
    if (node) interruptions.push({ point: thrown.point, runs: thrown.runs, node });
    else if (thrown.event.kind === 'terminate') ends.push(thrown);
    else outcome.throws.push(thrown);
  }
  for (const interruption of interruptions) ends.push(...(yield* handle(frame, interruption, outcome)));
  if (ends.length > 0) outcome.ends.push(lastOf(frame, ends, owner));
  return outcome;
}

/** Each event that sets off one of the sub-processes, with it. One that shows no start may be set off at any time. */
function triggersOf(eventSubProcesses: FlowNode[]): Map<FlowNode, FlowNode> {
  return new Map(
    eventSubProcesses.flatMap((handler) => {
      const starts = startsOf(handler);
      const { id, name } = handler;
      const unseen: FlowNode = { id, name, kind: 'start', range: {}, control: 'environment', events: [] };
      const triggers = starts.length > 0 ? starts.filter((node) => !eventOf(node, 'compensate')) : [unseen];
      return triggers.map((trigger) => [trigger, handler]);
    }),
  );
}
