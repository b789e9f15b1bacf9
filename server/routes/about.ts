/** The routes by which the server describes itself, under /api/v1. None of them waits for a worker. */
import { Router } from 'express';
import { version } from '../../package.json';
import networkSchema from '../../src/formats/json/network.schema.json';
import reportSchema from '../../src/pipeline/report/report.schema.json';
import type { Quotas } from '../quotas.js';
import { openApi } from '../http/openapi.js';
import type { RequestQueue } from '../workers/request-queue.js';
import { allowedMethodsOnly } from '../http/allowed-methods.js';

export function aboutRoutes(queue: RequestQueue, quotas: Quotas): Router {
  const router = Router();
  const answers = {
    '/health': () => ({ status: 'ok', version, ...queue.load, limits: quotas }),
    '/openapi.json': () => openApi,
    '/schemas/network.json': () => networkSchema,
    '/schemas/report.json': () => reportSchema,
  };
  for (const [path, answer] of Object.entries(answers))
    router
      .route(path)
      .get((_request, response) => response.json(answer()))
      .all(allowedMethodsOnly('GET'));
  return router;
}
