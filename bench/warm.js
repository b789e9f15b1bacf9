// The process in which files are timed warm. It gets { paths, options } and answers with its measurements.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { checkFile } from '../dist/index.js';
import { median } from './table.js';

/** Passes warm up for this much time, and are then timed for as long again, or until there are this many. */
const MAX_PASSES = 9;
const ENOUGH_MILLISECONDS = 2000;

const [{ paths, options }] = await once(process, 'message');

async function check(path) {
  const start = performance.now();
  const { verdict, method } = await checkFile({ path, bytes: readFileSync(path) }, options);
  return { path, verdict, method, times: [performance.now() - start] };
}

const began = performance.now();
const files = [];
for (const path of paths) files.push(await check(path));
const peakBytes = process.resourceUsage().maxRSS * 1024;

const answered = files.filter(({ verdict }) => verdict !== 'unknown');
while (answered.length > 0 && performance.now() - began < ENOUGH_MILLISECONDS)
  for (const { path } of answered) await check(path);
for (const file of answered) file.times = [];
const start = performance.now();
for (let pass = 0; pass < MAX_PASSES && performance.now() - start < ENOUGH_MILLISECONDS; pass++)
  for (const file of answered) file.times.push(...(await check(file.path)).times);

const measured = files.map(({ times, ...file }) => ({ ...file, milliseconds: median(times) }));
process.send({ files: measured, peakBytes }, () => process.disconnect());
