/** Who may talk to the server. A browser sends any site's requests to loopback, so listening there is not enough. */
import { isIP } from 'node:net';
import type { Request, RequestHandler } from 'express';
import { Refusal } from './refusal.js';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // bpmn-js styles its shapes and its context pad through attributes.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const protectiveHeaders: RequestHandler = (_request, response, next) => {
  response.set({
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'same-origin',
    'Cache-Control': 'no-cache',
  });
  next();
};

/** Stops DNS rebinding, by which another site's name comes to stand for this machine. An address cannot be rebound. */
export function knownHostsOnly(names: string[]): RequestHandler {
  const known = new Set(['localhost', ...names.map((name) => name.toLowerCase())]);
  return (request, _response, next) => {
    const [, address, name] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(request.get('host')?.toLowerCase() ?? '') ?? [];
    if (isIP(address ?? name ?? '') || known.has(name)) return next();
    throw new Refusal(
      'forbidden-host',
      `This server does not answer to the name "${name ?? ''}". Use its address, or start it with --allow-host.`,
    );
  };
}

/** Whether the modeler page or a program sent it, as opposed to a page from elsewhere. */
function isOwn(request: Request): boolean {
  const origin = request.get('origin');
  if (origin !== undefined) return origin.replace(/^https?:\/\//, '') === request.get('host')?.toLowerCase();
  return ['none', 'same-origin'].includes(request.get('sec-fetch-site') ?? 'none');
}

/** For the user's files, which no other page may read or write, allowed or not. */
export const ownPageOnly: RequestHandler = (request, _response, next) => {
  if (isOwn(request)) return next();
  throw new Refusal('forbidden-origin', 'Only the modeler page of this server may read and write its files.');
};

/** For the checker, which keeps nothing and so can be opened to other pages. */
export function allowedPagesOnly(origins: string[]): RequestHandler {
  // A page loaded from disk, as in Camunda Desktop Modeler, calls itself either of these.
  const allowed = new Set(origins.flatMap((origin) => (origin === 'file://' ? [origin, 'null'] : [origin])));
  return (request, response, next) => {
    response.vary('Origin');
    const origin = request.get('origin');
    // Without an Origin a browser can only follow a link, and the page that holds it never sees the answer.
    if (origin === undefined || isOwn(request)) return next();
    if (!allowed.has(origin)) {
      const flag = `--allow-origin ${origin === 'null' ? 'file://' : origin}`;
      throw new Refusal('forbidden-origin', `This page may not use the checker. Start the server with ${flag}.`);
    }
    response.set('Access-Control-Allow-Origin', origin);
    if (request.method !== 'OPTIONS') return next();
    response.status(204).set({
      'Access-Control-Allow-Methods': 'GET, POST',
      'Access-Control-Allow-Headers': 'Content-Type',
      'Access-Control-Allow-Private-Network': 'true',
      'Access-Control-Max-Age': '600',
    });
    response.end();
  };
}
