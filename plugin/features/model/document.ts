/** Finds things in the XML document itself, whether or not they are drawn. */
import { isAnyOf, type Semantic } from '../../bpmn-js.js';

export const CONSTRAINT = 'ontime:Constraint';

const CONTENTS = ['rootElements', 'participants', 'flowElements', 'artifacts', 'messageFlows'];

function constraintsIn(host: Semantic): Semantic[] {
  return host.extensionElements?.values?.filter((value) => isAnyOf(value, CONSTRAINT)) ?? [];
}

export interface Contents {
  /** Processes, pools, nodes, flows, notes and limits, by id. */
  byId: Map<string, Semantic>;
  /** Each `ontime:constraint`, and the element that holds it. */
  hosts: Map<Semantic, Semantic>;
  /** The flows that have an `ontime:when`. */
  tiedFlows: Semantic[];
}

export function contentsOf(definitions: Semantic | undefined): Contents {
  const contents: Contents = { byId: new Map(), hosts: new Map(), tiedFlows: [] };
  const visit = (semantic: Semantic): void => {
    contents.byId.set(semantic.id, semantic);
    if (isAnyOf(semantic, 'bpmn:SequenceFlow') && semantic.get('ontime:when')) contents.tiedFlows.push(semantic);
    for (const constraint of constraintsIn(semantic)) {
      if (constraint.id) contents.byId.set(constraint.id, constraint);
      contents.hosts.set(constraint, semantic);
    }
    for (const list of CONTENTS) (semantic as unknown as Record<string, Semantic[] | undefined>)[list]?.forEach(visit);
  };
  if (definitions) visit(definitions);
  return contents;
}

/** The process that an element belongs to. */
export function processOf(semantic: Semantic | undefined): Semantic | undefined {
  return !semantic || isAnyOf(semantic, 'bpmn:Process')
    ? semantic
    : (semantic.processRef ?? processOf(semantic.$parent));
}
