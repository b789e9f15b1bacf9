import Ajv from 'ajv/dist/2020.js';
import { chain, pigeonholes, send } from '../support/load.js';
import { useServer } from '../support/server.js';

const server = useServer('--jobs', '1', '--max-body', '2', '--timeout', '9', '--memory', '512', '--max-waiting', '7');
const get = async (path) => (await send(`${server.url}api/v1/${path}`)).json;

test('health states the quotas', async () => {
  const limits = { workers: 1, bodyBytes: 2 * 2 ** 20, seconds: 9, megabytes: 512, queue: 7 };
  expect(await get('health')).toMatchObject({ status: 'ok', limits });
});

test('real requests and answers are as the OpenAPI description says', async () => {
  const description = await get('openapi.json');
  const ajv = new Ajv({ strict: false })
    .addSchema(description, `${server.url}api/v1/openapi.json`)
    .addSchema({ ...(await get('schemas/network.json')), $id: `${server.url}api/v1/schemas/network.json` });
  const faultsOf = (part, value) => {
    const validate = ajv.getSchema(`${server.url}api/v1/openapi.json#/paths/${part}/content/application~1json/schema`);
    return validate(value) ? [] : validate.errors;
  };

  const limit = { list: 'constraints', index: 0, side: 'max' };
  const ask = (needed, question) => ['analyse', { network: chain([5, 5], needed), question }];
  const calls = [
    ['check', chain([5], 5)],
    ['check', chain([5], 4)],
    ['check?timeout=0.001', pigeonholes()],
    ['check?what=1', chain([5], 5)],
    ask(8, { ask: 'edge', bounds: [limit] }),
    ask(12, { ask: 'edge', bounds: [limit], least: 0 }),
    ask(8, { ask: 'edge', bounds: [limit], most: 1 }),
    ask(8, { ask: 'breaking-run' }),
    ...Object.entries(description.paths).flatMap(([path, methods]) => (methods.get ? [[path.slice(1)]] : [])),
  ];
  const seen = [];
  for (const [route, body] of calls) {
    const { status, json, outcome } = await send(`${server.url}api/v1/${route}`, { body });
    const operation = `~1${route.split('?')[0].replace('/', '~1')}/${body ? 'post' : 'get'}`;
    if (body) expect(faultsOf(`${operation}/requestBody`, body)).toEqual([]);
    expect(faultsOf(`${operation}/responses/${status}`, json)).toEqual([]);
    seen.push(outcome ?? json.found ?? status);
  }
  expect(seen.join(' ')).toBe('consistent inconsistent unknown invalid-option edge always never run 200 200 200 200');
  expect(faultsOf('~1check/post/requestBody', { timePoints: 1 })).not.toEqual([]);
});

test('the schema of the report takes a report, and no other object', async () => {
  const validate = new Ajv({ strict: false }).compile(await get('schemas/report.json'));
  expect([{ format: 'ontime-report/1', files: [] }, {}].map((value) => validate(value))).toEqual([true, false]);
});
