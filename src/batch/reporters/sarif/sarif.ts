/** SARIF 2.1.0, as GitHub's code scanning accepts it. It is written at the end, when it is known how much has to be folded. */
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { CODES, type CodeDefinition } from '../../../bpmn/codes.js';
import { VERSION } from '../../../common/version.js';
import { pathFrom, repositoryOf } from '../../../files/paths.js';
import { baselineDetails, isOutdated, type FailureState } from '../../baseline/result.js';
import type { Tally } from '../../tally.js';
import { cureWithFlag } from '../flag-hints.js';
import type { Reporter, ReporterOptions } from '../reporter.js';
import { findingsOf } from './findings.js';
import { FoldedFindings, MAX_RESULTS_SHOWN, type Group } from './folding.js';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';

/** GitHub takes 10 MB after gzip. The upload adds a fingerprint to each result, and encodes it all in base 64. */
const MAX_ZIPPED_BYTES = 7_000_000;
const MAX_MESSAGE_LENGTH = 4000;
const MAX_ELEMENTS = 100;
const MAX_BASELINE_NOTES = 1000;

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

/** GitHub ignores `suppressions`, which is why a known failure is also lowered to a warning. */
const KNOWN = { suppressions: [{ kind: 'external', justification: 'The baseline lists this failure.' }] };
const IN_BASELINE: Partial<Record<FailureState, object>> = {
  new: { baselineState: 'new' },
  worse: { baselineState: 'updated' },
  known: { baselineState: 'unchanged', ...KNOWN },
  better: { baselineState: 'updated', ...KNOWN },
};

export function reporter({ strict }: ReporterOptions): Reporter {
  const findings = new FoldedFindings();
  // A mended failure is no result, since GitHub would open an alert for it.
  const baselineNotes: string[] = [];
  return {
    opening: '',
    file(checked) {
      const { report, baseline } = checked;
      const uri = uriOf(report.path);
      for (const finding of findingsOf(checked, uri, strict)) findings.add(finding);
      if (baseline && isOutdated(baseline) && baselineNotes.length < MAX_BASELINE_NOTES) {
        const details = baselineDetails(baseline).map(({ label, text }) => `${label}: ${text}`);
        baselineNotes.push([uri, ...details].join('\n'));
      }
      return '';
    },
    closing(tally) {
      const gone = (tally.baseline?.gone ?? []).map((path) => `The baseline lists ${path}, which is gone.`);
      const notes = [...baselineNotes, ...gone].slice(0, MAX_BASELINE_NOTES);
      for (;;) {
        const text = log(findings.all, tally, notes);
        if (!isTooLarge(text) || !findings.foldFurther()) return text;
      }
    },
    remark: () => foldingInWords(findings.all),
  };
}

function isTooLarge(text: string): boolean {
  return Buffer.byteLength(text) > MAX_ZIPPED_BYTES && gzipSync(text).length > MAX_ZIPPED_BYTES;
}

/** One result to a line. */
function log(groups: Group[], tally: Tally, baselineNotes: string[]): string {
  const notes = [foldingInWords(groups) ?? [], tally.baseline?.sentence ?? [], baselineNotes].flat();
  const notifications = notes.map((text) => ({ level: 'note', message: messageOf(text) }));
  const rules = [...new Set(groups.map(({ first }) => first.code))].sort().map(rule);
  const rest = JSON.stringify({
    tool: { driver: { name: 'bpmn-ontime', version: VERSION, rules } },
    invocations: [
      {
        executionSuccessful: tally.unchecked === 0,
        ...(notes.length > 0 && { toolExecutionNotifications: notifications }),
      },
    ],
  });
  const results = groups.map((group) => `\n${JSON.stringify(result(group))}`).join(',');
  return `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"results":[${results}\n],\n${rest.slice(1)}]}\n`;
}

function foldingInWords(groups: Group[]): string | undefined {
  const folded = groups.filter(({ count }) => count > 1);
  if (folded.length === 0) return undefined;
  const sum = (some: Group[]): number => some.reduce((total, { count }) => total + count, 0);
  const errors = sum(folded.filter(({ first }) => first.weight === 'error'));
  return (
    `The SARIF report folds ${sum(folded)} findings into ${folded.length} of its ${groups.length} results, since GitHub ` +
    `shows only ${MAX_RESULTS_SHOWN} and refuses a report that is too large. ` +
    `${errors > 0 ? `${errors} of them are errors.` : 'They are only notes, warnings and assumptions.'} The other formats list everything.`
  );
}

function result({ first, count, isSpread }: Group): object {
  const { code, weight, message, uri, line, elements, state } = first;
  const more = count > 1 ? ` There are ${count - 1} more of this kind in ${isSpread ? 'this run' : 'this file'}.` : '';
  const names = [...new Set(elements)].slice(0, MAX_ELEMENTS);
  return {
    ruleId: code,
    level: weight === 'assumption' ? 'error' : weight,
    message: messageOf(message, more),
    locations: [
      {
        physicalLocation: { artifactLocation: { uri }, region: { startLine: line } },
        logicalLocations: names.map((name) => ({ name, kind: 'element' })),
      },
    ],
    ...(count > 1 && { occurrenceCount: count }),
    ...(state && IN_BASELINE[state]),
  };
}

/** GitHub wants all three texts of every rule. */
function rule(id: string): object {
  const { title = id, cure = 'Do as the message says.' } = RULES[id] ?? {};
  return {
    id,
    shortDescription: { text: title },
    fullDescription: { text: `${title}. ${cure}` },
    help: { text: cureWithFlag(id, cure) },
  };
}

/** In a SARIF message, `[text](target)` is a link and `{0}` a placeholder. */
function messageOf(whole: string, ending = ''): { text: string } {
  const text =
    whole.length > MAX_MESSAGE_LENGTH ? `${whole.slice(0, MAX_MESSAGE_LENGTH).replace(/\p{Cs}$/u, '')}…` : whole;
  const unlinked = text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') + ending };
}

/**
 * Code scanning resolves a path from the top of the repository. That is the repository of the working folder, or else
 * that of the file. Without either, the path starts at the working folder.
 */
function uriOf(path: string): string {
  for (const topOf of [() => repositoryOf('.'), () => repositoryOf(dirname(path)), () => '.']) {
    const top = topOf();
    const steps = top === undefined ? ['..'] : (pathFrom(top, path) || '.').split('/');
    if (steps[0] !== '..' && !steps[0].endsWith(':')) return steps.map(encodeURIComponent).join('/');
  }
  return pathToFileURL(resolve(path)).href;
}
