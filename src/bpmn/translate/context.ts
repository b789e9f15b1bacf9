/** The state that is handed to every construct: the network so far, and where in the model the translation stands. */
import type { FlowNode, Limit, Process, Scope } from '../model.js';
import type { Answers } from './answers/answers.js';
import type { DiagnosticSet } from './diagnostic-set.js';
import type { Bdd } from './draft/bdd.js';
import type { Draft, DraftPoint, Moment, Token } from './draft/draft.js';
import type { PointOrder } from './draft/point-order.js';
import type { SignalExchange } from './events/signal-exchange.js';
import type { MessageExchange } from './flows/message-exchange.js';
import type { ModelLookup } from './model-lookup.js';
import type { Place } from './place.js';
import type { Position } from './scopes/traversal.js';
import type { TokenOutcome } from './tokens.js';
import type { Trace } from './trace.js';
import type { TestHistory } from './variables/test-history.js';

export interface TranslationContext {
  // These are the same throughout a unit.
  draft: Draft;
  bdd: Bdd;
  pointOrder: PointOrder;
  trace: Trace;
  diagnostics: DiagnosticSet;
  lookup: ModelLookup;
  messages: MessageExchange;
  answers: Answers;
  signals: SignalExchange;
  variables: TestHistory;
  /** The points that `synchronize` has made. Each stands for the latest of the points that it waits for. */
  syncPoints: DraftPoint[];
  /** Each way in which work can be cut off, or a race be won, that waiting could influence. */
  cutOffs: CutOff[];
  /** For each firing of a timer that does not interrupt, the ends of the work that it fires during. */
  firedDuring: Map<DraftPoint, Token[]>;
  /** The top-level nodes at which tokens are dropped, since no limit depends on them. */
  irrelevantNodes: ReadonlySet<FlowNode>;
  /**
   * `runContents` of activities/sub-process.ts. A scope holds activities that hold scopes; the recursion goes through
   * this field so that the imports form no circle.
   */
  runContents(context: TranslationContext, node: FlowNode, start: Token, trigger?: FlowNode): Pausable<TokenOutcome>;

  // These change on the way into a scope, which gets a copy of the context.
  /** The process that is checked, then those that it has called to get here. */
  processes: Process[];
  /** The activities that this is inside of, outermost first. */
  hosts: FlowNode[];
  place: Place;
  /** The vertex that is being translated. It is kept only in a unit in which a flow has a `when`. */
  position?: Position;
  /** For each enclosing scope or activity that can be cut off as a whole, the points made inside it. Innermost last. */
  cancellationRegions: DraftPoint[][];
  /** The boundary events and starts of event sub-processes that are listening, innermost last. */
  catchers: Catcher[][];
  /** For each enclosing scope, what has been completed there and can be compensated. */
  compensables: Compensable[][];
}

/** A boundary event, or the start event of an event sub-process. */
export interface Catcher {
  node: FlowNode;
  /** Whether it leads round a loop that has used up its repeats. */
  pastLoopBound: boolean;
  /** Whether something inside throws to it, so that the environment does not set it off by itself. */
  isThrownTo?: boolean;
}

/** A completed activity, in the runs in which it has not been compensated yet. */
export interface Compensable extends Moment {
  handler: FlowNode;
  /** The activity, after those that it is inside of. */
  activities: FlowNode[];
  processes: TranslationContext['processes'];
}

/** An event or a throw that can end work before it is done. waiting/cut-off.ts keeps the agent from stalling for it. */
export interface CutOff {
  /**
   * What cuts the work off. A `timer` is bound to come, a `chance` event need never come, and a `message` can come once
   * another pool has sent it. The `agent` sets an event off as it likes. A `throw` is a terminate, error or cancel end.
   */
  kind: 'timer' | 'chance' | 'message' | 'agent' | 'throw';
  /** Its point, in the runs in which it comes first. */
  winner: Token;
  /** Where the work would have ended. */
  work: Token[];
  mayNeverEnd?: boolean;
  /** For a throw, the points that it calls off. */
  callsOff?: DraftPoint[];
  /** For a throw, the others that it can forestall and that have other consequences. */
  competitors?: DraftPoint[];
}

/** A translation that yields while it needs a message that another pool has not sent yet. */
export type Pausable<T> = Generator<void, T, void>;

/** The context for one more instance of a scope. */
export function enterScope(context: TranslationContext, scope: Scope): TranslationContext {
  return { ...context, place: new Map(context.place).set(scope, context.trace.instances++) };
}

/** A context whose new points are collected, so that they can be called off together. */
export const withCancellationRegion = (context: TranslationContext): TranslationContext => ({
  ...context,
  cancellationRegions: [...context.cancellationRegions, []],
});

/** If the process being translated comes from another file, the one that stands for that file. */
export const currentCalledFile = ({ lookup, processes }: TranslationContext): Process | undefined =>
  lookup.calledFileOf(processes.at(-1)!);

/** The limits of the file that holds the process being translated. */
export const limitsOfCurrentFile = (context: TranslationContext): Limit[] =>
  context.lookup.limitsOf(currentCalledFile(context));
