/** Runs tasks on this machine, and holds each to its budget by force where the checker does not stop by itself. */
import { diagnostic, type Code } from '../../bpmn/codes.js';
import { stoppedReport } from '../../pipeline/report/verdict-report.js';
import { allowance } from './allowance.js';
import type { TaskAnswer, TaskRunner, Task } from './task.js';
import { startThreads, type Threads } from './threads.js';

/** Why a thread gave no answer. */
interface Stop {
  code: Code;
  message: string;
}

const LONGEST_TIMER = 2 ** 31 - 1;

export async function localRunner(capacity: number, megabytes: number): Promise<TaskRunner> {
  const threads = await startThreads(capacity, megabytes);
  let closed = false;

  async function run(task: Task): Promise<TaskAnswer> {
    const started = performance.now();
    const outcome = await withinBudget(threads, task);
    if (!('code' in outcome)) return outcome;
    if (!task.options.explain || closed) {
      const milliseconds = Math.round(performance.now() - started);
      return { report: { ...stoppedReport(task.file.path, outcome.code, outcome.message), milliseconds } };
    }
    // An explanation must not cost the verdict.
    const answer = await run({ ...task, options: { ...task.options, explain: false } });
    if ('report' in answer && answer.report.verdict !== 'unknown')
      answer.report.diagnostics.push(diagnostic('no-evidence', `The explanation is left out. ${outcome.message}`));
    return answer;
  }

  return {
    capacity,
    run,
    close() {
      closed = true;
      return threads.destroy();
    },
  };
}

async function withinBudget(threads: Threads, task: Task): Promise<TaskAnswer | Stop> {
  const { timeout, memory } = task.options;
  const overdue = new AbortController();
  // If this thread was held up itself, an answer that is already waiting gets its turn first.
  const stop = (): void => void setImmediate(() => overdue.abort());
  const timer = setTimeout(stop, Math.min(allowance(task.options) * 1000, LONGEST_TIMER)).unref();
  try {
    return await threads.run(task, { signal: overdue.signal });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (overdue.signal.aborted) return { code: 'out-of-time', message: `The check needs more than ${timeout} s.` };
    if (code === 'ERR_WORKER_OUT_OF_MEMORY')
      return { code: 'out-of-memory', message: `The check needs more than ${memory} MB.` };
    return { code: 'internal-error', message: `The checker failed on this file: ${message}` };
  } finally {
    clearTimeout(timer);
  }
}
