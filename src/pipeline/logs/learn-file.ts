/** Turns a BPMN file and a log into the same file with learnt values. */
import { setAttributes } from '../../bpmn/annotate/set-attributes.js';
import { localChecker } from '../../check/local-checker.js';
import { learn } from '../../logs/learn/learn.js';
import { attributesFor } from '../../logs/learn/markup.js';
import type { LearnOptions, LearnReport } from '../../logs/learn/report.js';
import type { LogSource } from '../../logs/log.js';
import { readLogFor } from '../../logs/replay/replay.js';
import { estimateModel } from '../../risk/estimate.js';
import type { SourceFile } from '../options.js';
import { modelForLog } from './model-for-log.js';

const ESTIMATE_SECONDS = 20;

export interface LearntFile {
  report: LearnReport;
  /** The model's file with the learnt values. All else in it is as it was. */
  bytes: Uint8Array;
}

export async function learnFile(file: SourceFile, source: LogSource, options: LearnOptions = {}): Promise<LearntFile> {
  const { coverage } = options;
  if (coverage !== undefined && !(coverage > 0 && coverage <= 1))
    throw new RangeError('The coverage must lie above 0 and at most at 1, such as 0.95.');
  const model = await modelForLog(file);
  const { report, learnt } = learn(model, await readLogFor(model, source, options), options);
  if (report.limits.length > 0) {
    const estimate = await estimateModel(learnt, localChecker({}), { timeout: ESTIMATE_SECONDS });
    for (const compared of report.limits) {
      const met = estimate.limits.find(({ limit }) => limit === compared.limit)?.met;
      if (met !== undefined) compared.predicted = met;
    }
  }
  return { report, bytes: setAttributes(file.bytes, attributesFor(model, report.elements, source.name)) };
}
