/** The routes by which the modeler page reaches the user's files. They are the page's own, and no part of the API. */
import { Router, type Request, type Response } from 'express';
import { MAX_FILE_BYTES } from '../../src/bpmn/xml/file-size.js';
import type { ConfigurationChoice } from '../../src/files/find-configuration.js';
import { readBody } from '../http/body.js';
import type { Job } from '../workers/job.js';
import { ModelFiles } from '../files/model-files.js';
import { configurationFor } from '../files/served-configuration.js';
import type { RequestQueue } from '../workers/request-queue.js';
import { Refusal } from '../http/refusal.js';
import type { Served } from '../files/served.js';
import { allowedMethodsOnly } from '../http/allowed-methods.js';

const BYTES = 'application/octet-stream';

function parameter(request: Request, name: string): string {
  const value = request.query[name];
  if (typeof value === 'string') return value;
  throw new Refusal('invalid-option', `Give the parameter ${name}, once.`, { place: `?${name}` });
}

/** The version that a save may replace, or nothing for a new file. A save that states neither is refused. */
function expectedVersion(request: Request): string | undefined {
  const version = request.get('if-match');
  if (version || request.get('if-none-match') === '*') return version || undefined;
  throw new Refusal('version-needed', 'Send If-Match with the ETag of the file, or "If-None-Match: *" for a new one.');
}

export function servedRoutes(queue: RequestQueue, served: Served | undefined, config: ConfigurationChoice): Router {
  const router = Router();
  router.get('/configuration', async (request, response) => {
    response.set('Cache-Control', 'no-store').json(await configurationFor(served, parameter(request, 'path'), config));
  });
  if (!served)
    return router.get('/listing', (_, response) => response.json({ serves: 'nothing', name: '', id: '', paths: [] }));

  const files = new ModelFiles(served);
  const inWorker = async (response: Response, job: Job): Promise<void> => {
    const { status, json } = await queue.run(response, async () => job);
    response.status(status).type('json').send(json);
  };
  const common = { served, config, options: {} };

  router.get('/listing', (_request, response) => inWorker(response, { ...common, kind: 'list' }));
  router.get('/verdict', (request, response) =>
    inWorker(response, { ...common, kind: 'verdict', path: parameter(request, 'path') }),
  );
  router.get('/called', (request, response) => {
    const [path, process] = [parameter(request, 'from'), parameter(request, 'process')];
    return inWorker(response, { ...common, kind: 'called', path, process });
  });
  router
    .route('/file')
    .get(async (request, response) => {
      const { bytes, version } = await files.read(parameter(request, 'path'));
      response.set({ ETag: version, 'Cache-Control': 'no-store' }).type(BYTES).send(bytes);
    })
    .put(async (request, response) => {
      const [path, expected] = [parameter(request, 'path'), expectedVersion(request)];
      const version = await files.save(path, await readBody(request, response, BYTES, MAX_FILE_BYTES), expected);
      response.status(204).set('ETag', version).end();
    })
    .all(allowedMethodsOnly('GET', 'PUT'));
  return router;
}
