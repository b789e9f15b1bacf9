/** A model's name without its folder and its ending. */
export const stemOf = (name: string): string => name.replace(/^.*\//, '').replace(/(\.bpmn\d*)?(\.xml)?$/i, '');
