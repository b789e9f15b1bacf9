import type { ModuleDeclaration } from 'didi';

export type { OntimeOptions } from './options.js';

/** For a read-only Viewer: checks the diagram and shows the answer. */
export const ontimeViewerModule: ModuleDeclaration = {};

/** For a Modeler: all that the viewer has, and editing. */
export const ontimeModule: ModuleDeclaration = { __depends__: [ontimeViewerModule] };
