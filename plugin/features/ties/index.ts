import type { ModuleDeclaration } from '../../bpmn-js.js';
import drawing from '../drawing/index.js';
import model from '../model/index.js';
import { OntimeTies } from './ties.js';

export default {
  __depends__: [drawing, model],
  __init__: ['ontimeTies'],
  ontimeTies: ['type', OntimeTies],
} as ModuleDeclaration;
