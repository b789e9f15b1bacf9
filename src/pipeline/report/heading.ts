/** A verdict's sentence and the few words that stand before it, in the modeler and in the report on a pathway alike. */
import type { CheckedModel } from '../../check/checked-model.js';
import type { Cause, LimitResults, Sentence } from '../../check/findings.js';
import { neverApplyingIn, type ShownStatus } from '../../check/limits/statuses.js';
import type { Judgement } from '../../risk/judgement.js';
import type { FileReport } from './report.js';

export const HEADING_WORDS = {
  consistent: 'On time',
  estimated: 'On target',
  'below-target': 'Below target',
  avoided: 'Limit avoided',
  open: 'Still open',
  'must-wait': 'Only if you wait',
  'no-limits': 'No limits',
  inconsistent: 'At risk',
  unknown: 'Unknown',
  invalid: 'Needs fixing',
} as const;

export type Heading = keyof typeof HEADING_WORDS;

/** The word for the result of one limit. */
export const STATUS_WORDS: Record<ShownStatus, string> = {
  missed: 'Missed',
  conflicting: 'In conflict',
  avoided: 'Avoided',
  open: 'Open',
  unknown: 'Unknown',
  'never-applies': 'Never applies',
  met: 'Met',
};

export type Headed = Pick<FileReport, 'verdict' | 'limits' | 'openLimits'> & Partial<Pick<FileReport, 'diagnostics'>>;

/** With targets, the verdict is that of `judgement`: `checked` speaks only of the other limits. */
interface Judged {
  checked: CheckedModel;
  judgement?: Judgement;
}

/** A consistent model is "On time" only if it has limits that apply, none is avoided, open or estimated, and no step has to be held back. */
export function headingOf({ verdict, limits, openLimits = [], diagnostics = [] }: Headed): Heading {
  const has = (wanted: string): boolean => diagnostics.some(({ code }) => code === wanted);
  if (verdict !== 'consistent') return verdict;
  if (limits !== undefined && limits <= neverApplyingIn(diagnostics).length) return 'no-limits';
  if (has('limit-avoided')) return 'avoided';
  if (openLimits.length > 0) return 'open';
  if (has('must-wait')) return 'must-wait';
  return has('estimated') ? 'estimated' : 'consistent';
}

export function headingIn(judged: Judged): Heading {
  const { checked, judgement } = judged;
  const { verdict } = judgement ?? checked;
  if (verdict === 'inconsistent' && checked.verdict === 'consistent') return 'below-target';
  const limits = checked.limits.length + checked.targets.length;
  return headingOf({ verdict, limits, openLimits: openLimitsIn(judged), diagnostics: checked.diagnostics });
}

/** The most telling sentence that has been found so far. */
export function summaryIn(found: Judged & { cause?: Cause; limitResults?: LimitResults }): Sentence {
  const { checked, cause, limitResults, judgement } = found;
  const exact = cause?.summary ?? limitResults?.summary ?? checked.summary;
  return judgement?.summaryWith(exact) ?? exact;
}

/** The limits that hold, or reach their targets, only if the steps without a time fit. */
export function openLimitsIn({ checked, judgement }: Judged): string[] {
  const targets = judgement?.verdict === 'consistent' ? judgement.targets.filter(({ untimed }) => untimed) : [];
  return [...checked.open, ...targets].map(({ limit }) => limit);
}
