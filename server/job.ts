import type { CheckOptions } from '../src/solver/result.js';

/** What a worker is asked. Bodies stay bytes until they reach it, since parsing a large one would stall the server. */
export type Job = { kind: 'check' | 'analyse'; body: Uint8Array; options: CheckOptions };

export interface Order {
  job: Job;
  /** The buffer of a `JobSignal`. */
  signal: SharedArrayBuffer;
}

/** A finished HTTP answer. */
export interface Answer {
  status: number;
  json: string;
}
