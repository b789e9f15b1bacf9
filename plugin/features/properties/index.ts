import type { ModuleDeclaration } from '../../bpmn-js.js';
import { OntimeProperties } from './properties.js';

/**
 * The groups "Timing" and "Limits" of bpmn-js-properties-panel; add it beside `ontimeModule`. It imports nothing but
 * `@bpmn-io/properties-panel`, so a bundler can point it at a host's own copy.
 */
export const ontimePropertiesModule: ModuleDeclaration = {
  __init__: ['ontimeProperties'],
  ontimeProperties: ['type', OntimeProperties],
};
