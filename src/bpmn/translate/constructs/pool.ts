/** A process that nothing calls. It starts with the unit, or once for each message that another pool sends to its start. */
import { grouped } from '../../../common/grouped.js';
import type { Process } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { bare, entering, follow, lastOf, type Frame, type Stuck, type Work } from '../frame.js';
import { nameOf } from '../notes.js';
import { limitProcess } from './contents.js';
import { runFlow } from './flow.js';
import { withRegion } from './interruption.js';
import { Unpaired } from './messages.js';
import { runScope } from './scope.js';
import { pickStart, type Entries } from './start.js';

/** `origin` gives the moment at which the unit starts. Returns the tokens that never end. */
export function* runPool(unit: Frame, process: Process, origin: (process: Process) => Token): Work<Stuck[]> {
  const { messages, library } = unit;
  const frame = { ...unit, processes: [process] };
  const starts = library.graphOf(process).entries.filter(({ kind }) => kind === 'start');
  const prompted = starts.filter((node) => messages.reach(frame, node));
  if (prompted.length > 0 && prompted.length < starts.length)
    throw new Unpaired(`${nameOf(process)} can also start without a message`);

  const instances: Stuck[][] = [];
  if (prompted.length === 0) instances.push(yield* runInstance(instanceOf(frame), origin(process)));
  else
    for (let prompt; (prompt = yield* messages.nextPrompt(starts));) {
      const inside = instanceOf({ ...frame, place: prompt.place });
      const start = follow(inside, prompt.sends.map(bare), starts[0]);
      messages.starts(prompt, inside.regions.at(-1)!);
      const entries = [...grouped(prompt.sends, ({ node }) => node)].map(
        ([node, sends]) => [node, { point: start.point, runs: unit.logic.anyOf(sends), state: 'begun' }] as const,
      );
      instances.push(yield* runInstance(inside, start, new Map(entries)));
    }
  if (instances.length === 0) throw new Unpaired(`no run sends the message that starts ${nameOf(process)}`);
  messages.finish(process);
  return instances.flat();
}

const instanceOf = (frame: Frame): Frame => ({
  ...withRegion(entering(frame, frame.processes[0])),
  compensables: [[]],
});

function* runInstance(frame: Frame, start: Token, entries?: Entries): Work<Stuck[]> {
  const [process] = frame.processes;
  const { ends, stuck } = yield* runScope(frame, process, process, start, (main) =>
    runFlow(main, process, entries ?? pickStart(main, process, process, start)),
  );
  const end = lastOf(frame, [...ends, ...stuck], process);
  limitProcess(frame, process, start, [end]);
  frame.trace.spans.push({ element: process.id, start: start.point, end: end.point, runs: start.runs });
  return stuck;
}
