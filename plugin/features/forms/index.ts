import type { ModuleDeclaration } from '../../bpmn-js.js';
import editing from '../editing/index.js';
import model from '../model/index.js';
import { OntimeForms } from './forms.js';

export default {
  __depends__: [editing, model],
  __init__: ['ontimeForms'],
  ontimeForms: ['type', OntimeForms],
} as ModuleDeclaration;
