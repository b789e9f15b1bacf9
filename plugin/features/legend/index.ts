import type { ModuleDeclaration } from '../../bpmn-js.js';
import dock from '../dock/index.js';
import { OntimeLegend } from './legend.js';

export default {
  __depends__: [dock],
  __init__: ['ontimeLegend'],
  ontimeLegend: ['type', OntimeLegend],
} as ModuleDeclaration;
