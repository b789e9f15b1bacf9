/** A limit with a target need not hold in every case, so it has no place in the exact game. */
import { changeModel, hasContents } from '../../bpmn/change-model.js';
import type { Model, Scope } from '../../bpmn/model.js';
import type { CheckedModel, CheckModelOptions } from '../checked-model.js';

interface ExactPart {
  model: Model;
  exactOptions: CheckModelOptions;
  /** The ids of the limits that are left out. Those of a called file join them when the file is first asked for. */
  targets: Set<string>;
}

export function withoutTargets(model: Model, options: CheckModelOptions): ExactPart {
  const stated = { model, findProcess: options.findProcess };
  const targets = new Set<string>();
  const leavesOut = ({ id, target }: { id: string; target?: number }): boolean => {
    if (target !== undefined) targets.add(id);
    return target !== undefined;
  };
  const exact = changeModel(stated, {
    process: (process) => (leavesOut(process) ? { ...process, limit: {} } : process),
    node: (node) => (node.target && hasContents(node, stated) && leavesOut(node) ? { ...node, range: {} } : node),
    limits: (limits) => limits.filter((limit) => !leavesOut(limit)),
  });
  const exactOptions = { ...options, findProcess: exact.findProcess };
  return { model: targets.size > 0 ? exact.model : model, exactOptions, targets };
}

/** Whether the model says of any time or branch how often it occurs. Without that, an estimate would be mere assumption. */
export function saysHowOften({ processes }: Model): boolean {
  const says = ({ nodes, flows }: Scope): boolean =>
    flows.some(({ distribution, share }) => distribution || share !== undefined) ||
    nodes.some(({ distribution, contents }) => distribution || (contents && says(contents)));
  return processes.some(says);
}

/** Whether there is an estimate to go with a verdict: for its targets, or for how often a limit at risk is missed. */
export function needsEstimate({
  verdict,
  targets,
  stated,
}: Pick<CheckedModel, 'verdict' | 'targets' | 'stated'>): boolean {
  if (verdict === 'invalid' || verdict === 'unknown') return false;
  return targets.length > 0 || (verdict === 'inconsistent' && saysHowOften(stated.model));
}
