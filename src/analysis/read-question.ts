/** Checks a question that came as JSON. */
import type { Network } from '../network/network.js';
import type { BoundReference, ThresholdQuestion, Question } from './question.js';

export class QuestionError extends Error {
  constructor(
    readonly place: string,
    readonly reason: string,
  ) {
    super(`${place}: ${reason}`);
  }
}

export function readQuestion(json: unknown, network: Network): Question {
  const { ask } = fieldsOf(json, 'question');
  if (ask === 'edge') return readThresholdQuestion(json, network);
  if (ask !== 'breaking-run' && ask !== 'starts')
    throw new QuestionError('question.ask', 'must be "edge", "breaking-run" or "starts".');
  fieldsOf(json, 'question', ['ask']);
  return { ask };
}

function readThresholdQuestion(json: unknown, network: Network): ThresholdQuestion {
  const fields = fieldsOf(json, 'question', ['ask', 'bounds', 'least', 'most', 'conflict']);
  if (!Array.isArray(fields.bounds) || fields.bounds.length === 0)
    throw new QuestionError('question.bounds', 'must be a list of at least one bound.');
  const bounds = fields.bounds.map((bound, index) => readBound(bound, `question.bounds[${index}]`, network));
  if (new Set(bounds.map(({ list, index, side }) => `${list} ${index} ${side}`)).size < bounds.length)
    throw new QuestionError('question.bounds', 'must name each bound once.');
  const [least, most] = [amountOf(fields.least, 'question.least'), amountOf(fields.most, 'question.most')];
  if (least !== undefined && most !== undefined && least > most)
    throw new QuestionError('question.least', 'must not be above "most".');
  return { ask: 'edge', bounds, least, most, conflict: flagOf(fields.conflict, 'question.conflict') };
}

function readBound(json: unknown, place: string, network: Network): BoundReference {
  const { list, index, side, rigid } = fieldsOf(json, place, ['list', 'index', 'side', 'rigid']);
  if (list !== 'constraints' && list !== 'contingentLinks')
    throw new QuestionError(`${place}.list`, 'must be "constraints" or "contingentLinks".');
  if (typeof index !== 'number' || network[list][index] === undefined)
    throw new QuestionError(`${place}.index`, `must be a position in the network's "${list}", counted from 0.`);
  if ((side !== 'min' && side !== 'max') || network[list][index][side] === undefined)
    throw new QuestionError(`${place}.side`, `must be "min" or "max", and one that ${list}[${index}] has.`);
  return { list, index, side, rigid: flagOf(rigid, `${place}.rigid`) };
}

function fieldsOf(json: unknown, place: string, known?: string[]): Record<string, unknown> {
  if (typeof json !== 'object' || json === null || Array.isArray(json))
    throw new QuestionError(place, 'must be an object.');
  const unexpected = known && Object.keys(json).find((key) => !known.includes(key));
  if (unexpected !== undefined)
    throw new QuestionError(place, `has no field ${JSON.stringify(unexpected)}. Its fields are ${known!.join(', ')}.`);
  return json as Record<string, unknown>;
}

function amountOf(json: unknown, place: string): number | undefined {
  if (json === undefined || Number.isSafeInteger(json)) return json as number | undefined;
  throw new QuestionError(place, 'must be a whole number.');
}

function flagOf(json: unknown, place: string): boolean | undefined {
  if (json === undefined || typeof json === 'boolean') return json;
  throw new QuestionError(place, 'must be true or false.');
}
