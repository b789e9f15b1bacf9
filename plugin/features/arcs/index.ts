import type { ModuleDeclaration } from '../../bpmn-js.js';
import drawing from '../drawing/index.js';
import marks from '../marks/index.js';
import model from '../model/index.js';
import { OntimeArcs } from './arcs.js';

export default {
  __depends__: [drawing, marks, model],
  __init__: ['ontimeArcs'],
  ontimeArcs: ['type', OntimeArcs],
} as ModuleDeclaration;
