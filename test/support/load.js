/** A bounded load on a server of our own: many clients, and requests whose right answer is known. */
import { request } from 'node:http';
import { seeded } from './random.js';

const FORMAT = 'ontime-network/1';

/** Uncertain steps in a row under one limit, which can be met just if it allows the longest of each. */
export function chain(longest, limit) {
  const points = Array.from({ length: 2 * longest.length }, (_, index) => `P${index}`);
  const waits = longest.slice(1).map((_, step) => ({ from: points[2 * step + 1], to: points[2 * step + 2], min: 0 }));
  return {
    format: FORMAT,
    timePoints: points.map((id) => ({ id })),
    contingentLinks: longest.map((max, step) => ({ from: points[2 * step], to: points[2 * step + 1], min: 1, max })),
    constraints: [{ from: points[0], to: points.at(-1), max: limit }, ...waits],
  };
}

/** Decisions that put each pigeon into a hole of its own, with one hole too few: inconsistent, and hard to prove so. */
export function pigeonholes(pigeons = 22) {
  const holes = Array.from({ length: pigeons - 1 }, (_, hole) => hole);
  const sits = Array.from({ length: pigeons }, (_, pigeon) => holes.map((hole) => `p${pigeon}h${hole}`));
  const homeless = sits.map((letters) => letters.map((letter) => `!${letter}`).join(' '));
  const crowded = sits.flatMap((letters, pigeon) =>
    sits.slice(0, pigeon).flatMap((others) => holes.map((hole) => `${letters[hole]} ${others[hole]}`)),
  );
  return {
    format: FORMAT,
    timePoints: [{ id: 'A' }, { id: 'B' }, ...sits.flat().map((letter) => ({ id: `D${letter}`, decides: letter }))],
    constraints: [
      { from: 'A', to: 'B', min: 1 },
      ...[...homeless, ...crowded].map((label) => ({ from: 'A', to: 'B', max: 0, label })),
    ],
  };
}

/** Unlike `fetch`, it sends any header. `outcome` is the verdict, or the code of the refusal. */
export function send(url, { body, method = body === undefined ? 'GET' : 'POST', headers, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const all = { 'content-type': 'application/json', ...headers };
    const sent = request(url, { method, headers: all, ...options }, (response) => {
      response.toArray().then((chunks) => {
        const bytes = Buffer.concat(chunks);
        const json = /json/.test(response.headers['content-type']) ? JSON.parse(bytes) : undefined;
        const { statusCode: status, headers } = response;
        resolve({ status, headers, bytes, json, outcome: json?.verdict ?? json?.error?.code });
      }, reject);
    });
    sent.on('error', reject).end(typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body);
  });
}

function* requestsFor(count, bodyBytes, seed) {
  const random = seeded(seed);
  const [hard, oversized] = [JSON.stringify(pigeonholes()), Buffer.alloc(bodyBytes + 1, ' ')];
  for (let index = 0; index < count; index++) {
    const longest = Array.from({ length: random.int(1, 8) }, () => random.int(2, 30));
    const needed = longest.reduce((sum, max) => sum + max);
    const sound = chain(longest, needed);
    const turn = index % 50;
    if (turn === 7) yield { kind: 'too hard', query: '?timeout=0.05', body: hard, right: ['unknown', 'inconsistent'] };
    else if (turn === 23) yield { kind: 'oversized', body: oversized, right: ['too-large'] };
    else if (turn % 10 === 1) {
      const text = JSON.stringify(sound);
      const body = turn % 20 === 1 ? text.slice(0, random.int(0, text.length - 1)) : text.replace('"to":"', '"to":"?');
      yield { kind: 'malformed', body, right: ['invalid-network'] };
    } else if (turn % 2 === 0) yield { kind: 'consistent', body: sound, right: ['consistent'] };
    else yield { kind: 'inconsistent', body: chain(longest, needed - 1), right: ['inconsistent'] };
  }
}

/** `url` is the server's. Each result has its request's `kind`, its `outcome`, and whether that is `right`. */
export async function runLoad(url, { clients, requests, seed = 1 }) {
  const { limits } = (await send(`${url}api/v1/health`)).json;
  const supply = requestsFor(requests, limits.bodyBytes, seed);
  const results = [];
  async function client() {
    for (const { kind, query = '', body, right } of supply) {
      const start = performance.now();
      const { outcome } = await send(`${url}api/v1/check${query}`, { body }).catch(({ code }) => ({ outcome: code }));
      results.push({ kind, outcome, right: right.includes(outcome), milliseconds: performance.now() - start });
    }
  }
  await Promise.all(Array.from({ length: clients }, client));
  return results;
}
