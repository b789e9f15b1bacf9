/** The findings of `ontime check` as rules of bpmnlint: one rule for each severity that a user may want to set. */
import { detailsOf, isIrrelevant } from '../../../src/pipeline/report/details.js';
import { diagnostic } from '../../../src/bpmn/codes.js';
import { withConfiguration } from '../../../src/pipeline/load/configured.js';
import { stopsCheck, type Diagnostic } from '../../../src/bpmn/diagnostic.js';
import { holderOf } from '../../../src/bpmn/due-date-id.js';
import { failedWith, reportOf, stoppedBy, type FileFindings } from '../../../src/pipeline/report/verdict-report.js';
import { readable } from '../../../src/common/printable.js';
import { checkNow } from './check-now.js';
import { configurationNow } from './configuration-now.js';
import { optionsFrom, type LintOptions } from './options.js';
import { readNow } from './read-now.js';

interface Problem {
  /** Without one, it is about the whole file. */
  element?: string;
  message: string;
}

interface Rule {
  check(definitions: { id?: string }, reporter: { report(id: string | undefined, message: string): void }): false;
}

export const recommended = { rules: { deadlines: 'error', assumptions: 'warn', remarks: 'warn' } };

/** All that makes `ontime check` fail. */
export const deadlines = rule((findings) => {
  const { verdict, summary, diagnostics } = findings;
  if (verdict === 'inconsistent') return missedLimit(findings);
  const reasons = diagnostics.filter(stopsCheck).map(problemOf);
  return verdict === 'consistent' || reasons.length > 0 ? reasons : [{ message: summary }];
});

export const assumptions = rule((findings) =>
  findings.diagnostics
    .filter((found) => found.assumption && found.severity !== 'error' && !isIrrelevant(found, findings))
    .map(problemOf),
);

export const remarks = rule(({ diagnostics, verdict, limits, openLimits = [], summary }) => [
  ...(verdict === 'consistent' && limits === 0 ? [{ message: `${summary} [no-limits]` }] : []),
  ...openLimits.slice(0, 1).map((element) => ({ element, message: `${summary} [open-limit]` })),
  ...diagnostics.filter((found) => !found.assumption && !stopsCheck(found)).map(problemOf),
]);

function problemOf({ elements, message, code }: Diagnostic): Problem {
  return { element: elements[0], message: `${message} [${code}]` };
}

/** The summary and the details go on the element that is most to blame, and the summary on the others. */
function missedLimit(findings: FileFindings): Problem[] {
  const [first, ...others] = findings.conflict?.elements ?? [];
  const alsoMissed = findings.cause?.alsoMissed.filter(({ limit }) => limit !== first && !others.includes(limit)) ?? [];
  const details = detailsOf(reportOf('', findings, 0)).map(({ label, text }) => `${label}: ${text}`);
  return [
    ...[findings.summary, ...details].map((message) => ({ element: first, message })),
    ...others.map((element) => ({ element, message: `Part of this conflict: ${findings.summary}` })),
    ...alsoMissed.map(({ limit, text }) => ({ element: limit, message: text })),
    ...findings.diagnostics.filter(stopsCheck).map(problemOf),
  ];
}

function rule(problemsIn: (findings: FileFindings) => Problem[]): (config?: unknown) => Rule {
  return (config) => {
    const options = optionsFrom(config);
    return {
      check(definitions, reporter) {
        for (const { element, message } of problemsIn(findingsOn(definitions, options)))
          reporter.report(element === undefined ? definitions.id : holderOf(element), readable(message));
        // The root is all that is needed, so bpmnlint need not walk the rest.
        return false;
      },
    };
  };
}

/** Never throws: bpmnlint counts a rule that throws as a warning, and the file would pass. */
function findingsOn(definitions: unknown, options: LintOptions): FileFindings {
  try {
    const found = configurationNow(options.config);
    if (!found) return checkNow(readNow(definitions), options);
    if ('problem' in found) return stoppedBy(diagnostic('bad-configuration', found.problem));
    const { timeout, explain } = found.flags as Partial<LintOptions>;
    const configured = withConfiguration(found.configuration, { timeout, explain, ...options });
    return checkNow(readNow(definitions, found.configurer), configured);
  } catch (error) {
    return failedWith(error);
  }
}
