/** Reads the `Model` from the open diagram, and indexes its nodes and flows by id. */
import { ExpressionReader } from '../../../src/bpmn/expressions/expression-reader.js';
import type { ExpressionParser } from '../../../src/bpmn/expressions/expression.js';
import type { FlowNode, Scope, SequenceFlow } from '../../../src/bpmn/model.js';
import { modelOf, type Reading } from '../../../src/bpmn/read/model-of.js';
import { optionalInputOf } from '../../../src/bpmn/read/optional-input.js';
import type { Simulation } from '../../../src/bpmn/simulation/simulation.js';
import type { Semantic } from '../../bpmn-js.js';
import type { HostConfiguration } from './configured.js';

/** What the open diagram says about flow and time. */
export interface DiagramReading extends Reading {
  nodes: Map<string, FlowNode>;
  flows: Map<string, SequenceFlow>;
  /** The flows that leave each node. */
  outgoing: Map<string, SequenceFlow[]>;
  /** Whether expressions were left unread because the parser for FEEL is still loading. Another reading follows. */
  lacksFeel: boolean;
}

export function readDiagram(
  definitions: Semantic,
  parseFeel?: ExpressionParser,
  simulation?: Simulation,
  configuration?: HostConfiguration,
): DiagramReading {
  const expressions = new ExpressionReader(parseFeel);
  const optional = { ...optionalInputOf(definitions, simulation), configurer: configuration?.configurer };
  const read = modelOf(definitions, undefined, expressions, optional);
  const reading: DiagramReading = {
    ...read,
    lacksFeel: expressions.lacksFeel,
    nodes: new Map(),
    flows: new Map(),
    outgoing: new Map(),
  };
  const index = (scope: Scope): void => {
    for (const node of scope.nodes) {
      reading.nodes.set(node.id, node);
      reading.outgoing.set(node.id, []);
      if (node.contents) index(node.contents);
    }
    for (const flow of scope.flows) {
      reading.flows.set(flow.id, flow);
      reading.outgoing.get(flow.source)?.push(flow);
    }
  };
  read.model.processes.forEach(index);
  return reading;
}
