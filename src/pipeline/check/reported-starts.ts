/** The verdict for each start of a case, as a report holds it. */
import { writeMoment } from '../../calendar/moments.js';
import type { CheckedModel } from '../../check/checked-model.js';
import { plainText } from '../../check/words/sentence.js';
import { findSafeStarts } from '../../explain/starts/safe-starts.js';
import type { ReportedStarts } from '../report/report.js';

/** Nothing if no start has a verdict, as when the time runs out. */
export async function reportedStarts(checked: CheckedModel, timeout?: number): Promise<ReportedStarts | undefined> {
  const found = await findSafeStarts(checked, { timeout });
  if (!found || found.week.safe.length + found.week.unsafe.length === 0) return undefined;
  const written = (result: 'unsafe' | 'undecided'): ReportedStarts['unsafe'] =>
    [found.week, ...found.holidays]
      .flatMap((sorted) => sorted[result])
      .map(({ from, to }) => ({ from: writeMoment(from), to: writeMoment(to) }));
  return { unsafe: written('unsafe'), undecided: written('undecided'), text: plainText(found.text) };
}
