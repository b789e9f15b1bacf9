/** The parts of bpmn-js that the plugin uses, as types only: it brings no copy of its host's libraries. */
export type { default as Modeling } from 'bpmn-js/lib/features/modeling/Modeling.js';
export type { default as CommandStack } from 'diagram-js/lib/command/CommandStack.js';
export type { default as Canvas } from 'diagram-js/lib/core/Canvas.js';
export type { default as ElementRegistry } from 'diagram-js/lib/core/ElementRegistry.js';
export type { default as EventBus } from 'diagram-js/lib/core/EventBus.js';
export type { default as Keyboard } from 'diagram-js/lib/features/keyboard/Keyboard.js';
export type { default as Selection } from 'diagram-js/lib/features/selection/Selection.js';
export type { Injector, ModuleDeclaration } from 'didi';

export type Translate = (template: string, replacements?: Record<string, string>) => string;

/** An element of the XML document, which bpmn-js calls a business object. */
export interface Semantic {
  $type: string;
  $parent?: Semantic;
  $instanceOf(type: string): boolean;
  id: string;
  name?: string;
  text?: string;
  processRef?: Semantic;
  childLaneSet?: Semantic;
  extensionElements?: Semantic;
  values?: Semantic[];
  get<Value = string | undefined>(property: string): Value;
}

export interface CanvasPoint {
  x: number;
  y: number;
}

export interface Box extends CanvasPoint {
  width: number;
  height: number;
}

/** Anything on the canvas. A connection has waypoints instead of a box, and a root has neither. */
export interface Shape extends Box {
  id: string;
  businessObject: Semantic;
  di?: { isHorizontal?: boolean };
  parent?: Shape;
  children?: Shape[];
  attachers?: Shape[];
  waypoints?: CanvasPoint[];
  source?: Shape;
  target?: Shape;
  labelTarget?: Shape;
  collapsed?: boolean;
  hidden?: boolean;
}

export function isAnyOf(semantic: Semantic | undefined, ...types: string[]): boolean {
  return types.some((type) => semantic?.$instanceOf(type));
}

export interface Moddle {
  create(type: string, properties?: object): Semantic;
}
