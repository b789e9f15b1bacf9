import type { CheckOptions } from '../../src/solver/result.js';
import type { Served } from '../files/served.js';

/** What a worker is asked. Bodies stay bytes until they reach it, since parsing a large one would stall the server. */
export type Job = { options: CheckOptions } & (
  | { kind: 'check' | 'analyse'; body: Uint8Array }
  | { kind: 'list'; served: Served }
  | { kind: 'verdict'; served: Served; path: string }
  | { kind: 'called'; served: Served; path: string; process: string }
);

export interface Order {
  job: Job;
  /** The buffer of a `JobSignal`. */
  signal: SharedArrayBuffer;
}

/** A finished HTTP answer. */
export interface HttpAnswer {
  status: number;
  json: string;
}
