import type { ModuleDeclaration } from '../../bpmn-js.js';
import check from '../check/index.js';
import drawing from '../drawing/index.js';
import model from '../model/index.js';
import { OntimeAnnouncements } from './announcements.js';

export default {
  __depends__: [check, drawing, model],
  __init__: ['ontimeAnnouncements'],
  ontimeAnnouncements: ['type', OntimeAnnouncements],
} as ModuleDeclaration;
