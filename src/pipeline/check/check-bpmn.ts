/** The report on a BPMN file, in the modeller's words. */
import type { Reading } from '../../bpmn/read/model-of.js';
import { findCause } from '../../explain/cause/cause.js';
import { failuresOf } from '../../explain/cause/failure.js';
import { elementsIn } from '../../check/adjustable-bounds.js';
import { summaryWithBudgets } from '../../explain/limit-results/limit-results.js';
import { plainText } from '../../check/words/sentence.js';
import type { Clock } from '../clock.js';
import { openModel } from '../load/open-model.js';
import type { CheckFileOptions } from '../options.js';
import { reportedCause } from '../report/reported-cause.js';
import type { FileFindings } from '../report/verdict-report.js';

/** The most seconds that the cause may take unless `explain` is asked for. */
const SECONDS_FOR_A_CAUSE = 2;
/** Likewise for working out how much time remains for untimed steps. */
const SECONDS_FOR_WHAT_REMAINS = 1;

export async function checkBpmn(
  source: string | Uint8Array | Reading,
  options: CheckFileOptions,
  clock: Clock,
): Promise<FileFindings> {
  const { checked, lineOf } = await openModel(source, options, clock);
  const { verdict, diagnostics, units } = checked;
  const results = units.flatMap(({ result }) => (result?.verdict === verdict && 'method' in result ? [result] : []));
  const head = {
    verdict,
    summary: plainText(checked.summary),
    ...(verdict !== 'invalid' && { limits: checked.limits.length }),
    ...(checked.open.length > 0 && { openLimits: checked.open.map(({ limit }) => limit) }),
    ...(results.length > 0 && { method: results[0].method }),
  };
  let findings: FileFindings = { ...head, diagnostics };

  if (verdict === 'inconsistent') {
    if (options.explain) clock.stop();
    const timeout = options.explain
      ? options.explainTimeout
      : Math.min(SECONDS_FOR_A_CAUSE, clock.left().timeout ?? Infinity);
    const cause = await findCause(checked, { timeout, thorough: options.explain });
    const others = failuresOf(checked).slice(1);
    const elements = [
      ...new Set([...cause.elements, ...others.flatMap(({ unit, conflict }) => elementsIn(unit, conflict))]),
    ];
    const line = lineOf(elements[0]);
    const conflict = { elements, minimal: others.length === 0 && cause.minimal, ...(line && { line }) };
    findings = { ...head, summary: plainText(cause.summary), conflict, cause: reportedCause(cause), diagnostics };
  }
  if (checked.open.length > 0 && !options.explain) {
    const timeout = Math.min(SECONDS_FOR_WHAT_REMAINS, (clock.left().timeout ?? Infinity) / 2);
    findings.summary = plainText(await summaryWithBudgets(checked, { timeout }));
  }
  clock.stop();

  if (verdict === 'consistent' && (options.strategy || options.verify)) {
    const solved = units.flatMap(({ unit: { network }, result }) =>
      result?.verdict === 'consistent' ? [{ network, strategy: result.strategy }] : [],
    );
    findings = (await import('./evidence.js')).withEvidence(findings, solved, options, clock);
  }
  if (!options.explain || findings.verdict === 'invalid' || findings.verdict === 'unknown') return findings;
  return (await import('./explanation.js')).explained(findings, checked, options.explainTimeout);
}
