/** Runs tasks on this machine, and holds each to its budget by force where the checker does not stop by itself. */
import type { Code } from '../../bpmn/codes.js';
import { stoppedReport } from '../../pipeline/verdict-report.js';
import type { Answer, Runner, Task, TaskOptions } from './task.js';
import { startThreads, type Threads } from './threads.js';

/** Time for a thread to start, and for the checker to notice by itself that its budget has ended. */
const GRACE_SECONDS = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

export async function localRunner(capacity: number, megabytes: number): Promise<Runner> {
  const threads = await startThreads(capacity, megabytes);
  return { capacity, run: (task) => runWithinBudget(threads, task), close: () => threads.destroy() };
}

async function runWithinBudget(threads: Threads, task: Task): Promise<Answer> {
  const { file, options } = task;
  const started = performance.now();
  const overdue = new AbortController();
  const timer = setTimeout(() => overdue.abort(), Math.min(allowance(options) * 1000, LONGEST_TIMER)).unref();
  try {
    return await threads.run(task, { signal: overdue.signal });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const stopped = (reason: Code, sentence: string): Answer => ({
      report: { ...stoppedReport(file.path, reason, sentence), milliseconds: Math.round(performance.now() - started) },
    });
    if (overdue.signal.aborted) return stopped('out-of-time', `The check needs more than ${options.timeout} s.`);
    if (code === 'ERR_WORKER_OUT_OF_MEMORY')
      return stopped('out-of-memory', `The check needs more than ${options.memory} MB.`);
    return stopped('internal-error', `The checker failed on this file: ${message}`);
  } finally {
    clearTimeout(timer);
  }
}

/** In seconds. What follows the verdict has time of its own. */
function allowance({ timeout, verify, scenarios, explain, explainTimeout = 0 }: TaskOptions): number {
  return timeout + (verify ? timeout : 0) + (scenarios ? timeout : 0) + (explain ? explainTimeout : 0) + GRACE_SECONDS;
}
