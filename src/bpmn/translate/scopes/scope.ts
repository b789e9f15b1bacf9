/** A process or sub-process as a whole: its ordinary flow, its event sub-processes and its terminate ends. */
import type { ModelElement, Scope } from '../../model.js';
import { withCancellationRegion, type Pausable, type TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { seenFromInside, startRaceAgainstScope } from '../events/catching.js';
import { terminatesScope } from '../events/end-event.js';
import { EventSubProcesses } from '../events/event-sub-process.js';
import { decideScopeEnd } from '../races/scope-end.js';
import { synchronize } from '../time-points.js';
import { emptyOutcome, type Throw, type TokenOutcome } from '../tokens.js';

/** `runMain` runs the ordinary flow. The outcome has at most one end: the moment at which the last token ends. */
export function* runScope(
  context: TranslationContext,
  owner: ModelElement,
  scope: Scope,
  start: Token,
  runMain: (context: TranslationContext) => Pausable<TokenOutcome>,
): Pausable<TokenOutcome> {
  const eventSubProcesses = new EventSubProcesses(context, scope);
  const inside = withCancellationRegion(context);
  const external = eventSubProcesses.setOffByEnvironment();
  const catchers = seenFromInside(eventSubProcesses.catchers, external);
  const body = yield* runMain({ ...inside, catchers: [...context.catchers, catchers] });
  // If every node lies behind another, no token ever starts, and the scope ends at once.
  if (context.lookup.graphOf(scope).entries.length === 0) body.ends.push(start);

  const race = yield* startRaceAgainstScope(context, start, external, inside.cancellationRegions.at(-1)!);
  const caughtBy = new Map(body.throws.map((thrown) => [thrown.node, eventSubProcesses.startThatCatches(thrown)]));
  yield* eventSubProcesses.runNonInterrupting(inside, race, body);

  const interruptsScope = ({ event, node }: Throw): boolean => terminatesScope(event) || !!caughtBy.get(node);
  const ending = decideScopeEnd(inside, owner, start, body, race, interruptsScope);
  const outcome = { ...emptyOutcome(), throws: ending.otherThrows, stuck: ending.stuck };
  const ends = ending.completed ? [ending.completed] : [];
  const interruptions = [...ending.interruptions];
  for (const thrown of ending.interruptingThrows) {
    const node = caughtBy.get(thrown.node);
    if (node) interruptions.push({ point: thrown.point, runs: thrown.runs, node });
    else if (thrown.event.kind === 'terminate') ends.push(thrown);
    else outcome.throws.push(thrown);
  }
  // An interrupting event sub-process runs outside the region that it has called off.
  for (const interruption of interruptions)
    ends.push(...(yield* eventSubProcesses.run(context, interruption, outcome)));
  if (ends.length > 0) outcome.ends.push(synchronize(context, ends, owner));
  return outcome;
}
