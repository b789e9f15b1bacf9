/** What a gateway has found out about the answers that it depends on. */
import type { FlowNode } from '../../model.js';
import type { Runs } from '../draft/bdd.js';
import type { Moment, Token } from '../draft/draft.js';
import type { Place } from '../place.js';
import type { Answer } from './answer.js';
import type { Question } from './named-flows.js';

/** An answer, in the runs in which it is the one that counts. */
export interface CountingAnswer extends Token {
  answer: Answer;
}

/** What one execution of a gateway has found out about a question. */
export interface Lookup {
  question: Question;
  counting: CountingAnswer[];
  /** The runs in which the gateway's token has not passed the question in this round. */
  unpassed: Runs;
  /** What it waits for in those runs. */
  awaited: Token[];
  /** How many answers had been translated by then. */
  seen: number;
}

/** The token came to the gateway at `arrival`, and went on at `token`. */
export interface CompletedLookup extends Lookup {
  node: FlowNode;
  place: Place;
  arrival: Token;
  token: Token;
  awaited: Moment[];
}
