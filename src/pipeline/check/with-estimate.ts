/** What an estimate adds to the report of a BPMN file, and what its targets make of the verdict. */
import { plainText, say } from '../../check/words/sentence.js';
import type { Judgement } from '../../risk/judgement.js';
import type { OpenedModel } from '../load/open-model.js';
import { reportedEstimate } from '../report/reported-estimate.js';
import type { FileFindings } from '../report/verdict-report.js';

/** `findings` are those on the limits without a target. */
export function withEstimate(
  findings: FileFindings,
  judgement: Judgement,
  lineOf: OpenedModel['lineOf'],
): FileFindings {
  const { verdict, checked, estimate, targets, replacesRules } = judgement;
  const { diagnostics, openLimits = [], limits = 0, explanation, ...rest } = findings;
  const open = [...openLimits, ...targets.filter(({ untimed }) => untimed).map(({ limit }) => limit)];
  return {
    ...rest,
    verdict,
    summary: plainText(judgement.summaryWith(say`${findings.summary}`)),
    ...(verdict !== 'invalid' && { limits: limits + checked.targets.length }),
    ...(verdict === 'consistent' && open.length > 0 && { openLimits: open }),
    ...(verdict === 'inconsistent' && !findings.conflict && { conflict: conflictOf(judgement, lineOf) }),
    ...(explanation && { explanation: replacesRules ? { ...explanation, rules: [], timings: [] } : explanation }),
    estimate: reportedEstimate(estimate),
    diagnostics,
  };
}

/** The targets that are missed, and what matters most to the first of them. */
function conflictOf({ targets }: Judgement, lineOf: OpenedModel['lineOf']): FileFindings['conflict'] {
  const missed = targets.filter(({ status }) => status === 'missed');
  const elements = [...missed.map(({ limit }) => limit), ...missed[0].factors.map(({ element }) => element)];
  const line = lineOf(elements[0]);
  return { elements: [...new Set(elements)], minimal: false, ...(line && { line }) };
}
