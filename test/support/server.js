import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../dist/ontime.js', import.meta.url));

/** Runs the built `ontime serve` on a free port, unless `args` name one. `url` ends in a slash. */
export async function startServer(...args) {
  const child = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', ...args]);
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        output += chunk;
        const found = /is at (http:\S+)\s/.exec(output);
        if (found) resolve(found[1]);
      });
    closed.then(([status]) => reject(Object.assign(new Error(output), { status })), reject);
  });
  return {
    url,
    port: new URL(url).port,
    output: () => output,
    async stop() {
      child.kill();
      await closed;
    },
  };
}

/** One server for the tests of a block. Its fields are set before the first of them. */
export function useServer(...args) {
  const server = {};
  beforeAll(async () => Object.assign(server, await startServer(...args)));
  afterAll(() => server.stop?.());
  return server;
}
