/** The Express app: the guards, the routes and the page, in the order in which a request meets them. */
import { fileURLToPath } from 'node:url';
import express, { type ErrorRequestHandler, type Express } from 'express';
import type { ConfigurationChoice } from '../src/files/find-configuration.js';
import { allowedPagesOnly, knownHostsOnly, ownPageOnly, protectiveHeaders } from './http/guard.js';
import type { Quotas } from './quotas.js';
import { ThreadStopped } from '../src/workers/thread-stopped.js';
import type { RequestQueue } from './workers/request-queue.js';
import { Refusal } from './http/refusal.js';
import { aboutRoutes } from './routes/about.js';
import { checkerRoutes } from './routes/checker.js';
import { servedRoutes } from './routes/served.js';
import type { Served } from './files/served.js';

export interface AppSettings {
  /** The folder of the built modeler page. */
  page: URL;
  /** Host names that it answers to, besides localhost and addresses. */
  hosts: string[];
  /** Other pages that may use the checker. */
  origins: string[];
  served?: Served;
  config?: ConfigurationChoice;
  quotas: Quotas;
  /** Told of each failure that is the server's own fault. */
  report(error: unknown): void;
}

export function createApp(queue: RequestQueue, settings: AppSettings): Express {
  const { quotas } = settings;
  const app = express().disable('x-powered-by').disable('etag');
  app.use(protectiveHeaders, knownHostsOnly(settings.hosts));
  app.use('/api/v1', allowedPagesOnly(settings.origins), checkerRoutes(queue, quotas), aboutRoutes(queue, quotas));
  app.use('/served', ownPageOnly, servedRoutes(queue, settings.served, settings.config));
  app.use(express.static(fileURLToPath(settings.page), { cacheControl: false }));
  app.use((request) => {
    throw new Refusal('not-found', `There is nothing at ${request.path}. /api/v1/openapi.json lists the routes.`);
  });
  app.use(answerError(settings.report));
  return app;
}

function answerError(report: AppSettings['report']): ErrorRequestHandler {
  const refusalFor = (error: unknown): Refusal => {
    if (error instanceof Refusal) return error;
    if (error instanceof ThreadStopped) return new Refusal('stopped', error.message);
    if (error instanceof URIError) return new Refusal('bad-request', 'The path is not properly percent-encoded.');
    report(error);
    return new Refusal('failed', `The server failed: ${error instanceof Error ? error.message : String(error)}`);
  };
  return (error, _request, response, next) => {
    if (response.headersSent) return next(error);
    const refusal = refusalFor(error);
    response.status(refusal.status).json(refusal);
  };
}
