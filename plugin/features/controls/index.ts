import type { ModuleDeclaration } from '../../bpmn-js.js';
import drawing from '../drawing/index.js';
import editing from '../editing/index.js';
import editor from '../editor/index.js';
import forms from '../forms/index.js';
import limitTool from '../limit-tool/index.js';
import model from '../model/index.js';
import navigation from '../navigation/index.js';
import { OntimeControls } from './controls.js';

export default {
  __depends__: [drawing, editing, editor, forms, limitTool, model, navigation],
  __init__: ['ontimeControls'],
  ontimeControls: ['type', OntimeControls],
} as ModuleDeclaration;
