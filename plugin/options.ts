/** What a host may pass to bpmn-js under the key `ontime`. */
export interface OntimeOptions {
  /** Where `ontime serve` listens. Default: `http://127.0.0.1:PORT`. */
  server?: string;
  /** The element, or its selector, that takes the results panel. Default: the panel floats over the canvas. */
  parent?: HTMLElement | string;
}
