/** `ontime serve`: the modeler page and the checker server. */
import { DEFAULT_LIMITS } from '../../server/limits.js';
import { startServer } from '../../server/start.js';
import { printable } from './printable.js';

export interface ServeOptions {
  port: number;
  host: string;
  allowOrigin?: string[];
  allowHost?: string[];
  timeout?: number;
  jobs?: number;
}

export async function serve(options: ServeOptions): Promise<void> {
  const server = await startServer({
    host: options.host,
    port: options.port,
    hosts: options.allowHost ?? [],
    origins: options.allowOrigin ?? [],
    limits: DEFAULT_LIMITS,
    report: (error) => process.stderr.write(`ontime: ${printable(String(error))}\n`),
  });
  process.stdout.write(`The modeler is at ${server.url}\n`);
}
