/** A process that nothing calls. It starts with the unit, or when another pool sends it a message. */
import type { Process } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { ALWAYS, NEVER } from '../draft/logic.js';
import { bare, entering, follow, lastOf, type Frame, type Stuck, type Work } from '../frame.js';
import { nameOf } from '../notes.js';
import { limitProcess } from './contents.js';
import { runFlow } from './flow.js';
import { withRegion } from './interruption.js';
import { Unpaired, type Delivery } from './messages.js';
import { runScope } from './scope.js';
import { pickStart, type Entries } from './start.js';

/** `origin` gives the moment at which the unit starts. Returns the tokens that never end. */
export function* runPool(unit: Frame, process: Process, origin: (process: Process) => Token): Work<Stuck[]> {
  const frame = { ...withRegion(entering(unit, process)), processes: [process], compensables: [[]] };
  const [start, entries] = (yield* startByMessage(frame, process)) ?? [origin(process)];
  const { ends, stuck } = yield* runScope(frame, process, process, start, (main) =>
    runFlow(main, process, entries ?? pickStart(main, process, process, start)),
  );
  const end = lastOf(frame, [...ends, ...stuck], process);
  limitProcess(frame, process, start, [end]);
  frame.trace.spans.push({ element: process.id, start: start.point, end: end.point, runs: start.runs });
  frame.messages.finish(process);
  return stuck;
}

function* startByMessage(frame: Frame, process: Process): Work<[Token, Entries] | undefined> {
  const { messages, logic } = frame;
  const starts = frame.library.graphOf(process).entries.filter(({ kind }) => kind === 'start');
  if (!starts.some((node) => messages.reach(frame, node))) return undefined;
  const deliveries: Delivery[] = [];
  let started = NEVER;
  for (const node of starts) {
    const delivery = yield* messages.expect(frame, node, ALWAYS);
    if (!delivery) throw new Unpaired(`${nameOf(process)} can also start without a message`);
    for (const { runs } of delivery.sends) {
      if (logic.overlap(started, runs)) throw new Unpaired(`${nameOf(node)} can start its pool more than once`);
      started = logic.or(started, runs);
    }
    messages.starts(delivery, frame.regions.at(-1)!);
    deliveries.push(delivery);
  }
  if (started === NEVER) throw new Unpaired(`no run sends the message that starts ${nameOf(process)}`);
  const { point, runs } = follow(
    frame,
    deliveries.flatMap(({ sends }) => sends.map(bare)),
    starts[0],
  );
  return [{ point, runs }, new Map(deliveries.map(({ node, runs }) => [node, { point, runs, state: 'begun' }]))];
}
