import type { ModuleDeclaration } from '../../bpmn-js.js';
import editing from '../editing/index.js';
import model from '../model/index.js';
import { OntimeClipboard } from './clipboard.js';

export default {
  __depends__: [editing, model],
  __init__: ['ontimeClipboard'],
  ontimeClipboard: ['type', OntimeClipboard],
} as ModuleDeclaration;
