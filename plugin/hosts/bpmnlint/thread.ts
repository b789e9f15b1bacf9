/** The thread on which the rules of bpmnlint have a model checked. */
import { parentPort, type MessagePort } from 'node:worker_threads';
import { diagnostic } from '../../../src/bpmn/codes.js';
import type { Reading } from '../../../src/bpmn/read/model-of.js';
import { finderIn } from '../../../src/cli/called-processes.js';
import { UsageError } from '../../../src/cli/usage-error.js';
import { checkBpmn } from '../../../src/pipeline/check/check-bpmn.js';
import { Clock } from '../../../src/pipeline/clock.js';
import type { CheckFileOptions } from '../../../src/pipeline/options.js';
import { failedWith, stoppedBy, type FileFindings } from '../../../src/pipeline/report/verdict-report.js';
import type { LintOptions } from './options.js';

export interface Question {
  reading: Reading;
  options: LintOptions & CheckFileOptions;
  reply: MessagePort;
  /** Set to 1 once the answer is in `reply`. */
  done: Int32Array;
}

/** The called files are searched once for a whole run, not once for each model. */
const finders = new Map<string, CheckFileOptions['findFile']>();

async function check({ reading, options: { called, ...options } }: Question): Promise<FileFindings> {
  try {
    const key = JSON.stringify(called);
    // bpmnlint does not tell a rule which file it is reading, so distances count from the working folder.
    if (!finders.has(key)) finders.set(key, await finderIn(called, '.'));
    return await checkBpmn(reading, { ...options, findFile: finders.get(key) }, new Clock(options.timeout));
  } catch (error) {
    if (error instanceof UsageError)
      return stoppedBy(diagnostic('no-files', `In the option "called", ${error.message}`));
    return failedWith(error);
  }
}

parentPort!.on('message', async (question: Question) => {
  question.reply.postMessage(await check(question));
  Atomics.store(question.done, 0, 1);
  Atomics.notify(question.done, 0);
});
