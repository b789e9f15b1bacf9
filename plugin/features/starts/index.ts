import type { ModuleDeclaration } from '../../bpmn-js.js';
import check from '../check/index.js';
import dock from '../dock/index.js';
import navigation from '../navigation/index.js';
import whatIf from '../what-if/index.js';
import { OntimeStarts } from './starts.js';

export default {
  __depends__: [check, dock, navigation, whatIf],
  __init__: ['ontimeStarts'],
  ontimeStarts: ['type', OntimeStarts],
} as ModuleDeclaration;
