/** Starts the server: its socket, its workers and its app. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { ThreadPool } from '../src/workers/thread-pool.js';
import { createApp, type AppSettings } from './app.js';
import type { HttpAnswer, Job } from './workers/job.js';
import { RequestQueue } from './workers/request-queue.js';

export interface ServerSettings extends Omit<AppSettings, 'page'> {
  host: string;
  port: number;
}

export interface RunningServer {
  url: string;
  /** Whether only this machine can reach it. */
  loopback: boolean;
  close(): Promise<void>;
}

/** A client that sends its body slowly holds a place in the queue, so it does not get long. */
const UPLOAD_MILLISECONDS = 60_000;
/** Longer than clients keep a connection, so that it never closes under a request. */
const IDLE_MILLISECONDS = 65_000;

export async function startServer(settings: ServerSettings): Promise<RunningServer> {
  const server = createServer({ requestTimeout: UPLOAD_MILLISECONDS, keepAliveTimeout: IDLE_MILLISECONDS });
  await once(server.listen(settings.port, settings.host), 'listening');

  // The build puts this module, the worker and the page side by side.
  const entry = new URL('server-worker.js', import.meta.url);
  const page = new URL('page/', import.meta.url);
  const { workers, megabytes } = settings.quotas;
  const pool = new ThreadPool<Job, HttpAnswer>({ entry, size: workers, megabytes, keepWarm: true });
  const hosts = [settings.host, ...settings.hosts];
  server.on('request', createApp(new RequestQueue(pool, settings.quotas), { ...settings, page, hosts }));

  const { address, port } = server.address() as AddressInfo;
  const reachable = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return {
    url: `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}/`,
    loopback: address === '::1' || address.startsWith('127.'),
    async close() {
      server.close();
      server.closeAllConnections();
      await pool.close();
    },
  };
}
