// esbuild's `build`, keeping account of the packages that it bundles, since their licences must ship with them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

export const bundles = [];

export async function bundle(options) {
  const result = await build({ ...options, metafile: true });
  bundles.push(result);
  return result;
}

/** The name and the licence of each package that has code in these results of `bundle`. */
export function licencesOf(...results) {
  const outputs = results.flatMap(({ metafile }) => Object.values(metafile.outputs));
  const inputs = outputs.flatMap((output) => Object.keys(output.inputs)).filter((path) => /node_modules\//.test(path));
  const folders = new Set(inputs.map((path) => packageOf(path.replace(/^\(disabled\):/, ''))));
  return [...new Set([...folders].map(notice))].sort().join(`\n${'-'.repeat(80)}\n\n`);
}

/** For the end of a script that travels without the package. */
export function licenceComment(result) {
  return `/*\n${licencesOf(result).replace(/\r/g, '').replaceAll('*/', '* /')}*/\n`;
}

const licenceIn = (folder) => readdirSync(folder).find((name) => /^(licen[cs]e|copying)/i.test(name));

/** A package may carry a copy of another, with that one's own licence. */
function packageOf(path) {
  const folder = dirname(path);
  const isTop = /node_modules\/(@[^/]+\/)?[^/]+$/.test(folder);
  return isTop || (existsSync(join(folder, 'package.json')) && licenceIn(folder)) ? folder : packageOf(folder);
}

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = licenceIn(folder);
  if (!file && !license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : `Licence: ${license}`}\n`;
}
