/** The package ships no types. Its components are called as functions and their results handed back to it. */
declare module '@bpmn-io/properties-panel' {
  type Component = (props: object) => unknown;
  export const Group: Component;
  export const HeaderButton: Component;
  export const ListGroup: Component;
  export const SelectEntry: Component;
  export const TextFieldEntry: Component;
  export function isTextFieldEntryEdited(node: Element): boolean;
}
