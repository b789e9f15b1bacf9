import type { ModuleDeclaration } from '../../bpmn-js.js';
import check from '../check/index.js';
import navigation from '../navigation/index.js';
import { OntimeDock } from './dock.js';

export default {
  __depends__: [check, navigation],
  __init__: ['ontimeDock'],
  ontimeDock: ['type', OntimeDock],
} as ModuleDeclaration;
