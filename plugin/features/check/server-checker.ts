/** The `Checker` of the plugin, which sends networks to the server. */
import type { Checker } from '../../../src/check/checker.js';

/** The server cannot be reached or is too busy, so the same request may succeed later. */
export class Unavailable extends Error {}

async function request<Answer>(url: string, init: RequestInit & { signal: AbortSignal }): Promise<Answer> {
  const lost = (): never => {
    init.signal.throwIfAborted();
    throw new Unavailable();
  };
  const response = await fetch(url, init).catch(lost);
  // What does not answer in JSON is a proxy in front of a server that is down, or another program on its port.
  const answer = await response.json().catch(lost);
  init.signal.throwIfAborted();
  if (response.ok) return answer;
  throw response.status === 503 || !answer?.error?.message ? new Unavailable() : new Error(answer.error.message);
}

export function isUp(server: string, signal: AbortSignal): Promise<boolean> {
  return request(`${server}/api/v1/health`, { signal }).then(
    () => true,
    () => false,
  );
}

/** Solves on `ontime serve`. Once `signal` aborts, the server stops working and every call rejects. */
export function serverChecker(server: string, signal: AbortSignal): Checker {
  const post = <Answer>(route: string, body: object, options: object): Promise<Answer> => {
    const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value !== undefined));
    const headers = { 'Content-Type': 'application/json' };
    return request(`${server}/api/v1/${route}?${query}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
      signal,
    });
  };
  return {
    check: (network, options) => post('check', network, options),
    analyse: (network, question, options) => post('analyse', { network, question }, options),
  };
}
