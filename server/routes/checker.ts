/** The routes that solve, under /api/v1. */
import { Router } from 'express';
import { readBody } from '../http/body.js';
import { ANALYSIS_PARAMETERS, CHECK_PARAMETERS, readOptions, type Parameters } from '../http/check-options.js';
import type { Answer } from '../workers/job.js';
import type { Limits } from '../quotas.js';
import { Stopped } from '../workers/pool.js';
import type { Queue } from '../workers/queue.js';
import { only } from './only.js';

export function checkerRoutes(queue: Queue, limits: Limits): Router {
  const router = Router();

  /** A job whose worker had to be ended gets the same answer, `open`, as one that stopped by itself. */
  function solve(kind: 'check' | 'analyse', parameters: Parameters, open: object): void {
    const asOpen = (error: unknown): Answer => {
      if (!(error instanceof Stopped)) throw error;
      return { status: 200, json: JSON.stringify({ ...open, cause: error.cause, reason: error.message }) };
    };
    router
      .route(`/${kind}`)
      .post(async (request, response) => {
        const options = readOptions(request.url, parameters);
        const body = (): Promise<Buffer> => readBody(request, response, 'application/json', limits.bodyBytes);
        const answer = await queue.run(response, async () => ({ kind, body: await body(), options })).catch(asOpen);
        response.status(answer.status).type('json').send(answer.json);
      })
      .all(only('POST'));
  }

  solve('check', CHECK_PARAMETERS, { verdict: 'unknown' });
  solve('analyse', ANALYSIS_PARAMETERS, { found: 'nothing' });
  return router;
}
