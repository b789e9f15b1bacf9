/** Makes a repair's edits in a copy of the model. The file is not touched. */
import type { FlowNode, Limit, Model, Scope } from '../../bpmn/model.js';
import type { Edit } from '../../check/findings.js';

/** A copy of the model with the edits made. */
export function applyEdits(model: Model, edits: Edit[]): Model {
  const ranges = new Map(edits.flatMap((edit) => ('range' in edit ? [[edit.element, edit.range]] : [])));
  const controls = new Map(edits.flatMap((edit) => ('control' in edit ? [[edit.element, edit.control]] : [])));

  const editNode = (node: FlowNode): FlowNode => ({
    ...node,
    range: ranges.get(node.id) ?? node.range,
    control: controls.get(node.id) ?? node.control,
    ...(node.contents && { contents: editScope(node.contents) }),
  });
  const editScope = ({ nodes, flows }: Scope): Scope => ({
    nodes: nodes.map(editNode),
    flows: flows.map((flow) => ({
      ...flow,
      delay: ranges.get(flow.id) ?? flow.delay,
      control: controls.get(flow.id) ?? flow.control,
    })),
  });
  const editLimit = (limit: Limit): Limit =>
    ranges.has(limit.id) ? { ...limit, min: undefined, max: undefined, ...ranges.get(limit.id) } : limit;

  return {
    ...model,
    processes: model.processes.map((item) => ({
      ...item,
      ...editScope(item),
      limit: ranges.get(item.id) ?? item.limit,
    })),
    limits: model.limits.map(editLimit),
  };
}
