/** Packages and files that come without types. */

declare module 'bpmn-js-properties-panel' {
  export const BpmnPropertiesPanelModule: import('didi').ModuleDeclaration;
  export const BpmnPropertiesProviderModule: import('didi').ModuleDeclaration;
}

declare module 'bpmn-js-create-append-anything' {
  export const CreateAppendAnythingModule: import('didi').ModuleDeclaration;
}

declare module 'diagram-js-minimap' {
  const module: { minimap: ['type', new (...services: unknown[]) => never] };
  export default module;
}

declare module 'bpmn-auto-layout' {
  export function layoutProcess(xml: string): Promise<string>;
}

declare module '*.bpmn' {
  const xml: string;
  export default xml;
}

declare module '*.csv' {
  const text: string;
  export default text;
}

declare module '*.css';
