import type { ModuleDeclaration } from '../../bpmn-js.js';
import editing from '../editing/index.js';
import model from '../model/index.js';
import { OntimeReferences } from './references.js';

export default {
  __depends__: [editing, model],
  __init__: ['ontimeReferences'],
  ontimeReferences: ['type', OntimeReferences],
} as ModuleDeclaration;
