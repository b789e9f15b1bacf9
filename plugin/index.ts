import type { ModuleDeclaration } from 'didi';
import announcements from './features/announcements/index.js';
import arcs from './features/arcs/index.js';
import badges from './features/badges/index.js';
import clipboard from './features/clipboard/index.js';
import controls from './features/controls/index.js';
import legend from './features/legend/index.js';
import references from './features/references/index.js';
import removals from './features/removals/index.js';
import results from './features/results/index.js';
import starts from './features/starts/index.js';
import ties from './features/ties/index.js';
import timesTable from './features/times-table/index.js';
import whatIf from './features/what-if/index.js';

export { ontimeModdle } from '../src/bpmn/ontime-moddle.js';
export type { OntimeOptions } from './options.js';

/** For a read-only Viewer: checks the diagram and shows the answer. The tabs of the panel come in this order. */
export const ontimeViewerModule: ModuleDeclaration = {
  __depends__: [announcements, badges, ties, arcs, results, whatIf, starts, legend],
};

/** For a Modeler: all that the viewer has, and editing. */
export const ontimeModule: ModuleDeclaration = {
  __depends__: [ontimeViewerModule, controls, references, removals, clipboard, timesTable],
};
