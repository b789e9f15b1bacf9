/** The package ships no types. */
declare module 'camunda-modeler-plugin-helpers' {
  export function registerClientPlugin(plugin: object, type: string): void;
  export function registerBpmnJSPlugin(module: object): void;
  export function registerBpmnJSModdleExtension(descriptor: object): void;
}
