/** The answer to a method that a route does not take. */
import type { RequestHandler } from 'express';
import { Refusal } from './refusal.js';

/** The last handler of a route: refuses every method but these. */
export function allowedMethodsOnly(...methods: string[]): RequestHandler {
  return (request, response) => {
    response.set('Allow', methods.join(', '));
    throw new Refusal('wrong-method', `This route takes ${methods.join(' or ')}, not ${request.method}.`);
  };
}
