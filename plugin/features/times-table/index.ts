import type { ModuleDeclaration } from '../../bpmn-js.js';
import dock from '../dock/index.js';
import editing from '../editing/index.js';
import editor from '../editor/index.js';
import { OntimeTimesTable } from './times-table.js';

export default {
  __depends__: [dock, editing, editor],
  __init__: ['ontimeTimesTable'],
  ontimeTimesTable: ['type', OntimeTimesTable],
} as ModuleDeclaration;
