import type { ModuleDeclaration } from '../../bpmn-js.js';
import drawing from '../drawing/index.js';
import forms from '../forms/index.js';
import { OntimeEditor } from './editor.js';

export default {
  __depends__: [drawing, forms],
  __init__: ['ontimeEditor'],
  ontimeEditor: ['type', OntimeEditor],
} as ModuleDeclaration;
