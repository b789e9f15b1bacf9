/** Builds DOM nodes. A string is always text, so nothing that a user typed can become markup. */
import { withIsolatedNames } from '../../src/common/isolated.js';

export type Child = Node | string | false | undefined | Child[];

/** A function is a listener for the event of that name; `false` and `undefined` leave an attribute out. */
export type DomAttributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

function nodesOf(children: Child[], nodes: (Node | string)[] = []): (Node | string)[] {
  for (const child of children) {
    if (Array.isArray(child)) nodesOf(child, nodes);
    else if (child) nodes.push(child);
  }
  return nodes;
}

/** An element with `dir` holds one name and isolates it by itself, and the text of a field is the user's to edit. */
function contentsOf(parent: Element, children: Child[]): (Node | string)[] {
  if (parent.hasAttribute('dir') || parent.matches('textarea, [contenteditable]')) return nodesOf(children);
  return nodesOf(children).map((child) => (typeof child === 'string' ? withIsolatedNames(child) : child));
}

function build<Built extends HTMLElement | SVGElement>(
  node: Built,
  attributes: DomAttributes,
  children: Child[],
): Built {
  for (const name in attributes) {
    const value = attributes[name];
    if (typeof value === 'function') node.addEventListener(name, value as EventListener);
    // A content security policy that forbids style attributes still allows this.
    else if (name === 'style') node.style.cssText = String(value);
    else if (name === 'title' && typeof value === 'string') node.setAttribute(name, withIsolatedNames(value));
    else if (value !== undefined && value !== false) node.setAttribute(name, value === true ? '' : String(value));
  }
  if (children.length > 0) node.append(...contentsOf(node, children));
  return node;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: DomAttributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return build(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: DomAttributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: DomAttributes, ...children: Child[]): HTMLButtonElement {
  return html('button', { type: 'button', class: 'ontime-button', ...attributes }, children);
}

/** Replaces the children of a node. The focus stays with whatever has the same `data-key` afterwards. */
export function fill(parent: Element, ...children: Child[]): void {
  keepingFocus(parent, () => parent.replaceChildren(...contentsOf(parent, children)));
}

/**
 * Gives a node these children, but leaves alone each of its own that is among them, or is equal to the one in its place.
 * That spares the browser their style and layout. Listeners are not compared, so the children must have none.
 */
export function fillWhereChanged(parent: Element, wanted: Element[]): void {
  const own = [...parent.children];
  const children = new Set(wanted);
  const standsIn = (node: Element | undefined, child: Element): boolean =>
    !!node && !children.has(node) && node.isEqualNode(child);
  const kept = new Set(wanted.map((child, index) => (standsIn(own[index], child) ? own[index] : child)));
  keepingFocus(parent, () => {
    for (const child of own) if (!kept.has(child)) child.remove();
    let next = parent.firstElementChild;
    for (const child of kept) {
      if (child === next) next = child.nextElementSibling;
      else parent.insertBefore(child, next);
    }
  });
}

function keepingFocus(parent: Element, change: () => void): void {
  const focused = parent.contains(document.activeElement) && document.activeElement?.getAttribute('data-key');
  change();
  if (focused) parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}
