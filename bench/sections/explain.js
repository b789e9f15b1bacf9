import { largeModels } from '../inputs/large-models.js';
import { reportOn } from '../measure.js';
import { time } from '../table.js';

export const about =
  'One `ontime check --explain` on a large consistent model: whether the results of its limits, its slack and its rules are whole within the default budget. The models are those named, or else generated pathways.';

export function run(bench) {
  const rows = [];
  for (const input of largeModels(bench, bench.quick ? [300] : [300, 1000, 3000])) {
    if (input.verdict === 'inconsistent') continue;
    const { report, milliseconds } = reportOn(input, bench, '--explain');
    const { slack, rules, complete } = report.explanation ?? {};
    rows.push({
      Model: input.name,
      Verdict: report.verdict,
      Limits: report.limits,
      'With slack': slack && new Set(slack.map(({ limit }) => limit)).size,
      Rules: rules?.length,
      Whole: complete ? 'yes' : 'no',
      'To the verdict': time(report.milliseconds),
      'Whole process': time(milliseconds),
    });
  }
  bench.table(rows);
}
