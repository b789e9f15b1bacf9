/** The separate reasons for which a file fails, each named in a way that outlasts edits elsewhere in the file. */
import { CODES, type Code, type CodeDefinition } from '../../bpmn/codes.js';
import { stopsCheck, type Diagnostic } from '../../bpmn/diagnostic.js';
import { isIrrelevant } from '../../pipeline/report/details.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { LIMIT_CODES, MISSED_TARGET, type FileFailure } from './result.js';

/** These tell of a run that went wrong and not of a model, so no baseline may excuse them. */
const FAULTS_OF_THE_RUN: string[] = ['no-files', 'unreadable-file', 'lost-job', 'cancelled'] satisfies Code[];

const DEFINITIONS: Record<string, CodeDefinition | undefined> = CODES;

/** Stands between the title of a diagnostic and its place. */
export const AT = ', at ';

export const isFaultOfTheRun = ({ code }: FileFailure): boolean => FAULTS_OF_THE_RUN.includes(code);

/** What fails the file with or without `--strict`. Only a consistent file has none. */
export function failuresInReport(report: FileReport): FileFailure[] {
  const errors = report.diagnostics.filter(stopsCheck).map(failureOf);
  if (report.verdict === 'consistent') return [];
  if (report.verdict === 'inconsistent') return [...inconsistenciesOf(report), ...missedTargetsOf(report), ...errors];
  return errors.length > 0 ? errors : [{ code: report.verdict, text: report.summary }];
}

/** What `--strict` adds. */
export function assumedIn(report: FileReport): FileFailure[] {
  return report.diagnostics
    .filter((found) => found.assumption && !stopsCheck(found) && !isIrrelevant(found, report, true))
    .map(failureOf);
}

/** The title stands for the message, which may hold a line number or a path. */
function failureOf({ code, elements: [element], subject }: Diagnostic): FileFailure {
  const text = `${DEFINITIONS[code]?.title ?? code}${subject ? AT + subject : ''}.`;
  return { code, ...(element !== undefined && { element }), text };
}

/** One for each limit that fails. A network has no limits, and a model's steps may also contradict each other. */
function inconsistenciesOf({ limitResults = [], cause, limits, estimate }: FileReport): FileFailure[] {
  // Without a cause, it is only targets that are missed.
  if (estimate && !cause) return [];
  const failures = limitResults.flatMap(({ limit: element, status, miss, text }): FileFailure[] => {
    const code = LIMIT_CODES[status];
    return code ? [{ code, element, ...(miss !== undefined && { miss }), text }] : [];
  });
  if (failures.some(({ code }) => code !== LIMIT_CODES.unknown)) return failures;
  const text = limits === undefined ? 'The network is not dynamically consistent.' : 'The model is inconsistent.';
  if (cause?.limit === undefined) return [...failures, { code: 'inconsistent', text }];
  return [...failures, { code: 'inconsistent', element: cause.limit, miss: cause.miss, text: cause.summary }];
}

function missedTargetsOf({ estimate }: FileReport): FileFailure[] {
  return (estimate?.limits ?? [])
    .filter(({ status }) => status === 'missed')
    .map(({ limit, target = 1, met = 0, text }) => ({
      code: MISSED_TARGET,
      element: limit,
      shortfall: Number((target - met).toFixed(4)),
      text,
    }));
}
