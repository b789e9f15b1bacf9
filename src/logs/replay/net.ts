/** The model as a Petri net with inhibitor and reset arcs, on which the cases of a log are replayed. */
import type { FlowNode, Process } from '../../bpmn/model.js';
import type { Arc } from '../../bpmn/translate/graph/graph.js';
import type { Loop } from '../../bpmn/translate/graph/loops.js';

export interface Place {
  index: number;
  /** The flow or link that it stands for. */
  arc?: Arc;
  /** The loops that its arc enters, leads back in, or is counted in. */
  loops?: { loop: Loop; isEntered: boolean }[];
  /** Its token allows something, such as taking a further branch, and may be left over when the scope ends. */
  isOptional: boolean;
  /** Unlike other optional places, it can hold several tokens. */
  isMessage?: boolean;
  producers: Transition[];
  /** Those that take its token, or clear it away. */
  consumers: Transition[];
}

export interface Transition {
  /**
   * A token `enter`s a node, and may `repeat` it if it has a marker. A `trigger` enters a boundary event or starts an
   * event sub-process. `close` ends a scope, and `pass` moves a token in no time.
   */
  kind: 'enter' | 'repeat' | 'trigger' | 'close' | 'pass';
  node?: FlowNode;
  /** The process that it starts or ends. */
  process?: Process;
  /** For a trigger that nothing in the model throws: the activity or scope from whose start it counts. */
  host?: FlowNode | Process;
  /** The logged node that its token leaves. */
  leaves?: FlowNode;
  /** Whether it stands for an event of the log. The others are silent. */
  isLogged: boolean;
  /** Whether it enters a node that the log would hold had it been completed. */
  isUnseen?: boolean;
  inputs: Place[];
  outputs: Place[];
  /** Places that must be empty. */
  blockers: Place[];
  /** Places that lose one token if they have one, as the flows into an inclusive join do. */
  merges: Place[];
  /** Places that lose all their tokens. */
  clears: Place[];
  /** Of several ways to explain a case, the cheapest is taken. */
  cost: number;
}

/** What can come round several times: a loop, or a scope. */
export type Container = Loop | FlowNode | Process;

export interface Net {
  places: Place[];
  transitions: Transition[];
  initial: Place[];
  /** It can fire once every process that was started has ended. */
  finish: Transition;
  /** The loops that each node lies in. */
  loops: Map<FlowNode, Loop[]>;
  /** By the id of a node or a process, the places that a token reaches at its start and at its end. */
  points: Map<string, { start: Place[]; end: Place[] }>;
  /** By the id of a node, a flow or a process, what lies around it. */
  containers: Map<string, Container[]>;
  /** The nodes that a token passes only with an event of the log. */
  logged: Set<FlowNode>;
  /** The nodes whose contents are replayed. */
  opened: Set<FlowNode>;
  /** The arcs out of each node that chooses among them. */
  choices: Map<FlowNode, Place[]>;
}

/** The places that can be reached from these along `next`, with themselves. */
export function closure(places: Iterable<Place>, next: (place: Place) => Place[]): Set<Place> {
  const reached = new Set(places);
  for (const place of reached) for (const other of next(place)) reached.add(other);
  return reached;
}

export const isBackArc = ({ loops }: Net, arc: Arc | undefined): boolean =>
  arc !== undefined && (loops.get(arc.target) ?? []).some(({ backArcs }) => backArcs.has(arc));
