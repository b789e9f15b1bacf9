import type { ModuleDeclaration } from '../../bpmn-js.js';
import check from '../check/index.js';
import dock from '../dock/index.js';
import marks from '../marks/index.js';
import navigation from '../navigation/index.js';
import { OntimeWhatIf } from './what-if.js';

export default {
  __depends__: [check, dock, marks, navigation],
  __init__: ['ontimeWhatIf'],
  ontimeWhatIf: ['type', OntimeWhatIf],
} as ModuleDeclaration;
