/** The `Checker` of the plugin, which sends networks to the server. */
import type { Checker } from '../../../src/check/checker.js';
import { Deadline } from '../../../src/common/deadline.js';
import type { KnownAnswers } from './known-answers.js';
import { nextTask } from './next-task.js';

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

/** Past its timeout, an answer may lack what a later request would bring, such as a strategy. */
function isFinal(answer: { verdict?: string; found?: string }, deadline: Deadline): boolean {
  return answer.verdict !== 'unknown' && answer.found !== 'nothing' && !deadline.hasPassed;
}

function queryOf(options: object): string {
  return String(new URLSearchParams(Object.entries(options).filter(([, value]) => value !== undefined)));
}

/**
 * Solves on `ontime serve`, unless the answer is `known`. Once `signal` aborts, the server stops working and every call
 * rejects.
 */
export function serverChecker(server: string, signal: AbortSignal, known: KnownAnswers): Checker {
  async function post<Answer extends object>(
    route: string,
    contents: object,
    { timeout, ...options }: { timeout?: number },
  ): Promise<Answer> {
    const body = JSON.stringify(contents);
    const question = `${route}?${queryOf(options)} ${body}`;
    const knownAnswer = known.get(question);
    if (knownAnswer !== undefined) {
      // Otherwise a search whose answers are all known would hold up the page until it ends.
      await nextTask(signal);
      return JSON.parse(knownAnswer);
    }
    const deadline = new Deadline(timeout);
    // On a page of another origin, each new address costs the browser a further request, to ask for permission.
    const query = queryOf({ ...options, timeout: timeout && Math.ceil(10 * timeout) / 10 });
    const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body, signal };
    const answer = await request<Answer>(`${server}/api/v1/${route}?${query}`, init);
    if (isFinal(answer, deadline)) known.set(question, JSON.stringify(answer));
    return answer;
  }
  return {
    check: (network, options) => post('check', network, options),
    analyse: (network, question, options) => post('analyse', { network, question }, options),
  };
}
