import type { ModuleDeclaration } from 'didi';

/** The "Timing" group of bpmn-js-properties-panel. */
export const ontimePropertiesModule: ModuleDeclaration = {};
