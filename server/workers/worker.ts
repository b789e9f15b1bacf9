/** The entry of a worker's thread: bytes in, a finished HTTP answer out. */
import { analyse } from '../../src/analysis/analyse.js';
import { ConfigurationError } from '../../src/configuration/configuration-error.js';
import { checkNetwork } from '../../src/solver/check.js';
import { prepareCheck } from '../../src/solver/method-selection/prepare.js';
import type { HttpAnswer, Job } from './job.js';
import { readAnalysisRequest, readCheckRequest } from '../http/read-request.js';
import { Refusal } from '../http/refusal.js';
import { answerJobs } from '../../src/workers/answer-jobs.js';

/** A server that only checks networks never loads the BPMN reader. */
const folderJobs = (): Promise<typeof import('./folder-jobs.js')> => import('./folder-jobs.js');

async function carryOut(job: Job, cancelled: () => boolean): Promise<object> {
  const options = { ...job.options, cancelled };
  switch (job.kind) {
    case 'check':
      await prepareCheck(options);
      return checkNetwork(readCheckRequest(job.body), options);
    case 'analyse': {
      const { network, question } = readAnalysisRequest(job.body);
      return analyse(network, question, options);
    }
    case 'list':
      return (await folderJobs()).listingOf(job.served, job.config);
    case 'verdict':
      return (await folderJobs()).checkServedModel(job.served, job.path, options, job.config);
    case 'called':
      return (await folderJobs()).findCalled(job.served, job.path, job.process, job.config);
  }
}

async function answer(job: Job, cancelled: () => boolean): Promise<HttpAnswer> {
  try {
    return { status: 200, json: JSON.stringify(await carryOut(job, cancelled)) };
  } catch (error) {
    const refusal = error instanceof ConfigurationError ? new Refusal('file-error', error.message) : error;
    if (!(refusal instanceof Refusal)) throw error;
    return { status: refusal.status, json: JSON.stringify(refusal) };
  }
}

export default answerJobs(answer);
