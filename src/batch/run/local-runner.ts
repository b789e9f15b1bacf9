/** Runs tasks on the threads of this machine, and turns the fault of a thread into the report on its file. */
import { availableParallelism } from 'node:os';
import { diagnostic } from '../../bpmn/codes.js';
import { Deadline } from '../../common/deadline.js';
import type { FoundFile } from '../../files/find.js';
import { statIfPresent } from '../../files/stat.js';
import { reportOf } from '../../pipeline/report/verdict-report.js';
import { totalSecondsOf } from '../../workers/budgets.js';
import { ThreadPool } from '../../workers/thread-pool.js';
import { findingsAfterFault } from '../../workers/thread-stopped.js';
import type { Task, TaskAnswer, TaskRunner } from './task.js';

/** The build puts thread.ts beside this module, under this name. */
const ENTRY = new URL('check-thread.js', import.meta.url);

/** One thread checks this much in about the time that several take to start. */
const SMALL_RUN = { files: 8, bytes: 256 * 1024 };

export function threadCountFor(files: FoundFile[]): number {
  const bytes = (): number => files.reduce((sum, { path }) => sum + (statIfPresent(path)?.size ?? 0), 0);
  return files.length <= SMALL_RUN.files && bytes() <= SMALL_RUN.bytes ? 1 : availableParallelism();
}

export function localRunner(capacity: number, megabytes: number): TaskRunner {
  const pool = new ThreadPool<Task, TaskAnswer>({ entry: ENTRY, size: capacity, megabytes });
  let closed = false;

  async function run(task: Task): Promise<TaskAnswer> {
    const { file, options } = task;
    const deadline = new Deadline(totalSecondsOf(options));
    try {
      return await pool.run(task, { seconds: deadline.secondsLeft, statedSeconds: options.timeout });
    } catch (error) {
      const findings = findingsAfterFault(error);
      if ((options.explain || options.measure) && !closed) return runWithoutExplanation(task, findings.summary);
      return { report: reportOf(file.path, findings, Math.round(deadline.millisecondsSpent)) };
    }
  }

  /** It may have been the explanation or the measuring that stopped the thread, and that must not cost the verdict. */
  async function runWithoutExplanation(task: Task, fault: string): Promise<TaskAnswer> {
    const { explain, measure } = task.options;
    const options = { ...task.options, explain: false, measure: explain ? measure : undefined };
    const answer = await run({ ...task, options });
    const lack = explain ? 'The explanation is left out.' : 'The result of each limit is left out.';
    if ('report' in answer && answer.report.verdict !== 'unknown')
      answer.report.diagnostics.push(diagnostic('no-evidence', `${lack} ${fault}`));
    return answer;
  }

  return {
    capacity,
    run,
    close() {
      closed = true;
      return pool.close();
    },
  };
}
