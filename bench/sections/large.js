import { largeModels } from '../inputs/large-models.js';
import { reportOn } from '../measure.js';
import { median, time } from '../table.js';

export const about =
  'The `milliseconds` in the report of one `ontime check` on a large model, so with cold code. The models are those named, or else generated pathways.';

export function run(bench) {
  const rows = largeModels(bench, [bench.quick ? 1000 : 3000]).map((input) => {
    const runs = Array.from({ length: bench.quick ? 1 : 3 }, () => reportOn(input, bench));
    return {
      Model: input.name,
      Limits: runs[0].report.limits,
      Verdict: runs[0].report.verdict,
      'In the report, median': time(median(runs.map(({ report }) => report.milliseconds))),
      'Whole process, median': time(median(runs.map(({ milliseconds }) => milliseconds))),
    };
  });
  bench.table(rows);
}
