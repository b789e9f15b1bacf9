/** A thread of the pool: bytes in, a finished HTTP answer out. */
import { analyse } from '../src/analysis/analyse.js';
import { checkNetwork } from '../src/solver/check.js';
import type { Answer, Job, Order } from './job.js';
import { readAnalysisRequest, readCheckRequest } from './read-request.js';
import { Refusal } from './refusal.js';
import { JobSignal } from './signal.js';

async function carryOut(job: Job, cancelled: () => boolean): Promise<object> {
  const options = { ...job.options, cancelled };
  switch (job.kind) {
    case 'check':
      return checkNetwork(readCheckRequest(job.body), options);
    case 'analyse': {
      const { network, question } = readAnalysisRequest(job.body);
      return analyse(network, question, options);
    }
  }
}

export default async function work({ job, signal: buffer }: Order): Promise<Answer> {
  const signal = new JobSignal(buffer);
  signal.start();
  try {
    return { status: 200, json: JSON.stringify(await carryOut(job, () => signal.cancelled)) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { status: error.status, json: JSON.stringify(error) };
  }
}
