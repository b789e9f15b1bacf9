/** The one message over the canvas. A failure stays until it is dismissed or another message takes its place. */
import { withIsolatedNames } from '../../../src/common/isolated.js';
import { pageElement } from '../dom.js';

const SHOWN_MILLISECONDS = 7000;
let timer: ReturnType<typeof setTimeout> | undefined;

export function dismissNotice(): void {
  clearTimeout(timer);
  pageElement('notice').hidden = true;
}

/**
 * Tells the stylesheet where the table of times is, and how wide it leaves the diagram. If the stylesheet asked with
 * `:has()`, the browser would look through the whole diagram after each change on the page.
 */
export function keepNoticeOver(diagram: HTMLElement): void {
  const [notice, host] = [pageElement('notice'), diagram.parentElement!];
  new ResizeObserver(([{ contentRect }]) =>
    notice.style.setProperty('--page-diagram-width', `${contentRect.width}px`),
  ).observe(diagram);
  new MutationObserver(() => {
    notice.classList.toggle('page-beside-table', host.classList.contains('ontime-has-table'));
    notice.classList.toggle('page-above-table', host.classList.contains('ontime-table-covers'));
  }).observe(host, { attributeFilter: ['class'] });
}

/** An offer is about the model as it is now, so an edit must take it away. Until then it stays. */
export function withdrawOffer(): void {
  if (!pageElement('notice-action').hidden) dismissNotice();
}

export function notify(
  text: string,
  kind: 'news' | 'failure' | 'offer' = 'news',
  action?: { label: string; run(): unknown },
): void {
  clearTimeout(timer);
  Object.assign(pageElement('notice-action'), { hidden: !action, textContent: action?.label, onclick: action?.run });
  Object.assign(pageElement('notice'), { hidden: false, role: kind === 'failure' ? 'alert' : 'status' });
  pageElement('notice-text').textContent = withIsolatedNames(text);
  if (kind === 'news') timer = setTimeout(dismissNotice, SHOWN_MILLISECONDS);
}

/** The result of `work`, or nothing after a message that starts with `failure` and gives the reason. */
export async function attempt<Result>(failure: string, work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    const place = line === undefined || /\bline \d/i.test(message) ? '' : `Line ${line}: `;
    notify(`${failure} ${place}${message}`, 'failure');
    return undefined;
  }
}
