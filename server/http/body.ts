/** Reads the body of a request, within its quota. */
import express, { type Request, type Response } from 'express';
import { Refusal } from './refusal.js';

/** The body as bytes, if it has the given media type and is no larger than `maxBytes`. */
export async function readBody(request: Request, response: Response, type: string, maxBytes: number): Promise<Buffer> {
  if (request.get('content-type')?.split(';')[0].trim().toLowerCase() !== type)
    throw new Refusal('wrong-type', `Send the body with the header "Content-Type: ${type}".`);
  const error = await new Promise<unknown>((done) =>
    express.raw({ type: () => true, limit: maxBytes })(request, response, done),
  );
  if (!error) return request.body ?? Buffer.alloc(0);
  if ((error as { status?: number }).status === 413)
    throw new Refusal('too-large', `The body is larger than the ${maxBytes / 2 ** 20} MB that this server takes.`);
  throw new Refusal('bad-request', `The body could not be read: ${(error as Error).message}.`);
}
