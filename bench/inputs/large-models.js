import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { asBpmn, randomPathway } from './pathway.js';
import { writeTwins } from './twins.js';

const NODES_IN_A_STAGE = 13;

/**
 * The BPMN files that were named, or that lie in the folders named. Without any, twins of pathways of about these many
 * flow nodes, without and with limits across their branches. Each is `{ name, path, verdict? }`.
 */
export function largeModels(bench, sizes) {
  const inputs = bench.folders.length > 0 ? bench.folders.flatMap(modelsAt) : generated(bench, sizes);
  return inputs.map((input) => ({ ...input, name: basename(input.path, '.bpmn') }));
}

function modelsAt(path) {
  if (path.endsWith('.bpmn')) return [{ path }];
  const names = readdirSync(path).filter((name) => name.endsWith('.bpmn'));
  return names.sort().map((name) => ({ path: join(path, name) }));
}

function generated(bench, sizes) {
  return sizes.flatMap((nodes) =>
    ['plain', 'crossed'].flatMap((kind, crossings) => {
      const stages = Math.round(nodes / NODES_IN_A_STAGE);
      const make = (random, met) => asBpmn(randomPathway(random, { stages, crossings, met }));
      return writeTwins(bench, `large/${kind}-${nodes}.bpmn`, make, 1);
    }),
  );
}
