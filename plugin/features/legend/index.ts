import type { ModuleDeclaration } from '../../bpmn-js.js';
import dock from '../dock/index.js';
import { addLegend } from './legend.js';

export default {
  __depends__: [dock],
  __init__: [addLegend],
} as ModuleDeclaration;
