/**
 * One file's check as a message. It carries every byte that the check reads and each file's configuration, so it can run on a thread here or on a
 * machine that has no access to the files.
 */
import type { EntryUsage } from '../../bpmn/configured/model-configuration.js';
import type { CalledFile, CheckSourceOptions, ConfiguredFile } from '../../pipeline/options.js';
import type { FileReport } from '../../pipeline/report/report.js';

export type TaskOptions = Omit<CheckSourceOptions, 'cancelled' | 'findFile' | 'configuration' | 'onConfigured'> & {
  timeout: number;
  memory: number;
};

export interface Task {
  file: ConfiguredFile;
  options: TaskOptions;
  /** The called processes that have been looked for, each with its file if it has one. */
  called: { processId: string; file?: CalledFile & ConfiguredFile }[];
}

/** `wanted`: the file calls processes that have not been looked for. It is to be sent again with them. */
export type TaskAnswer = { report: FileReport; usage?: EntryUsage } | { wanted: string[] };

export interface TaskRunner {
  /** How many tasks it takes at once. */
  capacity: number;
  /** Trouble with one file is a report. A rejection means that the run cannot go on. */
  run(task: Task): Promise<TaskAnswer>;
  /** Drops the tasks that are under way. */
  close(): Promise<void>;
}
