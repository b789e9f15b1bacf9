/** A rule of bpmnlint cannot await. So the check runs on a thread, and the rule blocks until that has answered. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Reading } from '../../../src/bpmn/read/model-of.js';
import { DEFAULT_SECONDS } from '../../../src/check/solver-queries.js';
import type { ConfiguredOptions } from '../../../src/pipeline/options.js';
import type { FileFindings } from '../../../src/pipeline/report/verdict-report.js';
import { BlockingThread } from '../../../src/workers/blocking-thread.js';
import { DEFAULT_MEGABYTES } from '../../../src/common/memory-watch.js';
import { totalSecondsOf } from '../../../src/workers/budgets.js';
import { findingsAfterFault } from '../../../src/workers/thread-stopped.js';
import type { LintOptions } from './options.js';
import type { LintJob } from './thread.js';

const DEFAULT_TIMEOUT_SECONDS = 60;

type Options = LintOptions & ConfiguredOptions;

const thread = new BlockingThread<LintJob, FileFindings>({
  entry: pathToFileURL(join(__dirname, '../lint-thread.js')),
  megabytes: DEFAULT_MEGABYTES,
});

/** Several rules ask about the same model, one after the other, so the last answer is kept. */
let last: { key: string; findings: FileFindings } | undefined;

export function checkNow(reading: Reading, options: Options): FileFindings {
  const key = JSON.stringify([reading, options]);
  if (last?.key !== key) {
    last = { key, findings: checkOnThread(reading, options) };
    // A called file may have changed by the next run of the linter.
    queueMicrotask(() => (last = undefined));
  }
  return last.findings;
}

function checkOnThread(reading: Reading, lintOptions: Options): FileFindings {
  const options = {
    ...lintOptions,
    timeout: lintOptions.timeout ?? DEFAULT_TIMEOUT_SECONDS,
    explainTimeout: DEFAULT_SECONDS,
    memory: DEFAULT_MEGABYTES,
  };
  try {
    return thread.run({ reading, options }, { seconds: totalSecondsOf(options), statedSeconds: options.timeout });
  } catch (error) {
    return findingsAfterFault(error);
  }
}
