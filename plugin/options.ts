/** What a host may pass to bpmn-js under the key `ontime`. */
export interface OntimeOptions {
  /** Where `ontime serve` listens. Default: `http://127.0.0.1:8463`. */
  server?: string;
  /** The element, or its selector, that takes the results panel. Default: the panel lies under the canvas. */
  parent?: HTMLElement | string;
  /** How often a loop without a bound is taken to repeat. Default: 1. */
  maxRepeats?: number;
}
