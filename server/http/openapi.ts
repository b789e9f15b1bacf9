/** The description of /api/v1, put together from the definitions that the routes themselves use. */
import { version } from '../../package.json';
import { ANALYSIS_PARAMETERS, CHECK_PARAMETERS, type QueryParameters } from './check-options.js';
import schemas from './openapi-schemas.json';
import { STATUS, type RefusalCode } from './refusal.js';

const json = (schema: object): object => ({ 'application/json': { schema } });
const named = (name: keyof typeof schemas): object => ({ $ref: `#/components/schemas/${name}` });
const answer = (description: string, schema: object): object => ({ description, content: json(schema) });

const GUARDS: RefusalCode[] = ['forbidden-host', 'forbidden-origin'];
const OF_ANY_BODY: RefusalCode[] = ['bad-request', 'invalid-option', 'invalid-network', 'too-large', 'wrong-type'];

function refusals(codes: RefusalCode[]): object {
  const withStatus = (status: number): string => codes.filter((code) => STATUS[code] === status).join(', ');
  return Object.fromEntries(
    codes.map((code) => [STATUS[code], answer(`Refused: ${withStatus(STATUS[code])}.`, named('Refusal'))]),
  );
}

function solvingOperation(parameters: QueryParameters, body: object, result: object, ...more: RefusalCode[]): object {
  return {
    parameters: Object.entries(parameters).map(([name, { description, schema }]) => ({
      name,
      in: 'query',
      description,
      schema,
    })),
    requestBody: { required: true, content: json(body) },
    responses: { 200: result, ...refusals([...GUARDS, ...OF_ANY_BODY, ...more, 'failed', 'busy']) },
  };
}

function readOnlyPath(operationId: string, summary: string, schema: object = { type: 'object' }): object {
  return { get: { operationId, summary, responses: { 200: answer(summary, schema), ...refusals(GUARDS) } } };
}

export const openApi = {
  openapi: '3.1.0',
  info: {
    title: 'ontime checker',
    version,
    description:
      'Checks conditional temporal networks for dynamic consistency: ontime-network/1, and ontime-network/2, which adds calendars and may name one start in start.at. Closing a request stops its work.',
    license: { name: 'MIT', identifier: 'MIT' },
  },
  servers: [{ url: '/api/v1' }],
  security: [],
  paths: {
    '/check': {
      post: {
        operationId: 'check',
        summary: 'Decide whether a network is dynamically consistent.',
        ...solvingOperation(
          CHECK_PARAMETERS,
          { $ref: 'schemas/network.json' },
          answer('The verdict and its evidence.', named('CheckResult')),
        ),
      },
    },
    '/analyse': {
      post: {
        operationId: 'analyse',
        summary:
          'Answer a question that takes many checks: slack, a least repair, the run that breaks a network, or its safe starts.',
        ...solvingOperation(
          ANALYSIS_PARAMETERS,
          named('AnalysisRequest'),
          answer('The answer, or why there is none.', named('AnalysisAnswer')),
          'invalid-question',
        ),
      },
    },
    '/health': readOnlyPath('health', 'The load and the quotas of the server.', named('Health')),
    '/openapi.json': readOnlyPath('openApi', 'This description.'),
    '/schemas/network.json': readOnlyPath('networkSchema', 'The JSON Schema of a network.'),
    '/schemas/report.json': readOnlyPath('reportSchema', 'The JSON Schema of the report of "ontime check".'),
  },
  components: { schemas },
};
