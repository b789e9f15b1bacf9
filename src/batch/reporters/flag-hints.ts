/** Reports name budgets and options in neutral words. Here the command's own output adds the flags that set them. */
import type { Code } from '../../bpmn/codes.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import { folded } from '../../check/words/folding.js';
import { detailsOf, isIrrelevant, remarksOf, type Detail, type Hints } from '../../pipeline/report/details.js';
import type { FileReport } from '../../pipeline/report/report.js';

const HINTS: Hints = {
  conflictNotMinimal: 'A smaller conflict may exist. --minimize looks for it.',
  causeNotMeasured: '--explain says by how much, and in which run.',
  explanationIncomplete: 'There may be more to say. --explain-timeout gives it more time.',
};

/** For the diagnostics that a larger budget may cure. */
const BUDGET_FLAGS: Record<string, string | undefined> = {
  'out-of-time': '--timeout sets the time budget.',
  'out-of-memory': '--memory sets the memory budget.',
  'no-evidence': '--timeout and --memory set the budgets.',
} satisfies Partial<Record<Code, string>>;

/** For the diagnostics whose cure is a field of the modeler, what the command line has in its place. */
const FIELD_FLAGS: Record<string, string | undefined> = {
  'loop-bound': '--max-repeats sets the count that is assumed.',
  'same-answer': 'ontime annotate --same-answer writes that into the file.',
} satisfies Partial<Record<Code, string>>;

const OTHER_FLAGS: Record<string, string | undefined> = {
  'no-files': '--no-ignore includes those files.',
  'lost-job': '--memory sets the memory budget.',
} satisfies Partial<Record<Code, string>>;

/** The diagnostics that people read below a verdict: like ones are told as one. */
export function remarksWithFlags(report: FileReport, strict: boolean): Diagnostic[] {
  const remarks = folded(remarksOf(report).filter((remark) => !isIrrelevant(remark, report, strict)));
  return remarks.map((remark) => {
    const flag = FIELD_FLAGS[remark.code];
    return flag ? { ...remark, message: `${remark.message} ${flag}` } : remark;
  });
}

/** The details of a report, with a note on each flag that would get more out of the check. */
export function detailsWithFlags(report: FileReport): Detail[] {
  const notes = new Set(report.diagnostics.flatMap(({ code }) => BUDGET_FLAGS[code] ?? []));
  return [...detailsOf(report, HINTS), ...[...notes].map((text) => ({ label: 'note', text }))];
}

/** The cure of a diagnostic code, followed by the flag that it speaks of, if any. */
export function cureWithFlag(code: string, cure: string): string {
  const flag = BUDGET_FLAGS[code] ?? FIELD_FLAGS[code] ?? OTHER_FLAGS[code];
  return flag ? `${cure} ${flag}` : cure;
}
