// The entry of a thread that misbehaves as its job says. Node runs it unbuilt, so it does by hand what answerJobs does.
import { parentPort, workerData } from 'node:worker_threads';

const [STARTED, CANCELLED, FINISHED] = [0, 1, 2];

export default function work({ job, signal }) {
  const flags = new Int32Array(signal);
  Atomics.store(flags, STARTED, 1);
  if (job === 'die') process.exit(1);
  if (job === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  for (const hoard = []; job === 'hoard';) hoard.push(new Array(10_000).fill(0.5));
  while (job === 'await cancel' && !Atomics.load(flags, CANCELLED)) Atomics.wait(flags, CANCELLED, 0, 10);
  return 'done';
}

if (workerData === 'without-piscina')
  parentPort.on('message', (message) => {
    (message.reply ?? parentPort).postMessage(work(message));
    const flags = new Int32Array(message.signal);
    Atomics.store(flags, FINISHED, 1);
    Atomics.notify(flags, FINISHED);
  });
