/** A task, sub-process or call, with its boundary events. */
import type { FlowNode } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { bare, lastOf, record, visit, type Catcher, type Frame, type Outcome, type Work } from '../frame.js';
import { mayEndBefore } from '../waiting/prompt-times.js';
import { runContents } from './contents.js';
import { elapse } from './duration.js';
import { fieldOf, type Entrant } from './field.js';
import { conclude, withRegion } from './interruption.js';
import { runRace, startRace, type Finish } from './race.js';
import { asOneTask, repeat } from './repetition.js';
import { reportEndless } from './shape.js';
import { catcherOf, interrupts, isFatal, leftToEnvironment } from './throws.js';

export interface Exits {
  completed?: Token;
  /** Each firing of a boundary event. */
  fired: Finish[];
}

export const entrantOf = ({ node, barred }: Catcher): Entrant => ({
  node,
  barred,
  part: interrupts(node) ? 'rival' : 'bystander',
});

/** What is thrown past its boundary events, and what is stuck inside it, goes into `outcome`. */
export function* runActivity(
  frame: Frame,
  host: Catcher,
  attached: Catcher[],
  start: Token,
  outcome: Outcome,
): Work<Exits> {
  const { node } = host;
  record(frame, node, 'start', start);
  const task = asOneTask(frame, node, attached);
  const exits = task
    ? yield* runTask(frame, { ...host, node: task }, attached, start)
    : yield* runCompound(frame, node, attached, start, outcome);
  if (exits.completed) {
    record(frame, node, 'end', exits.completed);
    frame.messages.send(frame, node, exits.completed);
  }
  return exits;
}

function* runTask(frame: Frame, host: Catcher, attached: Catcher[], start: Token): Work<Exits> {
  const { node } = host;
  if (attached.length === 0) {
    const completed = yield* frame.messages.receive(frame, node, elapse(frame, start, node));
    visit(frame, node, start, completed.point);
    return { completed, fired: [] };
  }
  const field = fieldOf(frame, [{ ...host, part: 'host' }, ...attached.map(entrantOf)]);
  const [finishes, end] = yield* runRace(frame, start, node, field);
  visit(frame, node, start, end ?? finishes[0].point);
  const completed = finishes.find((finish) => finish.node === node);
  return { completed: completed && bare(completed), fired: finishes.filter((finish) => finish !== completed) };
}

function* runCompound(frame: Frame, node: FlowNode, attached: Catcher[], start: Token, outcome: Outcome): Work<Exits> {
  const { draft, library, messages } = frame;
  const inside = { ...withRegion(frame), catchers: [...frame.catchers, attached] };
  const body = yield* repeat(inside, node, start, (at) => runContents(inside, node, at));
  if (messages.reach(frame, node) && body.ends.length > 0)
    body.ends = [yield* messages.receive(inside, node, lastOf(inside, body.ends, node))];

  const outside = leftToEnvironment(library, attached, [node]);
  const race = yield* startRace(frame, start, fieldOf(frame, outside.map(entrantOf), true), inside.regions.at(-1));
  const conclusion = conclude(inside, node, start, body, race, ({ event }) => {
    const catcher = catcherOf(attached, event);
    return isFatal(event) || (catcher !== undefined && interrupts(catcher.node));
  });

  const fired = [...race.firings];
  for (const interruption of conclusion.interruptions) {
    if (!outside.some(({ node, barred }) => barred && node === interruption.node)) fired.push(interruption);
    else {
      // A run in which the last try fails too is followed no further. That needs no remark if the try can succeed.
      outcome.stuck.push({ ...bare(interruption), cause: 'loop' });
      if (!mayEndBefore(draft, start, conclusion.completed, interruption)) reportEndless(frame, interruption.node);
    }
  }
  for (const thrown of [...conclusion.cuttingThrows, ...conclusion.otherThrows]) {
    const catcher = catcherOf(attached, thrown.event);
    if (catcher) fired.push({ ...draft.occurring(thrown), node: catcher.node });
    else outcome.throws.push(thrown);
  }
  for (const stuck of conclusion.stuck) outcome.stuck.push(stuck);
  return { completed: conclusion.completed, fired };
}
