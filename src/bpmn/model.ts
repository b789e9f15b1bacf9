/**
 * What a BPMN file says about flow and time, as plain data: all that the translator reads. Times are whole
 * milliseconds, already resolved from attributes, timer definitions, notes and names. Ids are as the file spells them.
 */

import type { Calendar } from '../calendar/calendar.js';

export interface TimeRange {
  min?: number;
  max?: number;
  /** The calendars whose open time the two bounds count. Without one, a bound counts all time. */
  minCalendar?: Calendar;
  maxCalendar?: Calendar;
}

/** How often each length of a duration or a wait occurs. It serves estimates; no exact verdict depends on it. */
export type Distribution =
  | { kind: 'uniform'; min: number; max: number }
  | { kind: 'triangular'; min: number; peak: number; max: number }
  | { kind: 'exponential'; mean: number }
  | { kind: 'normal' | 'logNormal' | 'gamma'; mean: number; standardDeviation: number }
  /** Each `share` (0 to 1, rising) of the cases takes at most its `time`. Between two of them it is uniform. */
  | { kind: 'quantiles'; quantiles: Quantile[] };

export interface Quantile {
  share: number;
  time: number;
}

export interface ModelElement {
  id: string;
  name?: string;
}

export type Control = 'agent' | 'environment';

export interface EventDefinition {
  kind:
    | 'timer'
    | 'message'
    | 'signal'
    | 'error'
    | 'escalation'
    | 'cancel'
    | 'compensate'
    | 'conditional'
    | 'link'
    | 'terminate';
  /** What pairs a throw with its catch: the error, escalation, signal or message, the link's name, the activity to compensate. */
  reference?: string;
  /** Whether it names an error or an escalation that has no code. To an engine, such a catcher is a catch-all. */
  lacksCode?: boolean;
  /** For a cyclic timer, how often it fires; `Infinity` when that is not stated. The period is the node's range. */
  repetitions?: number;
}

export interface Repetition {
  kind: 'loop' | 'sequential' | 'parallel';
  /** The literal `loopMaximum` or cardinality, or the length of a literal collection. */
  count?: number;
  /** For a multi-instance marker: how many instances have to complete for the activity to end, if not all. */
  completesAfter?: number;
  /** For instances in turn: after how many the case's data may end the activity, if that is before `completesAfter`. */
  mayCompleteAfter?: number;
  /** Whether the engine takes the count from the collection alone, as Camunda 8 does. */
  ignoresCardinality?: boolean;
  /** A loop whose condition is tested first may not run at all. */
  testBefore?: boolean;
}

export interface FlowNode extends ModelElement {
  kind:
    | 'start'
    | 'end'
    | 'catch'
    | 'throw'
    | 'boundary'
    | 'task'
    | 'receive'
    | 'call'
    | 'subProcess'
    | 'eventSubProcess'
    | 'transaction'
    | 'adHoc'
    | 'exclusive'
    | 'inclusive'
    | 'parallel'
    | 'eventBased'
    | 'complex';
  /** Its duration or wait (a timer's has `min` = `max`); for a node with contents, a limit. Empty if nothing is stated. */
  range: TimeRange;
  distribution?: Distribution;
  /** If `range` is a limit: the share of cases in which it must hold. Without it, that is every case. */
  target?: number;
  /** Its own calendar, or for a task its lane's. A task starts, and a case comes, only while that is open. */
  calendar?: Calendar;
  /** For a timer with a cron line of weekdays and times: when it ticks, in rising order, counted from Monday 00:00. */
  weeklyTicks?: number[];
  /** Who picks the branch of a gateway, or the duration of anything else. */
  control: Control;
  /** Whether the file says so, and `control` is not just the default. */
  isControlStated?: boolean;
  events: EventDefinition[];
  /** The host of a boundary event. */
  attachedTo?: string;
  /** For a boundary event or the start of an event sub-process. */
  interrupting?: boolean;
  repetition?: Repetition;
  /** For an event that does not interrupt, or an activity of an ad-hoc sub-process: how often it can come again. */
  maxRepeats?: number;
  /** The errors that an activity says it may raise, by `EventDefinition.reference`; `any` if their codes are not known. */
  declaredErrors?: string[] | 'any';
  /** Whether it runs code, which may raise an error that only a catch-all catches. */
  isAutomated?: boolean;
  /** The contents of a sub-process of any kind, if it has some. */
  contents?: Scope;
  /** For an ad-hoc sub-process: whether its activities run one after another. */
  sequential?: boolean;
  /** The id of the process that a call activity names. */
  calls?: string;
  /** For a compensation boundary event, the activity that compensates. */
  handler?: string;
  forCompensation?: boolean;
  /** What event logs call it, if not by its id or name. Several names have `|` between them. */
  activity?: string;
  /** Marks those of its values that were learnt from a log. */
  learnt?: string;
  /**
   * When it can write variables, apart from its contents. Without this, that is at any moment, even after it has
   * evaluated the conditions of its flows. It is told only in a process with conditions that compare variables.
   */
  writes?: 'never' | 'on completion' | 'from its start';
  /** Whether the engine may do other work of the case when a token passes it. It is told as `writes` is. */
  isAsync?: boolean;
}

