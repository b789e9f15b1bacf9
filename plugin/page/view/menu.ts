/** The drop-down menus of the bar. */
import { html } from '../../ui/dom.js';

export interface MenuItem {
  title: string;
  detail: string;
  run(): unknown;
}

/** Moves the focus through `items` with the arrow keys, Home and End. */
export function moveFocus(event: KeyboardEvent, items: HTMLElement[]): void {
  const at = items.indexOf(document.activeElement as HTMLElement);
  const ends = event.target instanceof HTMLInputElement ? {} : { Home: 0, End: -1 };
  const targets: Record<string, number | undefined> = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, ...ends };
  const next = targets[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next % items.length)?.focus();
}

export function attachMenu(button: HTMLButtonElement, items: MenuItem[]): void {
  const entries = items.map(({ title, detail, run }) => {
    const click = (): void => {
      menu.hidePopover();
      run();
    };
    return html('button', { role: 'menuitem', click }, html('b', {}, title), html('small', {}, detail));
  });
  const menu = html('div', { class: 'page-menu', role: 'menu', popover: 'auto' }, ...entries);
  entries[0].autofocus = true;
  Object.assign(button, { popoverTargetElement: menu, ariaHasPopup: 'menu' }).after(menu);

  menu.addEventListener('beforetoggle', () => {
    const { left, bottom } = button.getBoundingClientRect();
    // The percentage is the menu's own width: it moves left as far as it would stick out of the window.
    const translate = `min(0px, 100vw - ${left + 4}px - 100%)`;
    Object.assign(menu.style, { left: `${left}px`, top: `${bottom + 4}px`, translate });
  });
  menu.addEventListener('keydown', (event) => (event.key === 'Tab' ? menu.hidePopover() : moveFocus(event, entries)));
}
