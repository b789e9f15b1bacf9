import type { ModuleDeclaration } from '../../bpmn-js.js';
import drawing from '../drawing/index.js';
import model from '../model/index.js';
import { OntimeBadges } from './badges.js';

export default {
  __depends__: [drawing, model],
  __init__: ['ontimeBadges'],
  ontimeBadges: ['type', OntimeBadges],
} as ModuleDeclaration;
