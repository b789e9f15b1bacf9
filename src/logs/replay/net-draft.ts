/** A net while it is being built, and the scopes that are open in it. */
import type { FlowNode, Process } from '../../bpmn/model.js';
import type { Graph } from '../../bpmn/translate/graph/graph.js';
import type { Container, Net, Place, Transition } from './net.js';

/** A boundary event, or the start of an event sub-process. `thrown` exists once something is known to throw to it. */
export interface Catcher {
  node: FlowNode;
  thrown?: Place;
}

/** One copy of a process or a sub-process in the net. */
export interface Frame {
  owner: FlowNode | Process;
  graph: Graph;
  /** Holds a token for as long as the scope runs. */
  active: Place;
  /** Gets the token with which it starts, and each token that ends. */
  entry: Place;
  ended: Place;
  /** All places within, also those of inner scopes. The list is complete once the scope is built. */
  places: Place[];
  /** The places of the arcs, by the nodes that they join. */
  into: Map<FlowNode, Place[]>;
  out: Map<FlowNode, Place[]>;
  /** From the outermost in. */
  catchers: Catcher[][];
  containers: Container[];
}

export class NetDraft {
  readonly net: Omit<Net, 'finish'> = {
    places: [],
    transitions: [],
    initial: [],
    loops: new Map(),
    points: new Map(),
    containers: new Map(),
    logged: new Set(),
    opened: new Set(),
    choices: new Map(),
  };
  /** The scopes that are being built, from the outermost in. */
  readonly frames: Frame[] = [];
  /** The places of the message flows, by the ids of their ends. */
  readonly sent = new Map<string, Place[]>();
  readonly received = new Map<string, Place>();

  /** `matched` are the nodes that some activity of the log stands for. */
  constructor(readonly matched: Set<FlowNode>) {}

  place(more: Partial<Place> = {}): Place {
    const place = {
      index: this.net.places.length,
      arc: undefined,
      loops: undefined,
      isOptional: false,
      isMessage: false,
      producers: [],
      consumers: [],
      ...more,
    };
    this.net.places.push(place);
    for (const { places } of this.frames) places.push(place);
    return place;
  }

  add(parts: Partial<Transition>): Transition {
    const { kind = 'pass', node, process, host, leaves, isLogged = false, isUnseen = false, cost = 1 } = parts;
    const { inputs = [], outputs = [], blockers = [], merges = [], clears = [] } = parts;
    // With the same fields in the same order, all transitions have one shape, which keeps the replay quick.
    const transition = {
      kind,
      node,
      process,
      host,
      leaves,
      isLogged,
      isUnseen,
      cost,
      inputs,
      outputs,
      blockers,
      merges,
      clears,
    };
    this.net.transitions.push(transition);
    for (const place of transition.outputs) place.producers.push(transition);
    for (const place of [...transition.inputs, ...transition.merges]) place.consumers.push(transition);
    return transition;
  }

  markPoints(id: string, start: Place, end: Place): void {
    const known = this.net.points.get(id) ?? { start: [], end: [] };
    this.net.points.set(id, { start: [...known.start, start], end: [...known.end, end] });
  }
}
