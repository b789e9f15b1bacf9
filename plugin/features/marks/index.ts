import type { ModuleDeclaration } from '../../bpmn-js.js';
import check from '../check/index.js';
import drawing from '../drawing/index.js';
import model from '../model/index.js';
import { OntimeMarks } from './marks.js';

export default {
  __depends__: [check, drawing, model],
  __init__: ['ontimeMarks'],
  ontimeMarks: ['type', OntimeMarks],
} as ModuleDeclaration;
