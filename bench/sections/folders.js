import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { detectFormat } from '../../dist/index.js';
import { figuresOf } from '../measure.js';

export const about = 'The models and networks in the folders that were named, by file extension.';

function filesIn(folder) {
  if (statSync(folder).isFile()) return [folder];
  return readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .filter((path) => path.endsWith('.bpmn') || detectFormat(readFileSync(path, 'utf8')));
}

export async function run(bench) {
  const reaction = Number(bench.reaction) || bench.reaction;
  const rows = [];
  for (const folder of bench.folders) {
    const paths = filesIn(folder);
    if (paths.length === 0) console.error(`${folder} holds no model and no network.`);
    for (const extension of new Set(paths.map((path) => extname(path)))) {
      const inputs = paths.filter((path) => extname(path) === extension).map((path) => ({ path }));
      rows.push({
        Folder: basename(folder),
        Files: `*${extension}`,
        ...(await figuresOf(inputs, bench, { reaction, maxRepeats: bench.maxRepeats })),
      });
    }
  }
  bench.table(rows);
}
