import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { startProgram } from './running-command.js';
import { scratchFolder } from './scratch.js';

export function describeWithRedis(name, body) {
  if (spawnSync('redis-server', ['--version']).status === 0) return describe(name, body);
  process.stderr.write(`SKIPPED for want of Redis: ${name}. Put redis-server on PATH.\n`);
  return describe.skip(name, body);
}

/** A redis-server of the test's own, on loopback, that writes nothing to disk. */
export async function startRedis(flags = [], port = undefined) {
  port ??= await freePort();
  const address = ['--bind', '127.0.0.1', '--port', `${port}`];
  const server = startProgram('redis-server', [...address, '--save', '', ...flags], { cwd: scratchFolder() });
  await server.printed(/Ready to accept connections/);
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    async stop() {
      server.child.kill('SIGKILL');
      await server.ended;
    },
  };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
