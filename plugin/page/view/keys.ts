/** The page's own keys, and the list of all keys. */
import type { Element } from 'bpmn-js/lib/model/Types.js';
import type Modeler from 'bpmn-js/lib/Modeler.js';
import type Canvas from 'diagram-js/lib/core/Canvas.js';
import type Keyboard from 'diagram-js/lib/features/keyboard/Keyboard.js';
import type Selection from 'diagram-js/lib/features/selection/Selection.js';
import { html } from '../../ui/dom.js';
import { pageElement } from '../dom.js';
import type { PageViewport } from './viewport.js';

const KEYS: Record<string, [keys: string, effect: string][]> = {
  'Find your way': [
    ['. ,', 'Select the next or the previous element'],
    ['Shift+.', 'Add the next element to the selection'],
    ['Ctrl+F', 'Find an element by name'],
    ['Enter Esc', 'Into a collapsed sub-process, and out'],
    ['F', 'Fit the diagram to the window'],
    ['Ctrl+Arrows', 'Move the view'],
  ],
  Draw: [
    ['A', 'Append an element to the selected one'],
    ['J', 'Join two selected elements by a flow'],
    ['E', 'Edit the name'],
    ['R', 'Change the kind'],
    ['Arrows', 'Move the selection'],
    ['Delete', 'Remove the selection'],
  ],
  Time: [
    ['T', 'Edit the times of the selection, or of the process'],
    ['T', 'With two elements selected: a limit between them'],
    ['Shift+T', 'A limit from one round of the selected element to the next'],
    ['D', 'Switch who chooses'],
  ],
  Page: [
    ['Ctrl+O Ctrl+S', 'Open, save'],
    ['Ctrl+Z Ctrl+Y', 'Undo, redo'],
    ['Tab', 'On to the results and the properties'],
  ],
};

/** The pixels that are kept in view around an element that a key selects. */
const SCROLL_PADDING = 120;

const TEXT_FIELDS = 'input:not([type=range], [type=radio], [type=checkbox]), textarea, select, [contenteditable]';

function listKeys(): void {
  const command = /Mac|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
  const row = ([keys, effect]: [string, string]): Node[] => [
    html('dt', {}, ...keys.split(' ').map((key) => html('kbd', {}, key.replace('Ctrl', command)))),
    html('dd', {}, effect),
  ];
  for (const [title, rows] of Object.entries(KEYS))
    pageElement('key-list').append(html('section', {}, html('h3', {}, title), html('dl', {}, ...rows.flatMap(row))));
}

/** All that can be selected on the plane in view, from left to right; a flow comes after its source. */
function readingOrder(parent: Element): Element[] {
  const inside = (element: Element): Element[] =>
    (element.children ?? []).flatMap((child: Element) =>
      child.labelTarget || child.hidden ? [] : [child, ...inside(child)],
    );
  const cornerOf = (element: Element): { x: number; y: number } => element.waypoints?.[0] ?? element;
  return inside(parent).sort((a, b) => cornerOf(a).x - cornerOf(b).x || cornerOf(a).y - cornerOf(b).y);
}

/** Selects the next or the previous element in reading order. `adding` keeps the first selected element too. */
function selectNeighbour(modeler: Modeler, by: 1 | -1, adding: boolean): void {
  const [canvas, selection] = [modeler.get<Canvas>('canvas'), modeler.get<Selection>('selection')];
  const selected: Element[] = selection.get();
  const order = readingOrder(canvas.getRootElement() as Element);
  const at = order.indexOf(selected.at(-1)!);
  const next = order.at(at < 0 ? Math.min(by, 0) : (at + by) % order.length);
  if (!next) return;
  // The first element stays and the second one moves on, since flows and limits are made between two.
  selection.select(adding ? [...new Set([...selected.slice(0, 1), next])] : next);
  canvas.scrollToElement(next, SCROLL_PADDING);
}

function connectSelected(modeler: Modeler): void {
  const [source, target, third]: Element[] = modeler.get<Selection>('selection').get();
  const rules = modeler.get<{ allowed(action: string, context: object): unknown }>('rules');
  if (!target || third || !rules.allowed('connection.create', { source, target })) return;
  modeler.get<{ connect(source: Element, target: Element): unknown }>('modeling').connect(source, target);
}

function enterSubProcess(modeler: Modeler): void {
  const canvas = modeler.get<Canvas>('canvas');
  const plane = canvas.findRoot(`${modeler.get<Selection>('selection').get()[0]?.id}_plane`);
  if (plane) canvas.setRootElement(plane);
}

/** Clears the selection or, with nothing selected, leaves the sub-process. During a drag the key belongs to bpmn-js. */
function deselectOrLeave(modeler: Modeler): void {
  if (modeler.get<{ context(): unknown }>('dragging').context()) return;
  const [canvas, selection] = [modeler.get<Canvas>('canvas'), modeler.get<Selection>('selection')];
  const host = modeler
    .get<{ get(id: string): Element | undefined }>('elementRegistry')
    .get(canvas.getRootElement().businessObject.id);
  if (!host?.parent || selection.get().length > 0) return selection.select(null);
  canvas.setRootElement(canvas.findRoot(host)!);
  selection.select(host);
}

function bindCanvasKeys(modeler: Modeler): void {
  const actions: Record<string, (modeler: Modeler) => void> = {
    f: () => modeler.get<PageViewport>('pageViewport').fit(),
    j: connectSelected,
    enter: enterSubProcess,
    escape: deselectOrLeave,
  };
  modeler.get<Keyboard>('keyboard').addListener(({ keyEvent: event }: { keyEvent: KeyboardEvent }) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
    // What these two keys type with Shift depends on the keyboard layout, so they are then known by their position.
    const key = (event.shiftKey && { Period: '.', Comma: ',' }[event.code]) || event.key.toLowerCase();
    if (key === '.' || key === ',') selectNeighbour(modeler, key === '.' ? 1 : -1, event.shiftKey && key !== event.key);
    else if (Object.hasOwn(actions, key)) actions[key](modeler);
    else return undefined;
    return key === 'escape' ? undefined : true;
  });
}

export function setUpKeys(modeler: Modeler): void {
  listKeys();
  bindCanvasKeys(modeler);
  // With this role, a screen reader passes the letter keys on instead of taking them as its own commands.
  Object.assign(pageElement('canvas').querySelector('.djs-container > svg')!, {
    role: 'application',
    ariaLabel: 'Diagram. Full stop and comma select elements, and the question mark lists all keys.',
  });
  pageElement('show-keys').onclick = () => pageElement<HTMLDialogElement>('keys').showModal();

  const onKey = (event: KeyboardEvent): void => {
    const typing = (event.target as HTMLElement).closest?.(TEXT_FIELDS);
    const withCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    const key = (event.shiftKey ? 'shift+' : '') + event.key.toLowerCase();
    // A field has an undo of its own, and on the canvas bpmn-js takes these keys.
    const undoes = !typing && !pageElement('canvas').contains(event.target as Node);
    const commands = { s: 'save', o: 'open', ...(undoes && { z: 'undo', y: 'redo', 'shift+z': 'redo' }) };
    const button = withCommand ? commands[key as keyof typeof commands] : !typing && event.key === '?' && 'show-keys';
    if (event.key === 'Tab') document.body.dataset.tabbing = '';
    if (!button) return;
    event.preventDefault();
    if (!document.querySelector('dialog[open]')) pageElement(button).click();
  };
  addEventListener('keydown', onKey, { capture: true });
  addEventListener('pointerdown', () => delete document.body.dataset.tabbing, { capture: true });
}
