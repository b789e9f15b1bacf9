import type { ModuleDeclaration } from '../../bpmn-js.js';
import model from '../model/index.js';
import { OntimeCheck } from './check.js';

export default {
  __depends__: [model],
  __init__: ['ontimeCheck'],
  ontimeCheck: ['type', OntimeCheck],
} as ModuleDeclaration;
