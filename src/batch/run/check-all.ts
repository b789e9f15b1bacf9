/** Checks the files of a run side by side, and gives their reports one at a time, in the order of the files. */
import type { FileReport } from '../../pipeline/report/report.js';
import { stoppedReport } from '../../pipeline/report/verdict-report.js';
import type { FoundFile } from '../../files/find.js';
import { ProcessIndex } from '../../files/process-index.js';
import { readBytes } from '../../files/read.js';
import type { TaskRunner, Task, TaskOptions } from './task.js';

export interface CheckedFile {
  report: FileReport;
  /** The bytes that were checked, unless the verdict is `consistent`: a report may want to draw them. */
  bytes?: Uint8Array;
}

export interface BatchRun {
  runner: TaskRunner;
  options: TaskOptions;
  /** Ends the run with the reports that are ready. */
  signal: AbortSignal;
  /** Called as each file is done, in whatever order that happens. */
  onChecked(): void;
}

/** How far the run may get ahead of a slow file or a slow reader. This, not the number of files, bounds its memory. */
const REPORTS_HELD = 1000;
const BYTES_HELD = 64 * 2 ** 20;

export async function* checkAll(files: FoundFile[], run: BatchRun): AsyncGenerator<CheckedFile> {
  const index = new ProcessIndex(files.map(({ path }) => path));
  const ready = new Map<number, CheckedFile>();
  let [started, running, given, bytesHeld] = [0, 0, 0, 0];
  let failure: unknown;
  let over = false;
  let wake = (): void => {};

  function startMore(): void {
    const mayStart = (): boolean =>
      running < run.runner.capacity && ready.size < REPORTS_HELD && bytesHeld < BYTES_HELD && !over && !failure;
    while (started < files.length && mayStart()) void check(started++);
  }

  async function check(position: number): Promise<void> {
    running++;
    try {
      const checked = await checkOne(files[position], index, run);
      if (over) return;
      ready.set(position, checked);
      bytesHeld += checked.bytes?.length ?? 0;
      run.onChecked();
    } catch (error) {
      failure ??= error;
    }
    running--;
    startMore();
    wake();
  }

  run.signal.addEventListener('abort', () => wake());
  try {
    while (given < files.length && !run.signal.aborted) {
      startMore();
      const checked = ready.get(given);
      if (checked) {
        ready.delete(given++);
        bytesHeld -= checked.bytes?.length ?? 0;
        yield checked;
      } else if (failure) break;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    over = true;
  }
  for (const [, checked] of [...ready].sort(([a], [b]) => a - b)) yield checked;
  if (failure && !run.signal.aborted) throw failure;
}

async function checkOne({ path, problem }: FoundFile, index: ProcessIndex, run: BatchRun): Promise<CheckedFile> {
  if (problem) return { report: stoppedReport(path, 'no-files', problem) };
  const read = await readBytes(path);
  if ('problem' in read) return { report: stoppedReport(path, 'unreadable-file', read.problem) };

  const task: Task = { file: { path, bytes: read.bytes }, options: run.options, called: [] };
  for (;;) {
    run.signal.throwIfAborted();
    const answer = await run.runner.run(task);
    if ('report' in answer) return answer.report.verdict === 'consistent' ? answer : { ...answer, ...read };
    for (const processId of answer.wanted) task.called.push({ processId, file: await index.find(processId, path) });
  }
}
