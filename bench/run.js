// `npm run bench`. Each file in sections/ exports `about`, one sentence, and `run(bench)`, which prints its tables.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { printTable } from './table.js';

const SECTIONS = readdirSync(new URL('sections', import.meta.url)).map((file) => basename(file, '.js'));
const USAGE = `Usage: npm run bench -- [SECTION...] [FOLDER...] [options]

Sections: ${SECTIONS.join(', ')}. With no section and no folder, all of them run.
  --quick          fewer and smaller inputs
  --seed N         of the generated inputs (default: 1)
  --timeout S      for each check (default: 20)
  --reaction R     the reading for the networks in folders
  --max-repeats N  the repeats that are assumed of loops in folders
  --keep FOLDER    where to leave the generated inputs

The section logs takes XES files in place of folders, and large and explain take BPMN files too.
KAPPA_JAR names Kappa's jar, to time it on the same STNDs.`;

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const [flag, text] = [{ type: 'boolean' }, { type: 'string' }];
  const options = {
    help: flag,
    quick: flag,
    seed: text,
    timeout: text,
    reaction: text,
    'max-repeats': text,
    keep: text,
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const typed = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const named = positionals.filter((word) => SECTIONS.includes(word));
const folders = positionals.filter((word) => !SECTIONS.includes(word)).map(typed);
const [seed, timeout] = [Number(values.seed ?? 1), Number(values.timeout ?? 20)];
if (!Number.isInteger(seed) || !(timeout > 0)) refuse('The seed is a whole number, and the timeout is above 0.');
for (const folder of folders) if (!existsSync(folder)) refuse(`There is no section or folder ${folder}.`);
if (process.env.KAPPA_JAR && !existsSync(typed(process.env.KAPPA_JAR))) refuse('KAPPA_JAR names no file.');

const scratch = values.keep ? typed(values.keep) : mkdtempSync(join(tmpdir(), 'ontime-bench-'));
if (!values.keep) process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const bench = {
  quick: values.quick === true,
  seed,
  timeout,
  reaction: values.reaction,
  maxRepeats: values['max-repeats'] && Number(values['max-repeats']),
  folders,
  kappaJar: process.env.KAPPA_JAR && typed(process.env.KAPPA_JAR),
  scratch,
  table: printTable,
  /** Writes a generated input, and gives its path. */
  write(name, contents) {
    const path = join(scratch, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    return path;
  },
};

const hardware = `${cpus().length} × ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`Node ${process.versions.node} on ${process.platform}, ${hardware}. Seed ${seed}, timeout ${timeout} s.`);
const byDefault = folders.length > 0 ? ['folders'] : SECTIONS.filter((name) => name !== 'folders');
for (const name of named.length > 0 ? named : byDefault) {
  const section = await import(`./sections/${name}.js`);
  console.log(`\n## ${name}\n\n${section.about}`);
  await section.run(bench);
}
