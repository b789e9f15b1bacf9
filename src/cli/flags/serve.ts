/** The flags of `ontime serve`. */
import type { Command } from 'commander';
import { DEFAULT_PORT } from '../../common/default-port.js';
import { repeatable, seconds, wholeNumber } from './values.js';

export interface ServeFlags {
  port: number;
  host: string;
  allowOrigin?: string[];
  allowHost?: string[];
  timeout: number;
  memory: number;
  jobs?: number;
  maxBody: number;
  maxWaiting: number;
}

export function withServeFlags(command: Command): Command {
  return command
    .option('-p, --port <number>', 'the port; 0 takes any free one', wholeNumber(0, 65535), DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--allow-origin <origin>', 'a page that may have networks checked; file:// for Camunda Modeler', repeatable)
    .option('--allow-host <name>', 'a host name to answer to, besides localhost', repeatable)
    .option('--timeout <seconds>', 'the longest that one request is solved for', seconds, 30)
    .option('--memory <megabytes>', 'the memory of each worker', wholeNumber(64), 1024)
    .option('-j, --jobs <count>', 'requests at a time (default: one for each core, from 2 to 4)', wholeNumber(1, 256))
    .option('--max-body <megabytes>', 'the largest network that is taken', wholeNumber(1, 256), 32)
    .option('--max-waiting <count>', 'requests that may wait for a worker', wholeNumber(0), 64);
}
