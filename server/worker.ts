/** A thread of the pool: bytes in, a finished HTTP answer out. */
import { createNetwork } from '../src/network/network.js';
import { checkNetwork } from '../src/solver/check.js';
import type { Answer, Order } from './job.js';
import { Refusal } from './refusal.js';
import { JobSignal } from './signal.js';

export default function work({ job, signal: buffer }: Order): Answer {
  const signal = new JobSignal(buffer);
  signal.start();
  try {
    const network = createNetwork(JSON.parse(new TextDecoder().decode(job.body)));
    const result = checkNetwork(network, { ...job.options, cancelled: () => signal.cancelled });
    return { status: 200, json: JSON.stringify(result) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const refusal = new Refusal('invalid-network', error.message);
    return { status: refusal.status, json: JSON.stringify(refusal) };
  }
}
