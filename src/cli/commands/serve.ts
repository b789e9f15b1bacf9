/** `ontime serve`: the modeler page and the checker server. */
import { availableParallelism } from 'node:os';
import { servedAt, type Served } from '../../../server/files/served.js';
import { startServer } from '../../../server/start.js';
import { printable } from '../../common/printable.js';
import type { ConfigurationFlags } from '../flags/configuration.js';
import type { ServeFlags } from '../flags/serve.js';
import { UsageError } from '../usage-error.js';

const say = (stream: NodeJS.WriteStream, line: string): void => void stream.write(`${printable(line)}\n`);

/** As a browser spells it in the Origin header. */
function originOf(text: string): string {
  if (/^file:\/{0,3}$/i.test(text)) return 'file://';
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.host && !text.includes('*')) return `${url.protocol}//${url.host}`;
  throw new UsageError(`--allow-origin takes one origin, such as http://localhost:3000 or file://, not "${text}".`);
}

function hostNameOf(text: string): string {
  if (/^[\w-]+(\.[\w-]+)*$/.test(text)) return text;
  throw new UsageError(`--allow-host takes a host name without a port, such as checker.example.org, not "${text}".`);
}

function open(path: string): Promise<Served> {
  return servedAt(path).catch((error: NodeJS.ErrnoException) => {
    const isMissing = error.code === 'ENOENT' || error.code === 'ENOTDIR';
    throw new UsageError(`${path} cannot be served. ${isMissing ? 'There is no such file or folder.' : error.message}`);
  });
}

function explainListening(error: NodeJS.ErrnoException, { host, port }: ServeFlags): never {
  const noAddress = `${host} is not an address of this machine. Name another with --host, or leave it out.`;
  const explanation = {
    EADDRINUSE: `Port ${port} is in use, perhaps by another "ontime serve". Stop that, or add --port 0 for any free port.`,
    EACCES: `You may not listen on port ${port}. Choose one from 1024 up with --port.`,
    EADDRNOTAVAIL: noAddress,
    ENOTFOUND: noAddress,
    EAI_AGAIN: noAddress,
  }[error.code ?? ''];
  throw explanation ? new Error(explanation) : error;
}

export async function serveCommand(path: string | undefined, flags: ServeFlags & ConfigurationFlags): Promise<void> {
  // An empty host would mean every address.
  if (flags.host.trim() === '') throw new UsageError('--host takes an address, such as 127.0.0.1 or 0.0.0.0.');
  const served = path === undefined ? undefined : await open(path);
  const server = await startServer({
    host: flags.host,
    port: flags.port,
    hosts: (flags.allowHost ?? []).map(hostNameOf),
    origins: (flags.allowOrigin ?? []).map(originOf),
    served,
    config: flags.configurations.options.choice,
    quotas: {
      bodyBytes: flags.maxBody * 2 ** 20,
      seconds: flags.timeout,
      megabytes: flags.memory,
      // Two at least, so that a search for repairs never holds up the next verdict.
      workers: flags.jobs ?? Math.min(4, Math.max(2, availableParallelism())),
      queue: flags.maxWaiting,
    },
    report: (error) => say(process.stderr, `ontime: a request failed: ${String(error)}`),
  }).catch((error) => explainListening(error, flags));

  if (!server.loopback) {
    const power = served ? `read and change the models in ${served.path}` : 'use this server';
    say(process.stderr, `ontime: whoever can reach this machine can ${power}. It asks for no password.`);
  }
  if (served) say(process.stdout, `Serving ${served.path}`);
  for (const { name } of await flags.configurations.loaded) say(process.stdout, `The configuration is ${name}`);
  say(process.stdout, `The modeler is at ${server.url} (Ctrl-C stops it)`);
  // Closing rather than dying lets a save that has begun come to its end.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
}
