import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { runLoad } from '../../test/support/load.js';
import { startServer } from '../../test/support/server.js';
import { median, quantile, time } from '../table.js';

export const about =
  '50 clients send 5,000 networks to `ontime serve` on loopback, while one more asks for its health every 20 ms.';

/** In a thread of its own, so that it times the server and not the clients' turn on this thread. */
const HEALTH_WATCHER = `
  const { parentPort, workerData } = require('node:worker_threads');
  const times = [];
  const ask = () => new Promise((done) => require('node:http').get(workerData, (answer) => answer.resume().on('end', done)));
  parentPort.on('message', () => parentPort.postMessage(times));
  ask().then(async () => {
    parentPort.postMessage('ready');
    for (;;) {
      const start = performance.now();
      await ask();
      times.push(performance.now() - start);
      await new Promise((done) => setTimeout(done, 20));
    }
  });`;

function rowFor(kind, times, more) {
  const [middle, high, slowest] = [median(times), quantile(times, 0.99), quantile(times, 1)].map(time);
  return { Requests: kind, Count: times.length, ...more, Median: middle, '99%': high, Slowest: slowest };
}

export async function run(bench) {
  const server = await startServer('--max-body', '4');
  const watcher = new Worker(HEALTH_WATCHER, { eval: true, workerData: `${server.url}api/v1/health` });
  try {
    await once(watcher, 'message');
    const start = performance.now();
    const results = await runLoad(server.url, { clients: 50, requests: bench.quick ? 500 : 5000, seed: bench.seed });
    const elapsed = performance.now() - start;
    watcher.postMessage('stop');
    const [health] = await once(watcher, 'message');

    const rows = [...new Set(results.map(({ kind }) => kind))].sort().map((kind) => {
      const own = results.filter((result) => result.kind === kind);
      const Answers = [...new Set(own.map(({ outcome }) => outcome))].join(', ');
      const times = own.map(({ milliseconds }) => milliseconds);
      return rowFor(kind, times, { Answers, Wrong: own.filter(({ right }) => !right).length });
    });
    bench.table([...rows, rowFor('health', health)]);
    console.log(`\n${results.length} requests in ${time(elapsed)}.`);
    if (results.some(({ right }) => !right)) process.exitCode = 1;
  } finally {
    await watcher.terminate();
    await server.stop();
  }
}
