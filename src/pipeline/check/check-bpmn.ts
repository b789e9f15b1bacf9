/** The report on a BPMN file, in the modeller's words. */
import type { Reading } from '../../bpmn/read/model-of.js';
import { writeMoment } from '../../calendar/moments.js';
import { findCause } from '../../explain/cause/cause.js';
import { failuresOf } from '../../explain/cause/failure.js';
import { elementsIn } from '../../check/adjustable-bounds.js';
import { summaryWithBudgets } from '../../explain/limit-results/limit-results.js';
import { plainText } from '../../check/words/sentence.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Deadline } from '../../common/deadline.js';
import { givenStartOf } from '../../network/case-start.js';
import { hasCalendars } from '../../network/network.js';
import { configuredFindings } from '../load/configured.js';
import { judgementOf, openModel, type OpenedModel } from '../load/open-model.js';
import type { CheckFileOptions, CheckSourceOptions } from '../options.js';
import { reportedCause } from '../report/reported-cause.js';
import type { FileFindings, TimedFindings } from '../report/verdict-report.js';
import { withEstimate } from './with-estimate.js';

/** Unless `explain` is asked for, the most time that goes into the cause of an inconsistency. */
const SECONDS_FOR_A_CAUSE = 2;
/** Unless `explain` is asked for, the most time that goes into how long the untimed steps may take. */
const SECONDS_FOR_UNTIMED_STEPS = 1;

/** Unless `explain` is asked for, the most time that goes into which starts are safe. */
const SECONDS_FOR_STARTS = 1;

/** The findings without their diagnostics, which come last in a report. */
type Outline = Omit<FileFindings, 'diagnostics'>;

export async function checkBpmn(
  source: string | Uint8Array | Reading,
  options: CheckSourceOptions,
  deadline: Deadline,
): Promise<TimedFindings> {
  const opened = await openModel(source, options, deadline);
  const judgement = await judgementOf(opened, deadline);
  const { checked } = judgement ?? opened;
  const millisecondsToVerdict = deadline.millisecondsSpent;

  const outline = outlineOf(checked);
  if (checked.verdict === 'inconsistent')
    Object.assign(outline, await conflictAndCause({ ...opened, checked }, options, deadline));
  if (checked.open.length > 0 && !options.explain) {
    const timeout = Math.min(SECONDS_FOR_UNTIMED_STEPS, deadline.secondsLeft / 2);
    outline.summary = plainText(await summaryWithBudgets(checked, { timeout }));
  }
  Object.assign(outline, await startsOf(checked, options, deadline));
  // With `explain` the cause has a budget of its own, and is no part of the check's time.
  const milliseconds = options.explain ? millisecondsToVerdict : deadline.millisecondsSpent;

  const findings = { ...outline, diagnostics: checked.diagnostics };
  const extended = await withRequestedExtras(findings, checked, options, deadline);
  const exact = await withMeasures(extended, checked, options);
  const whole = judgement ? withEstimate(exact, judgement, opened.lineOf) : exact;
  const { configuration } = options;
  return { findings: configuration ? configuredFindings(whole, configuration, opened.settings) : whole, milliseconds };
}

function outlineOf({ verdict, summary, limits, open, units }: CheckedModel): Outline {
  const results = units.flatMap(({ result }) => (result?.verdict === verdict && 'method' in result ? [result] : []));
  return {
    verdict,
    summary: plainText(summary),
    ...(verdict !== 'invalid' && { limits: limits.length }),
    ...(open.length > 0 && { openLimits: open.map(({ limit }) => limit) }),
    ...(results.length > 0 && { method: results[0].method }),
  };
}

/** For a model with calendars: the one start that was checked, or else the verdict for each. */
async function startsOf(
  checked: CheckedModel,
  { explain, explainTimeout }: CheckFileOptions,
  deadline: Deadline,
): Promise<Pick<FileFindings, 'start' | 'starts'>> {
  const network = checked.units.map(({ unit }) => unit.network).find(hasCalendars);
  if (!network) return {};
  const start = givenStartOf(network);
  if (start !== undefined) return { start: writeMoment(start) };
  if (checked.verdict === 'consistent' && !explain) return {};
  const timeout = explain ? explainTimeout : Math.min(SECONDS_FOR_STARTS, deadline.secondsLeft / 2);
  const starts = await (await import('./reported-starts.js')).reportedStarts(checked, timeout);
  return starts ? { starts } : {};
}

/** The cause is that of the first group of processes that fails. The conflict lists the elements of all that fail. */
async function conflictAndCause(
  { checked, lineOf }: OpenedModel,
  { explain, explainTimeout }: CheckFileOptions,
  deadline: Deadline,
): Promise<Pick<FileFindings, 'summary' | 'conflict' | 'cause'>> {
  const timeout = explain ? explainTimeout : Math.min(SECONDS_FOR_A_CAUSE, deadline.secondsLeft);
  const cause = await findCause(checked, { timeout, thorough: explain });
  const others = failuresOf(checked).slice(1);
  const elements = [
    ...new Set([...cause.elements, ...others.flatMap(({ unit, conflict }) => elementsIn(unit, conflict))]),
  ];
  const line = lineOf(elements[0]);
  const conflict = { elements, minimal: others.length === 0 && cause.minimal, ...(line && { line }) };
  return { summary: plainText(cause.summary), conflict, cause: reportedCause(cause) };
}

/** Adds what `strategy`, `verify` and `explain` ask for. The code for each loads only then. */
async function withRequestedExtras(
  findings: FileFindings,
  checked: CheckedModel,
  options: CheckFileOptions,
  deadline: Deadline,
): Promise<FileFindings> {
  if (checked.verdict === 'consistent' && (options.strategy || options.verify)) {
    const solved = checked.units.flatMap(({ unit: { network }, result }) =>
      result?.verdict === 'consistent' ? [{ network, strategy: result.strategy }] : [],
    );
    findings = (await import('./evidence.js')).withEvidence(findings, solved, options, deadline);
  }
  if (!options.explain || findings.verdict === 'invalid' || findings.verdict === 'unknown') return findings;
  return (await import('./explanation.js')).withExplanation(findings, checked, options.explainTimeout);
}

/** These results replace those of `explain`, so that a baseline judges a file alike with and without it. */
async function withMeasures(
  findings: FileFindings,
  checked: CheckedModel,
  options: CheckSourceOptions,
): Promise<FileFindings> {
  const { verdict, limits, targets } = checked;
  const isAskedFor = verdict === 'consistent' ? options.measure === 'slack' : options.measure !== undefined;
  if (!isAskedFor || limits.length + targets.length === 0 || verdict === 'invalid' || verdict === 'unknown')
    return findings;
  return { ...findings, ...(await (await import('./limit-measures.js')).limitMeasuresOf(checked, options)) };
}
