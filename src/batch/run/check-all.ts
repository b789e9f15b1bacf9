/** Checks the files of a run side by side, and gives their reports one at a time, in the order of the files. */
import { usedPartOf, type ModelConfiguration } from '../../bpmn/configured/model-configuration.js';
import type { CalledFile, ConfiguredFile } from '../../pipeline/options.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { stoppedReport } from '../../pipeline/report/verdict-report.js';
import type { Configurations } from '../../files/configurations.js';
import type { FoundFile } from '../../files/find.js';
import { ProcessIndex } from '../../files/process-index.js';
import { readBytes } from '../../files/read.js';
import type { BaselineResult } from '../baseline/result.js';
import type { TaskRunner, Task, TaskOptions } from './task.js';

export interface CheckedFile {
  report: FileReport;
  /** The bytes that were checked, unless the file passes and has no limits: a report may want to draw them. */
  bytes?: Uint8Array;
  /** With the bytes, the entries of the configuration that the file uses. */
  configuration?: ModelConfiguration;
  /** How the file stands against the baseline, if there is one and it has something to say. */
  baseline?: BaselineResult;
}

export interface BatchRun {
  runner: TaskRunner;
  options: TaskOptions;
  /** Where called processes are looked for. By default, in the files of the run. */
  index?: ProcessIndex;
  /** The bytes of files that are not to be read from the disk, by path. */
  contents?: Map<string, Uint8Array>;
  configurations?: Configurations;
  /** Ends the run with the reports that are ready. */
  signal: AbortSignal;
  /** Called as each file is done, in whatever order that happens. */
  onChecked(): void;
}

/** How far the run may get ahead of a slow file or a slow reader. This, not the number of files, bounds its memory. */
const MAX_REPORTS_HELD = 1000;
const MAX_BYTES_HELD = 64 * 2 ** 20;

/** If the run is stopped or its runner fails, the reports that are ready still come, with gaps between them. */
export async function* checkAll(files: FoundFile[], run: BatchRun): AsyncGenerator<CheckedFile> {
  const checks = new ConcurrentChecks(files, run);
  try {
    for (let position = 0; position < files.length; position++) {
      const checked = await checks.take(position);
      if (!checked) break;
      yield checked;
    }
  } finally {
    checks.stop();
  }
  yield* checks.stillHeld();
  if (checks.failure && !run.signal.aborted) throw checks.failure;
}

/** Keeps the runner busy, and holds each report until it is taken. */
class ConcurrentChecks {
  /** The first rejection of the runner. No check starts after it. */
  failure: unknown;
  private readonly index: ProcessIndex;
  /** By the position of the file. */
  private readonly held = new Map<number, CheckedFile>();
  private bytesHeld = 0;
  private started = 0;
  private running = 0;
  private stopped = false;
  /** Lets a waiting `take` look again. */
  private wake = (): void => {};

  constructor(
    private readonly files: FoundFile[],
    private readonly run: BatchRun,
  ) {
    this.index = run.index ?? new ProcessIndex(files.map(({ path }) => path));
    run.signal.addEventListener('abort', () => this.wake());
  }

  /** Waits for the report on one file. Nothing if the run is aborted or the runner fails first. */
  async take(position: number): Promise<CheckedFile | undefined> {
    while (!this.run.signal.aborted) {
      this.startMore();
      const checked = this.held.get(position);
      if (checked) {
        this.held.delete(position);
        this.bytesHeld -= checked.bytes?.length ?? 0;
        return checked;
      }
      if (this.failure) break;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    return undefined;
  }

  /** Starts no more checks, and drops the reports of those that are under way. */
  stop(): void {
    this.stopped = true;
  }

  /** The reports that were not taken, in the order of their files. */
  stillHeld(): CheckedFile[] {
    return [...this.held].sort(([a], [b]) => a - b).map(([, checked]) => checked);
  }

  private startMore(): void {
    while (this.started < this.files.length && this.mayStart()) void this.check(this.started++);
  }

  private mayStart(): boolean {
    const hasRoom = this.held.size < MAX_REPORTS_HELD && this.bytesHeld < MAX_BYTES_HELD;
    return this.running < this.run.runner.capacity && hasRoom && !this.stopped && !this.failure;
  }

  private async check(position: number): Promise<void> {
    this.running++;
    try {
      const checked = await checkOne(this.files[position], this.index, this.run);
      if (this.stopped) return;
      this.held.set(position, checked);
      this.bytesHeld += checked.bytes?.length ?? 0;
      this.run.onChecked();
    } catch (error) {
      this.failure ??= error;
    }
    this.running--;
    this.startMore();
    this.wake();
  }
}

/** Sends the file to the runner, and again with more called processes for as long as the answer asks for some. */
async function checkOne({ path, problem }: FoundFile, index: ProcessIndex, run: BatchRun): Promise<CheckedFile> {
  if (problem) return { report: stoppedReport(path, 'no-files', problem) };
  const given = run.contents?.get(path);
  const read = given ? { bytes: given } : await readBytes(path);
  if ('problem' in read) return { report: stoppedReport(path, 'unreadable-file', read.problem) };

  const { configurations } = run;
  const findCalled = async (processId: string): Promise<CalledFile | undefined> => index.find(processId, path);
  const find = configurations?.configuring(findCalled) ?? findCalled;
  const file = { path, bytes: read.bytes };
  const task: Task = { file: (await configurations?.configured(file)) ?? file, options: run.options, called: [] };
  for (;;) {
    run.signal.throwIfAborted();
    const answer = await run.runner.run(task);
    if ('report' in answer) {
      const { report, usage } = answer;
      if (usage) (await configurations?.of(path))?.entries.note(usage);
      return withDrawing(report, task.file);
    }
    for (const processId of answer.wanted) task.called.push({ processId, file: await find(processId) });
  }
}

function withDrawing(report: FileReport, { bytes, configuration }: ConfiguredFile): CheckedFile {
  if (report.verdict === 'consistent' && !report.limits) return { report };
  return {
    report,
    bytes,
    ...(configuration && { configuration: usedPartOf(configuration, report.configuration?.settings ?? []) }),
  };
}
