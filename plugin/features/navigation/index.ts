import type { ModuleDeclaration } from '../../bpmn-js.js';
import model from '../model/index.js';
import { OntimeNavigation } from './navigation.js';

export default {
  __depends__: [model],
  __init__: ['ontimeNavigation'],
  ontimeNavigation: ['type', OntimeNavigation],
} as ModuleDeclaration;
