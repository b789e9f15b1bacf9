/** The routes that solve, under /api/v1. */
import { Router } from 'express';
import { readBody } from '../http/body.js';
import { ANALYSIS_PARAMETERS, CHECK_PARAMETERS, readOptions, type QueryParameters } from '../http/check-options.js';
import type { HttpAnswer } from '../workers/job.js';
import type { Quotas } from '../quotas.js';
import { ThreadStopped } from '../../src/workers/thread-stopped.js';
import type { RequestQueue } from '../workers/request-queue.js';
import { allowedMethodsOnly } from '../http/allowed-methods.js';

export function checkerRoutes(queue: RequestQueue, quotas: Quotas): Router {
  const router = Router();

  /** A job whose worker had to be ended gets the same answer, `undecided`, as one that stopped by itself. */
  function solve(kind: 'check' | 'analyse', parameters: QueryParameters, undecided: object): void {
    const asUndecided = (error: unknown): HttpAnswer => {
      if (!(error instanceof ThreadStopped)) throw error;
      return { status: 200, json: JSON.stringify({ ...undecided, cause: error.cause, reason: error.message }) };
    };
    router
      .route(`/${kind}`)
      .post(async (request, response) => {
        const options = readOptions(request.url, parameters);
        const body = (): Promise<Buffer> => readBody(request, response, 'application/json', quotas.bodyBytes);
        const answer = await queue
          .run(response, async () => ({ kind, body: await body(), options }))
          .catch(asUndecided);
        response.status(answer.status).type('json').send(answer.json);
      })
      .all(allowedMethodsOnly('POST'));
  }

  solve('check', CHECK_PARAMETERS, { verdict: 'unknown' });
  solve('analyse', ANALYSIS_PARAMETERS, { found: 'nothing' });
  return router;
}
