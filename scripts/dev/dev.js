// `npm run dev`: serves the modeler from a build that follows the source. After each change it rebuilds, restarts the
// server if the server's code is affected, and has the open pages reload. Its arguments go to `ontime serve`.
// It builds into .dev/, so dist/ never holds anything of it.
import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { context } from 'esbuild';
import * as node from '../targets/node.js';
import * as page from '../targets/page.js';
import { DevServer } from './server.js';

const FOLDER = '.dev';
/** reload.js, in the page, asks for this file and reloads the page when its text has changed. */
const BUILD_ID = `${FOLDER}/page/build-id.txt`;

const TARGETS = {
  server: { ...node.options, outdir: FOLDER },
  page: { ...page.options, outdir: `${FOLDER}/page`, minify: false, inject: ['scripts/dev/reload.js'] },
};

const server = new DevServer(`${FOLDER}/ontime.js`, process.argv.slice(2));
/** The targets with new output that the server and the open pages do not use yet. */
const changed = new Set();
/** Updates run one after another. */
let updates = Promise.resolve();

/** An esbuild plugin that writes a target's output and asks for an update, unless the build failed or changed nothing. */
function writeIfChanged(name) {
  let written;
  function onEnd({ errors, outputFiles }) {
    if (errors.length > 0) return;
    const hashes = outputFiles.map(({ hash }) => hash).join();
    if (hashes === written) return;
    written = hashes;
    for (const { path, contents } of outputFiles) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents);
    }
    changed.add(name);
    updates = updates.then(update);
  }
  return { name: 'write-if-changed', setup: (build) => build.onEnd(onEnd) };
}

function contextOf(name, options) {
  const plugins = [...(options.plugins ?? []), writeIfChanged(name)];
  return context({ ...options, plugins, write: false, sourcemap: true, sourcesContent: true, logLevel: 'warning' });
}

async function update() {
  if (changed.size === 0) return;
  // An edit in src/ can affect both targets, and their watchers notice it at different moments. Bringing both up to
  // date first keeps a page from reloading just as the server restarts. esbuild prints the errors of a failed build.
  const others = Object.keys(TARGETS).filter((name) => !changed.has(name));
  await Promise.allSettled(others.map((name) => contexts[name].rebuild()));
  const names = [...changed];
  changed.clear();
  if (names.includes('server')) await server.restart();
  mkdirSync(dirname(BUILD_ID), { recursive: true });
  writeFileSync(BUILD_ID, randomUUID());
  console.log(`Built the ${names.join(' and the ')}.`);
}

rmSync(FOLDER, { recursive: true, force: true });
const contexts = {};
for (const [name, options] of Object.entries(TARGETS)) contexts[name] = await contextOf(name, options);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.stop().then(() => process.exit()));
await Promise.all(Object.values(contexts).map((target) => target.watch()));
