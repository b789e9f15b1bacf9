import type { ModuleDeclaration } from '../../bpmn-js.js';
import check from '../check/index.js';
import dock from '../dock/index.js';
import model from '../model/index.js';
import navigation from '../navigation/index.js';
import { OntimeResults } from './results.js';

export default {
  __depends__: [check, dock, model, navigation],
  __init__: ['ontimeResults'],
  ontimeResults: ['type', OntimeResults],
} as ModuleDeclaration;
