/** What a report says about a file beyond its verdict, in the same words for every format that people read. */
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import { counted } from '../../check/words/sentence.js';
import type { Explanation, FileReport } from './report.js';

export interface Detail {
  /** What kind of statement this is: "cause", "repair", "slack". */
  label: string;
  text: string;
}

/** The notes that say how to get more out of a check. Each host words them in the terms of its own options. */
export interface Hints {
  conflictNotMinimal: string;
  causeNotMeasured: string;
  explanationIncomplete: string;
}

const NEUTRAL_HINTS: Hints = {
  conflictNotMinimal: 'A smaller conflict may exist.',
  causeNotMeasured: 'The option "explain" says by how much, and in which run.',
  explanationIncomplete: 'There may be more to say, but the time for the explanation ran out.',
};

/** How many of the steps and branches that matter to an estimate are named. */
const MAX_FACTORS = 2;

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

/** An untimed or simulated task is not worth a line in a file that is invalid or has no limits, unless `strict` fails the file on it. */
export function isIrrelevant(
  { code, severity }: Diagnostic,
  report: Pick<FileReport, 'verdict' | 'limits'>,
  strict = false,
): boolean {
  return (
    ['untimed', 'time-from-simulation', 'time-of-other-tasks'].includes(code) &&
    severity !== 'error' &&
    (report.verdict === 'invalid' || (report.limits === 0 && !strict))
  );
}

export function diagnosticLabel({ assumption, severity }: Diagnostic): string {
  return assumption && severity !== 'error' ? 'assumption' : severity;
}

export function detailsOf(report: FileReport, hints = NEUTRAL_HINTS): Detail[] {
  const { cause, conflict, explanation, schedule, scenarios, starts, verified } = report;
  return [
    ...labelled('cause', cause?.detail ? [cause.detail] : []),
    ...labelled('starts', starts && (explanation || report.verdict === 'unknown') ? [starts.text] : []),
    ...labelled('conflict', conflict?.requirements ?? []),
    ...estimateDetails(report),
    ...limitDetails(report),
    ...(explanation ? explanationDetails(explanation, hints) : []),
    ...labelled('scenario', scenarios?.map((label) => label || '(no decisions)') ?? []),
    ...labelled('note', conflict?.requirements && !conflict.minimal ? [hints.conflictNotMinimal] : []),
    ...labelled('note', cause?.detail === '' && !explanation ? [hints.causeNotMeasured] : []),
    ...(schedule ? scheduleDetails(schedule) : []),
    ...(verified ? [verificationDetail(verified)] : []),
    ...labelled('configuration', report.limits ? configurationInWords(report) : []),
  ];
}

const SETTING_NOUNS = { time: 'time', control: 'choice', calendar: 'calendar', limit: 'limit' };

function configurationInWords({ configuration }: FileReport): string[] {
  if (!configuration) return [];
  const { path, settings, flags } = configuration;
  const parts = [
    ...Object.entries(SETTING_NOUNS).flatMap(([kind, noun]) => {
      const { length } = settings.filter(({ setting }) => setting === kind);
      return length > 0 ? counted(length, noun) : [];
    }),
    ...Object.entries(flags).map(([name, value]) => `${name} ${value}`),
  ];
  return parts.length > 0 ? [`${path} gives it ${parts.join(', ')}.`] : [];
}

/** The results of those limits that no other line of the report speaks of. */
function limitDetails({ summary, cause, limitResults = [] }: FileReport): Detail[] {
  const isSaidElsewhere = ({ limit, status, text }: (typeof limitResults)[number]): boolean => {
    // In a consistent model the lines on slack cover the limits that are met.
    if (status === 'met') return !cause;
    // The summary may hold the sentence with another first letter and without its full stop.
    return (status === 'missed' && limit === cause?.limit) || summary.includes(text.slice(1, -1));
  };
  return limitResults.filter((result) => !isSaidElsewhere(result)).map(({ status, text }) => ({ label: status, text }));
}

/** Each target, and each other limit that some simulated case misses, with what matters most to it. */
function estimateDetails({ summary, estimate }: FileReport): Detail[] {
  if (!estimate) return [];
  const told = estimate.limits.filter(({ target, met = 1 }) => target !== undefined || met < 1);
  const hasTargets = told.some(({ target }) => target !== undefined);
  const assumed = estimate.diagnostics.filter(({ assumption }) => assumption);
  return [
    ...told.flatMap(({ text, status, factors }) => [
      ...labelled('estimate', summary.includes(text.slice(1, -1)) ? [] : [text]),
      ...labelled('factor', status === 'reached' ? [] : factors.slice(0, MAX_FACTORS).map((factor) => factor.text)),
    ]),
    ...(told.length > 0 ? estimate.rules : []).map(({ text }) => ({
      label: hasTargets ? 'rule' : 'estimated with',
      text,
    })),
    ...(told.length > 0 ? assumed : []).map(({ message }) => ({ label: 'note', text: message })),
  ];
}

function scheduleDetails(schedule: NonNullable<FileReport['schedule']>): Detail[] {
  const decisions = Object.entries(schedule.decisions).map(([letter, value]) => (value ? letter : `!${letter}`));
  const times = Object.entries(schedule.times).sort(([, a], [, b]) => a - b);
  return [
    ...labelled('decisions', decisions.length > 0 ? [decisions.join(' ')] : []),
    { label: 'schedule', text: times.map(([point, time]) => `${point} = ${time}`).join(', ') },
  ];
}

function verificationDetail({ runs, exhaustive }: NonNullable<FileReport['verified']>): Detail {
  const count = counted(runs, 'run');
  const text = `The strategy held in ${exhaustive ? `${count}, which cover every scenario` : `a sample of ${count}`}.`;
  return { label: 'verified', text };
}

function explanationDetails(explanation: Explanation, hints: Hints): Detail[] {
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
    ...labelled('note', complete ? [] : [hints.explanationIncomplete]),
  ];
}

function labelled(label: string, texts: string[]): Detail[] {
  return texts.map((text) => ({ label, text }));
}
