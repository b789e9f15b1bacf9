import type { ModuleDeclaration } from '../../bpmn-js.js';
import announcements from '../announcements/index.js';
import model from '../model/index.js';
import { OntimeRemovals } from './removals.js';

export default {
  __depends__: [announcements, model],
  __init__: ['ontimeRemovals'],
  ontimeRemovals: ['type', OntimeRemovals],
} as ModuleDeclaration;
