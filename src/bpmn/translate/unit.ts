/** Unfolds processes that are checked as one into a network. */
import type { Diagnostic } from '../diagnostic.js';
import type { FlowNode, Limit, Process } from '../model.js';
import type { Unit } from '../translation.js';
import { Messages } from './constructs/messages.js';
import { runPool } from './constructs/pool.js';
import { reportDeadlocks } from './deadlocks.js';
import { Draft, type Token } from './draft/draft.js';
import { Emitter } from './draft/emit.js';
import { ALWAYS } from './draft/logic.js';
import { pinLasts } from './draft/pins.js';
import { Sequence } from './draft/sequence.js';
import type { Frame, Stuck } from './frame.js';
import type { Group } from './groups.js';
import type { Library } from './library.js';
import { dependencesOf } from './limits/dependence.js';
import { addLimit } from './limits/limit.js';
import { nameOf, Notes } from './notes.js';
import { Trace } from './trace.js';
import { ruleOutStalling } from './waiting/cut-off.js';
import { gainsOf } from './waiting/gains.js';
import { Pins, sparePoints } from './waiting/holds.js';
import { isJoinPoint } from './waiting/pin.js';

export interface Unfolded {
  unit: Unit;
  diagnostics: Diagnostic[];
  /** The limits that bind in some run. */
  applied: Limit[];
}

/** Throws a `Refusal`, `TooLarge` or `Unpaired`. */
export function unfold(library: Library, { processes, channels }: Group, unfelt: ReadonlySet<FlowNode>): Unfolded {
  const draft = new Draft();
  const frame: Frame = {
    draft,
    logic: draft.logic,
    sequence: new Sequence(draft),
    trace: new Trace(),
    notes: new Notes(),
    library,
    messages: new Messages(draft, channels),
    lasts: [],
    cutOffs: [],
    firedDuring: new Map(),
    unfelt,
    processes: [],
    hosts: [],
    place: new Map(),
    regions: [],
    catchers: [],
    compensables: [],
  };
  const stuck = runPools(frame, processes);
  frame.messages.close();
  reportDeadlocks(frame, stuck);

  const files = new Set(processes.flatMap((process) => library.reach(process)).map((p) => library.foreign(p)));
  const applied = [...files].flatMap((foreign) =>
    library.limitsOf(foreign).filter((limit) => addLimit(frame, limit, foreign)),
  );
  const ids = processes.map(({ id }) => id);
  return { unit: finish(frame, ids), diagnostics: frame.notes.all, applied };
}

/** Settles where the agent may wait, and writes the networks. */
function finish(frame: Frame, processes: string[]): Unit {
  const { draft, sequence, trace } = frame;
  const limits = draft.constraints.filter(
    ({ role, to, max }) => role === 'limit' || (role === 'delay' && max !== undefined && isJoinPoint(draft, to)),
  );
  const [gains, spare] = [gainsOf(frame, limits), sparePoints(frame)];
  const dependences = dependencesOf(frame, limits);
  pinLasts(draft, sequence, frame.lasts);
  const pins = new Pins(frame, ruleOutStalling(frame, limits, gains));

  const emitter = new Emitter(draft);
  const unit = emitter.unit(trace, processes, dependences);
  const size = draft.constraints.length;
  const holds = pins.holds(gains, spare);
  const differs = draft.constraints.length > size || holds.some(({ pins }) => pins.length > 0);
  const ranges = draft.constraints.flatMap(({ to, min = 0, max = min, ordered }, index) =>
    ordered && min < max && gains.has(to) && !isJoinPoint(draft, to) ? [index] : [],
  );
  return { ...unit, ranges, holds: emitter.holds(holds), ...(differs && { prompt: emitter.network() }) };
}

/** Lets the pools take turns until each has got its messages and come to its end. */
function runPools(frame: Frame, processes: Process[]): Stuck[] {
  const { draft, messages, notes } = frame;
  const unprompted: Process[] = [];
  let first: Token | undefined;
  const origin = (process: Process): Token => {
    unprompted.push(process);
    return (first ??= { point: draft.point(process.id, ALWAYS), runs: ALWAYS });
  };

  const stuck: Stuck[][] = [];
  let running = processes.map((process) => runPool(frame, process, origin));
  while (running.length > 0) {
    const before = messages.progress;
    running = running.filter((pool) => {
      const step = pool.next();
      if (step.done) stuck.push(step.value);
      return !step.done;
    });
    if (messages.progress === before) messages.breakStall(notes);
  }
  if (unprompted.length > 1) {
    const pools = unprompted.map((process) => process.pool ?? process);
    const message = `Nothing says when ${pools.map(nameOf).join(' and ')} start, so they are taken to start together. Start all but one of them with a message.`;
    notes.report('pools-start-together', message, ...pools);
  }
  return stuck.flat();
}
