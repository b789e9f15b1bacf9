// Collects the licences of the packages in a bundle, since they must ship with it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The name and the licence of each package that has code in these results of esbuild, built with `metafile`. */
export function licencesOf(...results) {
  const outputs = results.flatMap(({ metafile }) => Object.values(metafile.outputs));
  const inputs = outputs.flatMap((output) => Object.keys(output.inputs)).filter((path) => /node_modules\//.test(path));
  const folders = new Set(inputs.map((path) => packageOf(path.replace(/^\(disabled\):/, ''))));
  return [...new Set([...folders].map(notice))].sort().join(`\n${'-'.repeat(80)}\n\n`);
}

/** The licences as a comment, for the end of a script that is copied out of the package. */
export function licenceComment(result) {
  return `/*\n${licencesOf(result).replace(/\r/g, '').replaceAll('*/', '* /')}*/\n`;
}

const licenceIn = (folder) => readdirSync(folder).find((name) => /^(licen[cs]e|copying)/i.test(name));

/** The folder of the package that a file belongs to. A package may hold a copy of another, with its own licence. */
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
