/** The entry of the thread on which the rules of bpmnlint have a model checked. */
import { diagnostic } from '../../../src/bpmn/codes.js';
import type { Reading } from '../../../src/bpmn/read/model-of.js';
import { Deadline } from '../../../src/common/deadline.js';
import { calledProcessFinder } from '../../../src/files/called-processes.js';
import { Configurations } from '../../../src/files/configurations.js';
import { checkBpmn } from '../../../src/pipeline/check/check-bpmn.js';
import type { CheckFileOptions, CheckSourceOptions } from '../../../src/pipeline/options.js';
import { failedWith, stoppedBy, type FileFindings } from '../../../src/pipeline/report/verdict-report.js';
import { answerJobs } from '../../../src/workers/answer-jobs.js';
import type { LintOptions } from './options.js';

export interface LintJob {
  reading: Reading;
  options: LintOptions & CheckSourceOptions;
}

/** The called files are searched once for a whole run, and again only if the configuration changes. */
const finders = new Map<string, Pick<CheckFileOptions, 'findFile'>>();

async function check({ reading, options: { called, config: choice, ...options } }: LintJob): Promise<FileFindings> {
  const key = JSON.stringify([called, choice, options.configuration]);
  // bpmnlint does not tell a rule which file it is reading, so distances count from the working folder.
  const finder = finders.get(key) ?? (await calledProcessFinder(called, '.', new Configurations({ choice })));
  if ('problem' in finder) return stoppedBy(diagnostic('no-files', `In the option "called", ${finder.problem}`));
  finders.set(key, finder);
  const { findings } = await checkBpmn(reading, { ...options, ...finder }, new Deadline(options.timeout));
  return findings;
}

export default answerJobs((job: LintJob) => check(job).catch(failedWith));
