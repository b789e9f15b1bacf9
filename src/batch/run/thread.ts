/** The entry of a thread that checks files for `ontime check` and `ontime worker`. */
import type { EntryUsage } from '../../bpmn/configured/model-configuration.js';
import { checkSource } from '../../pipeline/check/check-source.js';
import { answerJobs } from '../../workers/answer-jobs.js';
import { tuneCompiler } from '../../workers/compiler-settings.js';
import type { TaskAnswer, Task } from './task.js';

/** The check stops early if it meets a called process that the task does not carry, and asks for that instead. */
async function check({ file, options, called }: Task): Promise<TaskAnswer> {
  const wanted = new Set<string>();
  let usage: EntryUsage | undefined;
  const report = await checkSource(file, {
    ...options,
    findFile(id) {
      const known = called.find(({ processId }) => processId === id);
      if (!known) wanted.add(id);
      return known?.file;
    },
    onConfigured: (found) => (usage = found),
    cancelled: () => wanted.size > 0,
  });
  return wanted.size > 0 ? { wanted: [...wanted] } : { report, ...(usage && { usage }) };
}

tuneCompiler();

export default answerJobs(check);
