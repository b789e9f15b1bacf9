/** SARIF 2.1.0. The results come first and the rules last, when it is known which of them were used. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { VERSION } from '../../common/version.js';
import { CODES, type CodeDefinition } from '../../bpmn/codes.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { statusOf } from '../tally.js';
import { isIrrelevant, reasonOf } from '../../pipeline/report/details.js';
import { cureWithFlag, detailsWithFlags } from './flag-hints.js';
import type { Reporter, ReporterOptions } from './reporter.js';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';

const RULES: Record<string, CodeDefinition | undefined> = {
  ...CODES,
  inconsistent: {
    severity: 'error',
    title: 'A limit can be missed',
    cure: 'Relax the limit, shorten a task or take control of a choice. "ontime check --explain" proposes repairs.',
  },
  'open-limit': {
    severity: 'info',
    title: 'A limit holds only if untimed steps fit',
    cure: 'Give those steps a range.',
  },
  'no-limits': { severity: 'info', title: 'There are no limits to check', cure: 'Give the process a deadline.' },
};

export function reporter({ strict }: ReporterOptions): Reporter {
  const used = new Set<string>();
  const level = ({ severity, assumption, blocking }: Diagnostic): string =>
    blocking || (strict && assumption) ? 'error' : severity === 'info' ? 'note' : severity;

  function result(report: FileReport, finding: Diagnostic): string {
    const separator = used.size > 0 ? ',' : '';
    used.add(finding.code);
    return `${separator}\n${JSON.stringify({
      ruleId: finding.code,
      level: finding === reasonOf(report) ? 'error' : level(finding),
      message: { text: plainMessage(finding.message) },
      locations: [
        {
          physicalLocation: { artifactLocation: artifactAt(report.path), region: { startLine: finding.line ?? 1 } },
          logicalLocations: [...new Set(finding.elements)].map((element) => ({ name: element, kind: 'element' })),
        },
      ],
    })}`;
  }

  return {
    opening: `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"results":[`,
    file: ({ report }) =>
      [...verdictAsFindings(report), ...report.diagnostics]
        .filter((each) => !isIrrelevant(each, report, strict))
        .map((each) => result(report, each))
        .join(''),
    closing: (tally) =>
      `\n],\n${JSON.stringify({
        tool: { driver: { name: 'bpmn-ontime', version: VERSION, rules: [...used].sort().map(rule) } },
        invocations: [{ executionSuccessful: tally.unchecked === 0 }],
      }).slice(1)}]}\n`,
  };
}

/** `invalid` and `unknown` need no finding of their own: a diagnostic gives their reason. */
function verdictAsFindings(report: FileReport): Diagnostic[] {
  const { summary, conflict, verdict } = report;
  if (statusOf(report) === 'no limits to check')
    return [{ code: 'no-limits', severity: 'info', message: summary, elements: [] }];
  if (report.openLimits)
    return [{ code: 'open-limit', severity: 'info', message: summary, elements: report.openLimits }];
  if (verdict !== 'inconsistent') return [];
  const message = [summary, ...detailsWithFlags(report).map(({ label, text }) => `${label}: ${text}`)].join('\n');
  return [{ code: verdict, severity: 'error', message, elements: conflict?.elements ?? [], line: conflict?.line }];
}

function rule(id: string): object {
  const known = RULES[id];
  return {
    id,
    ...(known && { shortDescription: { text: known.title }, help: { text: cureWithFlag(id, known.cure) } }),
  };
}

/** In a SARIF message, `[text](target)` is a link and `{0}` a placeholder. */
function plainMessage(text: string): string {
  const unlinked = text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text;
  return unlinked.replace(/[{}]/g, '$&$&');
}

/** Relative to the working folder where possible, which is what code scanning matches against the repository. */
function artifactAt(path: string): { uri: string } {
  const inside = relative('.', path) || '.';
  const steps = inside.split(sep);
  const outside = steps[0] === '..' || isAbsolute(inside);
  return { uri: outside ? pathToFileURL(resolve(path)).href : steps.map(encodeURIComponent).join('/') };
}
