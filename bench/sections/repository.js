import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seeded } from '../../test/support/random.js';
import { asBpmn, randomPathway } from '../inputs/pathway.js';
import { COMMAND, timed } from '../measure.js';
import { memory, time } from '../table.js';

export const about =
  'One `ontime check` over a folder of BPMN files, and over ten times as many, beside bpmn-moddle parsing them on one ' +
  'core. The files are those of the folders named, or else the examples and generated pathways.';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const BARE_PARSE = `
  import { readdirSync, readFileSync } from 'node:fs';
  import { BpmnModdle } from 'bpmn-moddle';
  const moddle = new BpmnModdle();
  for (const name of readdirSync(process.argv[1]))
    await moddle.fromXML(readFileSync(process.argv[1] + '/' + name, 'utf8')).catch(() => {});`;

const PRINT_USAGE = `
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));`;

function modelsIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.bpmn'));
  return names.sort().map((name) => join(folder, name));
}

const QUICK_FILES = 200;

const sampleOf = (paths, { quick }) =>
  quick ? paths.filter((_, index) => index % Math.ceil(paths.length / QUICK_FILES) === 0) : paths;

function generated(bench) {
  const random = seeded(bench.seed);
  const examples = modelsIn(join(ROOT, 'fixtures')).map((path) => readFileSync(path));
  return Array.from({ length: bench.quick ? 100 : 2000 }, (_, n) => {
    const pathway = () => asBpmn(randomPathway(random, { stages: 1 + (n % 3), crossings: 0, met: n % 10 > 1 }));
    return bench.write(`repository/${n}.bpmn`, n % 2 ? pathway() : examples[(n / 2) % examples.length]);
  });
}

/** A new folder with `times` folders in it, each with a link to every file. */
function linked(paths, times, folder) {
  for (let copy = 0; copy < times; copy++) {
    mkdirSync(join(folder, `${copy}`), { recursive: true });
    paths.forEach((path, n) => symlinkSync(path, join(folder, `${copy}`, `${n}.bpmn`)));
  }
  return folder;
}

function check(folder) {
  const node = ['--import', `data:text/javascript,${encodeURIComponent(PRINT_USAGE)}`];
  const args = ['check', folder, '--quiet', '--format', 'json', '--output', join(folder, 'report.out')];
  const { milliseconds, stdout } = timed(process.execPath, [...node, COMMAND, ...args]);
  const [counts, usage] = stdout.trimEnd().split('\n').slice(-2);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
  return { counts, milliseconds, cpu: (userCPUTime + systemCPUTime) / 1000, peakBytes: maxRSS * 1024 };
}

export function run(bench) {
  const sets = bench.folders.map((folder) => [basename(folder), sampleOf(modelsIn(folder), bench)]);
  const rows = [];
  for (const [name, paths] of sets.length > 0 ? sets : [['generated', generated(bench)]])
    for (const times of bench.quick ? [1] : [1, 10]) {
      const folder = linked(paths, times, mkdtempSync(join(bench.scratch, 'links-')));
      const parseArgs = ['--input-type=module', '-e', BARE_PARSE, join(folder, '0')];
      const parse = times === 1 ? timed(process.execPath, parseArgs, { cwd: ROOT }).milliseconds : undefined;
      const { counts, milliseconds, cpu, peakBytes } = check(folder);
      rows.push({
        Folder: times === 1 ? name : `${name} × ${times}`,
        Check: time(milliseconds),
        'Its CPU time': time(cpu),
        'bpmn-moddle alone': time(parse),
        Ratio: parse && (milliseconds / parse).toFixed(2),
        'Peak memory': memory(peakBytes),
        Verdicts: counts,
      });
    }
  bench.table(rows);
}
