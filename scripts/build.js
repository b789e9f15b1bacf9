// Builds dist/. Each file in scripts/targets/ describes one piece: it exports the `options` for esbuild and, if there is
// more to do afterwards, `finish(result)`.
//
//   node scripts/build.js                    everything
//   node scripts/build.js node page          only these targets
//   node scripts/build.js --no-source-maps   everything, as it is published
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

const { values: flags, positionals: named } = parseArgs({
  options: { 'no-source-maps': { type: 'boolean' } },
  allowPositionals: true,
});

async function buildTarget(name) {
  const { options, finish } = await import(`./targets/${name}.js`);
  const result = await build({ ...options, ...(flags['no-source-maps'] && { sourcemap: false }), metafile: true });
  await finish?.(result);
  return result;
}

if (named.length > 0) {
  await Promise.all(named.map(buildTarget));
} else {
  const all = readdirSync(new URL('targets', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
  rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all(all.map(buildTarget));
  writeFileSync('dist/LICENSES.txt', `This folder holds code of the following packages.\n\n${licencesOf(...results)}`);
}
