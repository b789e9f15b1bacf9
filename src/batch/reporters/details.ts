/** What a report says about a file beyond its verdict, in the same words for every format that people read. */
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { Explanation, FileReport } from '../../pipeline/report/report.js';

export interface Detail {
  /** What kind of statement this is: "cause", "repair", "slack". */
  label: string;
  text: string;
}

/** The line that the verdict is about. */
export function lineOf(report: FileReport): number | undefined {
  return report.conflict?.line ?? reasonOf(report)?.line;
}

/** The diagnostic that stands in the way of a verdict. */
export function reasonOf({ verdict, diagnostics }: FileReport): Diagnostic | undefined {
  if (verdict === 'invalid') return diagnostics.find(({ severity }) => severity === 'error');
  return verdict === 'unknown' ? diagnostics.find(({ blocking }) => blocking) : undefined;
}

/** The diagnostics that the summary does not already spell out. */
export function remarksOf({ diagnostics, summary }: FileReport): Diagnostic[] {
  return diagnostics.filter(({ message }) => !summary.includes(message));
}

/** An untimed task is not worth a line where no verdict or limit could feel it, unless it fails the file. */
export function isIrrelevant({ code }: Diagnostic, report: Pick<FileReport, 'verdict' | 'limits'>, strict = false): boolean {
  return code === 'untimed' && (report.verdict === 'invalid' || (report.limits === 0 && !strict));
}

export function diagnosticLabel({ assumption, severity }: Diagnostic): string {
  return assumption ? 'assumption' : severity;
}

export function detailsOf(report: FileReport): Detail[] {
  const { summary, cause, conflict, limitResults = [], explanation, schedule, scenarios, verified } = report;
  // The summary names the limits that are missed and the tightest that is open. Slack speaks for a consistent model's others.
  const isTold = ({ limit, status, text }: (typeof limitResults)[number]): boolean =>
    status === 'met' ? !cause : (status === 'missed' && limit === cause?.limit) || summary.includes(text.slice(1, -1));
  const results = limitResults.filter((result) => !isTold(result));
  const details = [
    ...labelled('cause', cause?.detail ? [cause.detail] : []),
    ...labelled('conflict', conflict?.requirements ?? []),
    ...results.map(({ status, text }) => ({ label: status, text })),
    ...(explanation ? explanationDetails(explanation) : []),
    ...labelled('scenario', scenarios?.map((label) => label || '(no decisions)') ?? []),
  ];
  if (conflict?.requirements && !conflict.minimal)
    details.push({ label: 'note', text: 'A smaller conflict may exist. --minimize looks for it.' });
  if (cause?.detail === '' && !explanation)
    details.push({ label: 'note', text: '--explain says by how much, and in which run.' });
  if (schedule) {
    const decisions = Object.entries(schedule.decisions).map(([letter, value]) => (value ? letter : `!${letter}`));
    const times = Object.entries(schedule.times).sort(([, a], [, b]) => a - b);
    if (decisions.length > 0) details.push({ label: 'decisions', text: decisions.join(' ') });
    details.push({ label: 'schedule', text: times.map(([point, time]) => `${point} = ${time}`).join(', ') });
  }
  if (verified) {
    const runs = `${verified.runs} ${verified.runs === 1 ? 'run' : 'runs'}`;
    const text = `The strategy held in ${verified.exhaustive ? `${runs}, which cover every scenario` : `a sample of ${runs}`}.`;
    details.push({ label: 'verified', text });
  }
  return details;
}

function explanationDetails(explanation: Explanation): Detail[] {
  const { repairs, avoiding, furtherCauses, durations, slack, rules, timings, complete } = explanation;
  const texts = (findings: { text: string }[]): string[] => findings.map(({ text }) => text);
  const further = furtherCauses.map(({ summary, detail }) => `${summary} ${detail}`.trim());
  return [
    ...labelled('also', further),
    ...labelled('repair', texts(repairs)),
    ...labelled(
      'not a repair',
      avoiding.map(({ text, consequence }) => `${text}. Then ${consequence.replace(/^The /, 'the ')}`),
    ),
    ...labelled('duration', texts(durations)),
    ...labelled('slack', texts(slack)),
    ...labelled('rule', texts([...rules, ...timings])),
    ...labelled('note', complete ? [] : ['There may be more to say. --explain-timeout gives it more time.']),
  ];
}

function labelled(label: string, texts: string[]): Detail[] {
  return texts.map((text) => ({ label, text }));
}
