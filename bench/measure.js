/** Times the built product, and Kappa, each in processes of its own. */
import { fork, spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, memory, sum, time } from './table.js';

export const COMMAND = fileURLToPath(new URL('../dist/ontime.js', import.meta.url));

/** At most this many files of a group get a process each. */
const MAX_COLD_FILES = 50;

/** For each file its verdict and median time from reading it, and the peak memory of one pass over them all. */
export function warm(paths, options) {
  return new Promise((resolve, reject) => {
    const child = fork(new URL('warm.js', import.meta.url));
    child.once('message', resolve).once('error', reject);
    child.once('close', (status, signal) => reject(new Error(`The timed process ended with ${signal ?? status}.`)));
    child.send({ paths, options });
  });
}

/** The wall time of one process, in milliseconds, and its output. Status 1 is a verdict, and no failure. */
export function timed(command, args, options = {}) {
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    ...options,
  });
  if (error && error.code !== 'ETIMEDOUT') throw error;
  if (!error && status !== 0 && status !== 1) throw new Error(`${command} failed: ${stderr}`);
  return { milliseconds: performance.now() - start, stdout };
}

/** The wall time of one `ontime check` over the files. */
export function cold(paths, { timeout, reaction, maxRepeats }) {
  const flags = ['--timeout', String(timeout), ...(reaction ? ['--reaction', String(reaction)] : [])];
  if (maxRepeats) flags.push('--max-repeats', String(maxRepeats));
  return timed(process.execPath, [COMMAND, 'check', '--format', 'json', ...flags, ...paths]).milliseconds;
}

/** The report of one `ontime check` on an input, and the wall time of that process. */
export function reportOn({ path, verdict }, { timeout }, ...flags) {
  const args = [COMMAND, 'check', '--format', 'json', '--timeout', String(timeout), ...flags, path];
  const { milliseconds, stdout } = timed(process.execPath, args);
  const [report] = JSON.parse(stdout).files;
  failIfWrong(path, verdict, report.verdict);
  return { report, milliseconds };
}

function failIfWrong(path, known, verdict) {
  if (verdict === 'unknown' || verdict === (known ?? verdict)) return;
  console.error(`WRONG: ${basename(path)} is ${known}, but came out ${verdict}.`);
  process.exitCode = 1;
}

function kappa(path, { kappaJar, scratch, timeout }) {
  const args = ['-jar', kappaJar, path, '--hscc2', join(scratch, 'kappa.out'), '--silent'];
  return timed('java', args, { timeout: timeout * 1000, cwd: scratch }).milliseconds;
}

/**
 * The columns of a table for one group of inputs, each `{ path, verdict? }`. A verdict that contradicts the known one
 * is reported, and fails the benchmark.
 */
export async function figuresOf(inputs, bench, { reaction, maxRepeats } = {}) {
  const options = { timeout: bench.timeout, reaction, maxRepeats };
  const paths = inputs.map(({ path }) => path);
  const { files, peakBytes } = await warm(paths, options);
  const counts = new Map();
  files.forEach(({ path, verdict }, index) => {
    counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
    failIfWrong(path, inputs[index].verdict, verdict);
  });

  const stride = Math.ceil(files.length / MAX_COLD_FILES);
  const sample = files.filter(({ verdict }, index) => index % stride === 0 && verdict !== 'unknown');
  const besideKappa = bench.kappaJar && paths.every((path) => path.endsWith('.stnd'));
  const kappaTimes = besideKappa ? paths.map((path) => kappa(path, bench)) : undefined;
  const warmTimes = files.map(({ milliseconds }) => milliseconds);
  return {
    Verdicts: [...counts]
      .sort()
      .map(([verdict, count]) => `${count} ${verdict}`)
      .join(', '),
    'Warm, median': time(median(warmTimes)),
    'Warm, slowest': time(warmTimes.reduce((a, b) => Math.max(a, b))),
    'Peak memory': memory(peakBytes),
    'One process each, median': time(median(sample.map(({ path }) => cold([path], options)))),
    'Kappa, median': time(kappaTimes && median(kappaTimes)),
    'All in one process': time(kappaTimes && cold(paths, options)),
    'Kappa, all': time(kappaTimes && sum(kappaTimes)),
  };
}