/** A variable compared with a literal. Only numbers are compared by order. */
export interface Comparison {
  kind: 'comparison';
  /** A fact about a variable counts as one of its own, with a word in brackets: `x (empty)`. */
  variable: string;
  operator: '=' | '<' | '<=' | '>' | '>=';
  value: string | number | boolean | null;
  /** The result if the variable has no value. With `null` there is none, and the engine takes no default flow. */
  ifUnset: false | null;
  /** Whether it is written `a.b` in a language in which `a` could be a bean, whose answer changes with nobody writing. */
  mayBeBean?: true;
}

/** The condition of a flow, as far as it could be read. `not` and `is true` have one operand. */
export type Condition =
  | Comparison
  | { kind: 'constant'; value: boolean }
  | { kind: 'and' | 'or' | 'not' | 'is true'; operands: Condition[] }
  | { kind: 'unknown' };

/** One word of a `when`: the flow is taken, or it is not. */
export interface FlowCondition {
  flow: string;
  taken: boolean;
}

/** Both ends are nodes of the same scope; the reader reports and drops flows for which that fails. */
export interface SequenceFlow extends ModelElement {
  source: string;
  target: string;
  delay: TimeRange;
  distribution?: Distribution;
  /** For a flow out of a choice: how often it is taken, from 0 to 1. */
  share?: number;
  /** Who picks the delay within its range. If the file does not say, it is taken to be the agent. */
  control?: Control;
  conditional: boolean;
  /** Absent if nothing of the condition could be read. */
  condition?: Condition;
  /** Whether something that can write variables runs when the flow is taken. It is told as `FlowNode.writes` is. */
  hasListener?: boolean;
  isDefault: boolean;
  /** The flow can be taken only in runs in which all of this holds. It is not empty. */
  when?: FlowCondition[];
  maxRepeats?: number;
  /** Marks those of its values that were learnt from a log. */
  learnt?: string;
}

export interface Scope {
  nodes: FlowNode[];
  flows: SequenceFlow[];
}

export interface Process extends ModelElement, Scope {
  limit: TimeRange;
  /** The share of cases in which `limit` must hold, above 0 and below 1. Without it, that is every case. */
  target?: number;
  /** The participant that shows it. */
  pool?: ModelElement;
}

/** Each end is a flow node or a participant. */
export interface MessageFlow extends ModelElement {
  source: string;
  target: string;
}

/** An `ontime:constraint`, an engine's due date, or a deadline in a note, whose id is the note's and whose `from` is its process. */
export interface Limit extends ModelElement, TimeRange {
  from: string;
  fromPoint: 'start' | 'end';
  to: string;
  toPoint: 'start' | 'end';
  when: FlowCondition[];
  /** For an engine's due date, the name of the setting that states it. It binds each instance of its element. */
  dueDateSetting?: string;
  /** The share of cases in which it must hold, above 0 and below 1. Without it, that is every case. */
  target?: number;
}

export interface Model {
  processes: Process[];
  messageFlows: MessageFlow[];
  limits: Limit[];
}
