/**
 * Event sub-processes start as a boundary event on their scope would, and the scope lasts until they have ended too.
 */
import type { FlowNode, Scope } from '../../model.js';
import type { Catcher, Pausable, TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { eventDefinitionOf } from '../graph/graph.js';
import type { NodeOccurrence, Race } from '../races/race.js';
import { recordHappening } from '../time-points.js';
import { passOnThrowsAndStuck, type Throw, type TokenOutcome } from '../tokens.js';
import { interrupts, leftToEnvironment, startsOf } from './catching.js';
import { catcherOf } from './end-event.js';

/** The event sub-processes of one instance of a scope. */
export class EventSubProcesses {
  /** Their start events. */
  readonly catchers: Catcher[];
  private readonly byTrigger: Map<FlowNode, FlowNode>;

  constructor(
    private readonly context: TranslationContext,
    private readonly scope: Scope,
  ) {
    const { eventSubProcesses } = context.lookup.graphOf(scope);
    this.byTrigger = triggersOf(
      eventSubProcesses.filter((node) => !context.irrelevantNodes.has(node) || context.hosts.length > 0),
    );
    this.catchers = [...this.byTrigger.keys()].map((node) => ({ node, pastLoopBound: false }));
  }

  /** The start events that nothing in the ordinary flow throws to. */
  setOffByEnvironment(): Catcher[] {
    if (this.catchers.length === 0) return [];
    const { lookup } = this.context;
    const { eventSubProcesses } = lookup.graphOf(this.scope);
    const ordinary = this.scope.nodes.filter((node) => !eventSubProcesses.includes(node));
    return leftToEnvironment(lookup, this.catchers, ordinary, this.scope);
  }

  startThatCatches({ event }: Throw): FlowNode | undefined {
    return catcherOf(this.catchers, event)?.node;
  }

  /**
   * Runs those that do not interrupt as part of the scope: `body` gains their ends, and loses the throws they catch.
   */
  *runNonInterrupting(inside: TranslationContext, race: Race, body: TokenOutcome): Pausable<void> {
    const firings = [...race.firings];
    body.throws = body.throws.filter((thrown) => {
      const node = this.startThatCatches(thrown);
      if (node && !interrupts(node)) firings.push({ ...inside.draft.occurring(thrown), node });
      return !node || interrupts(node);
    });
    for (const firing of firings) body.ends.push(...(yield* this.run(inside, firing, body)));
  }

  /**
   * Runs the one whose start event has occurred, and returns its ends. Its throws and stuck tokens go into `outcome`.
   */
  *run(context: TranslationContext, { node, point, runs }: NodeOccurrence, outcome: TokenOutcome): Pausable<Token[]> {
    const subProcess = this.byTrigger.get(node)!;
    recordHappening(context, subProcess, 'start', { point, runs });
    const trigger = node.id === subProcess.id ? undefined : node;
    const ends = passOnThrowsAndStuck(
      outcome,
      yield* context.runContents(context, subProcess, { point, runs }, trigger),
    );
    for (const end of ends) recordHappening(context, subProcess, 'end', end);
    for (const end of ends) context.messages.send(context, subProcess, end);
    return ends;
  }
}

/**
 * Maps each start event to its event sub-process. One that is drawn without a start event gets a stand-in with its own
 * id, which may come at any time.
 */
function triggersOf(eventSubProcesses: FlowNode[]): Map<FlowNode, FlowNode> {
  return new Map(
    eventSubProcesses.flatMap((handler) => {
      const starts = startsOf(handler);
      const { id, name } = handler;
      const unseen: FlowNode = { id, name, kind: 'start', range: {}, control: 'environment', events: [] };
      const triggers = starts.length > 0 ? starts.filter((node) => !eventDefinitionOf(node, 'compensate')) : [unseen];
      return triggers.map((trigger) => [trigger, handler]);
    }),
  );
}
