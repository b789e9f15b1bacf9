/** Which gateways of the open diagram follow the answer of another. */
import type { SequenceFlow } from '../../../src/bpmn/model.js';
import { pairBranches, whenAsText, type Branch } from '../../../src/bpmn/same-answer.js';
import type { Semantic } from '../../bpmn-js.js';
import type { OntimeModel } from './model.js';

export const branchesToPair = (model: OntimeModel, id: string): SequenceFlow[] => model.reading.outgoing.get(id) ?? [];

/** As the document has it, even if it is faulty. */
export const writtenWhen = (model: OntimeModel, flow: string): string => model.find(flow)?.get('ontime:when') ?? '';

/** Whether it is a gateway with several branches, of which not all are taken. */
export function asksQuestion(model: OntimeModel, id: string): boolean {
  return (
    model.isChoice(id) || (model.reading.nodes.get(id)?.kind === 'eventBased' && branchesToPair(model, id).length > 1)
  );
}

/** The nodes whose flows are named by the flows out of this one. */
export function followedBy(model: OntimeModel, id: string): string[] {
  const named = branchesToPair(model, id).flatMap(({ when = [] }) => when);
  return [...new Set(named.map(({ flow }) => model.reading.flows.get(flow)!.source))];
}

/** Whether the earlier answer alone decides the branch, since no two of the flows can be open together. */
export function isDetermined(model: OntimeModel, id: string): boolean {
  const { flows, nodes } = model.reading;
  const branches = branchesToPair(model, id);
  const excludes = (a: SequenceFlow, b: SequenceFlow): boolean =>
    !!a.when?.some((one) =>
      b.when?.some((other) => {
        if (one.flow === other.flow) return one.taken !== other.taken;
        const [first, second] = [one, other].map(({ flow }) => nodes.get(flows.get(flow)!.source)!);
        return one.taken && other.taken && first === second && ['exclusive', 'eventBased'].includes(first.kind);
      }),
    );
  return branches.every((a, index) => branches.slice(0, index).every((b) => excludes(a, b)));
}

/** By the id of each flow out of `later`, the `when` that ties it to `earlier`. It is empty if the flow has no partner. */
export function pairedWhens(model: OntimeModel, later: string, earlier: string): Map<string, string> {
  const [own, others] = [later, earlier].map((id) =>
    branchesToPair(model, id).map(({ id, name, target }): Branch => ({
      id,
      name,
      condition: model.find(id)?.get<Semantic | undefined>('conditionExpression')?.get('body'),
      targetName: model.reading.nodes.get(target)?.name,
    })),
  );
  return new Map(pairBranches(own, others).map((when = [], index) => [own[index].id, whenAsText(when)]));
}
