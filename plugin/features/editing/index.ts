import type { ModuleDeclaration } from '../../bpmn-js.js';
import model from '../model/index.js';
import { OntimeEditing } from './editing.js';

export default {
  __depends__: [model],
  __init__: ['ontimeEditing'],
  ontimeEditing: ['type', OntimeEditing],
} as ModuleDeclaration;
