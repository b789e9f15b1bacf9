import type { ModuleDeclaration } from '../../bpmn-js.js';
import { OntimeModel } from './model.js';

export default {
  __init__: ['ontimeModel'],
  ontimeModel: ['type', OntimeModel],
} as ModuleDeclaration;
