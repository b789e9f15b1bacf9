/** `ontime risk`: how often each limit is met. */
import { stopsCheck } from '../../bpmn/diagnostic.js';
import { formatDuration, roundedTime } from '../../bpmn/time/duration.js';
import { percent } from '../../bpmn/time/share.js';
import { folded } from '../../check/words/folding.js';
import { errorAt } from '../../pipeline/load/lines.js';
import type { RiskOptions } from '../../pipeline/options.js';
import { diagnosticLabel } from '../../pipeline/report/details.js';
import type { ReportedLimitEstimate, RiskReport } from '../../pipeline/report/report.js';
import { riskOfSource } from '../../pipeline/risk/risk-file.js';
import { finderIn } from '../called-processes.js';
import type { ConfigurationFlags } from '../flags/configuration.js';
import { readConfigured } from '../read-file.js';
import { asJson, print } from '../terminal.js';

interface Flags extends Omit<RiskOptions, 'findFile'>, ConfigurationFlags {
  format: 'text' | 'json';
}

export async function riskCommand(path: string, called: string[], { format, ...options }: Flags): Promise<void> {
  const file = await readConfigured(path, options.configurations);
  const report = await riskOfSource(file, {
    ...options,
    findFile: await finderIn(called, path, options.configurations),
  });
  const fault = report.diagnostics.find(stopsCheck);
  if (fault) throw errorAt(path, fault);
  if (format === 'json') process.stdout.write(asJson(report));
  else linesOf(report).forEach(print);
  process.exitCode = report.passed ? 0 : 1;
}

function linesOf({ path, limits, play, rules, seed, complete, diagnostics }: RiskReport): string[] {
  if (limits.length === 0) return [`${path}: There are no limits to estimate. Give the process a deadline.`];
  const runs = Math.max(...limits.map((limit) => limit.runs)).toLocaleString('en');
  const notes = [
    ...rules.map(({ text }) => `rule: ${text}`),
    ...(play === 'strategy' ? ['rule: You follow the strategy that the solver has found.'] : []),
    ...(complete ? [] : ['note: The time ran out before all cases were played. Raise --timeout.']),
    ...folded(diagnostics).map((found) => `${diagnosticLabel(found)}: ${found.message} [${found.code}]`),
  ];
  return [
    `${path}: estimated from ${runs} simulated cases (seed ${seed}), with 99% confidence intervals. This is no guarantee.`,
    ...limits.flatMap((limit) => ['', ...limitLines(limit)]),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}

function limitLines({ text, gap, countsOpenTime, runs, applies, factors }: ReportedLimitEstimate): string[] {
  const time = (milliseconds: number): string => formatDuration(roundedTime(milliseconds));
  const clock = countsOpenTime ? ', counting only open time' : '';
  const details = [
    ...(gap && applies < runs ? [`It applies to ${percent(applies / runs)} of the cases.`] : []),
    ...(gap ? [`Half take at most ${time(gap.median)}, and nine in ten at most ${time(gap.p90)}${clock}.`] : []),
    ...factors.map((factor) => factor.text),
  ];
  return [`≈ ${text}`, ...details.map((line) => `    ${line}`)];
}
