/** The public routes, under /api/v1. */
import { Router, type Request, type RequestHandler } from 'express';
import { version } from '../../package.json';
import type { CheckResult } from '../../src/solver/result.js';
import { readBody } from '../body.js';
import { readCheckOptions } from '../check-options.js';
import type { Answer } from '../job.js';
import type { Limits } from '../limits.js';
import { Stopped } from '../pool.js';
import type { Queue } from '../queue.js';
import { Refusal } from '../refusal.js';

const queryOf = (request: Request): URLSearchParams => new URLSearchParams(request.url.replace(/^[^?]*/, ''));

const only =
  (method: string): RequestHandler =>
  (request, response) => {
    response.set('Allow', method);
    throw new Refusal('wrong-method', `This route takes ${method}, not ${request.method}.`);
  };

/** A check whose worker had to be ended is still a check without an answer, as if it had stopped by itself. */
function asUnknown(error: unknown): Answer {
  if (!(error instanceof Stopped)) throw error;
  const result: CheckResult = { verdict: 'unknown', cause: error.cause, reason: error.message };
  return { status: 200, json: JSON.stringify(result) };
}

export function checkerRoutes(queue: Queue, limits: Limits): Router {
  const router = Router();
  router
    .route('/check')
    .post(async (request, response) => {
      const options = readCheckOptions(queryOf(request));
      const body = (): Promise<Buffer> => readBody(request, response, 'application/json', limits.bodyBytes);
      const { status, json } = await queue
        .run(response, async () => ({ kind: 'check', body: await body(), options }))
        .catch(asUnknown);
      response.status(status).type('json').send(json);
    })
    .all(only('POST'));
  router
    .route('/health')
    .get((_request, response) => void response.json({ status: 'ok', version, ...queue.load, limits }))
    .all(only('GET'));
  return router;
}
