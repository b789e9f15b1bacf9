/** A rule of bpmnlint cannot await. So the check runs on a thread, and the rule blocks until that has answered. */
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { allowance, resourceLimitsFor } from '../../../src/batch/run/allowance.js';
import { DEFAULT_MEGABYTES } from '../../../src/batch/run/task.js';
import { diagnostic } from '../../../src/bpmn/codes.js';
import type { Reading } from '../../../src/bpmn/read/model-of.js';
import { DEFAULT_SECONDS } from '../../../src/check/solver-queries.js';
import { stoppedBy, type FileFindings } from '../../../src/pipeline/report/verdict-report.js';
import type { LintOptions } from './options.js';
import type { Question } from './thread.js';

let thread: Worker | undefined;
/** Several rules ask about the same model, one after the other. */
let last: { key: string; findings: FileFindings } | undefined;

export function checkNow(reading: Reading, options: LintOptions): FileFindings {
  const key = JSON.stringify([reading, options]);
  if (last?.key !== key) {
    last = { key, findings: ask(reading, options) };
    // A called file may have changed by the next run of the linter.
    queueMicrotask(() => (last = undefined));
  }
  return last.findings;
}

function ask(reading: Reading, lintOptions: LintOptions): FileFindings {
  const options = { ...lintOptions, explainTimeout: DEFAULT_SECONDS, memory: DEFAULT_MEGABYTES };
  const { port1: answers, port2: reply } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  thread ??= start();
  thread.postMessage({ reading, options, reply, done } satisfies Question, [reply]);
  Atomics.wait(done, 0, 0, allowance(options) * 1000);
  const answer = receiveMessageOnPort(answers);
  answers.close();
  if (answer) return answer.message;
  // A blocked thread hears nothing of the other's death, so the two budgets cannot be told apart.
  void thread.terminate();
  thread = undefined;
  return stoppedBy(
    diagnostic('out-of-time', `The check needs more than ${options.timeout} s or ${options.memory} MB.`),
  );
}

function start(): Worker {
  const worker = new Worker(join(__dirname, '../lint-thread.js'), {
    resourceLimits: resourceLimitsFor(DEFAULT_MEGABYTES),
  });
  worker.on('error', () => {}).unref();
  return worker;
}
