/**
 * The keys of Camunda Desktop Modeler 5.50, which leaves the keyboard of bpmn-js unbound. They reach the editor's
 * actions in two ways. Some are taken by a listener on the window, whether or not the page has handled them. The rest
 * are accelerators of the Edit menu, and Electron gives the menu only the keys that the page has not handled. Both work
 * only while the canvas has the focus, which it also has while something inside its SVG does.
 */

const ON_WINDOW = { 'command+z': 'undo', 'command+y': 'redo', 'command+a': 'selectElements', r: 'replaceElement' };
const IN_MENU = { e: 'directEditing', h: 'handTool', l: 'lassoTool', s: 'spaceTool', c: 'globalConnectTool' };
const NEED_A_SELECTION = ['removeSelection', 'replaceElement', 'directEditing'];

export function bindKeys(host) {
  const trigger = (action) => {
    const { modeler } = window.ontime;
    if (!action || !modeler.get('canvas').isFocused()) return false;
    if (NEED_A_SELECTION.includes(action) && modeler.get('selection').get().length === 0) return false;
    modeler.get('editorActions').trigger(action, {});
    return true;
  };
  const nameOf = (event) => (event.ctrlKey || event.metaKey ? 'command+' : '') + event.key.toLowerCase();
  const removing = () =>
    host.isMac ? { menu: 'backspace', window: 'delete' } : { menu: 'delete', window: 'backspace' };

  addEventListener('keydown', (event) => {
    if (trigger({ ...ON_WINDOW, [removing().window]: 'removeSelection' }[nameOf(event)])) event.preventDefault();
  });
  // The menu lies outside the page, so it comes last, and stopping the event does not keep the key from it.
  const toMenu = (event) =>
    setTimeout(() => {
      if (!event.defaultPrevented) trigger({ ...IN_MENU, [removing().menu]: 'removeSelection' }[nameOf(event)]);
    });
  addEventListener('keydown', toMenu, { capture: true });
}
