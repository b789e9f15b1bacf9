/** What passes between the request thread and a worker. */
import type { CheckOptions } from '../../src/solver/result.js';
import type { ConfigurationChoice } from '../../src/files/find-configuration.js';
import type { Served } from '../files/served.js';

/** What a worker is asked. Bodies stay bytes until they reach it, since parsing a large one would stall the server. */
export type Job = { options: CheckOptions; config?: ConfigurationChoice } & (
  | { kind: 'check' | 'analyse'; body: Uint8Array }
  | { kind: 'list'; served: Served }
  | { kind: 'verdict'; served: Served; path: string }
  | { kind: 'called'; served: Served; path: string; process: string }
);

/** A finished HTTP answer. */
export interface HttpAnswer {
  status: number;
  json: string;
}
