import type { ModuleDeclaration } from '../../bpmn-js.js';
import model from '../model/index.js';
import { OntimeDrawing } from './drawing.js';

export default {
  __depends__: [model],
  __init__: ['ontimeDrawing'],
  ontimeDrawing: ['type', OntimeDrawing],
} as ModuleDeclaration;
