import type { ModuleDeclaration } from '../../bpmn-js.js';
import editor from '../editor/index.js';
import { OntimeLimitTool } from './limit-tool.js';

export default {
  __depends__: [editor],
  __init__: ['ontimeLimitTool'],
  ontimeLimitTool: ['type', OntimeLimitTool],
} as ModuleDeclaration;
