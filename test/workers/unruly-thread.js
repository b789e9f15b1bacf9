// A worker for the pool's tests, which misbehaves as the kind of its job says.
export default function work({ job, signal }) {
  Atomics.store(new Int32Array(signal), 0, 1);
  if (job.kind === 'die') process.exit(1);
  if (job.kind === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  for (const hoard = []; job.kind === 'hoard';) hoard.push(new Array(10_000).fill(0.5));
  return { status: 200, json: '"done"' };
}
