/** The button and the dialog for the drafts that closed tabs have left. */
import { fill, html } from '../../ui/dom.js';
import { pageElement } from '../dom.js';
import { ask } from '../view/dialog.js';
import { attempt } from '../view/notice.js';
import type { Draft } from './draft-store.js';
import type { Drafts } from './drafts.js';

export const timeOf = ({ time }: Draft): string =>
  new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** The button is there only while there are such drafts. */
export class DraftList {
  private readonly dialog = pageElement<HTMLDialogElement>('drafts');

  constructor(
    private readonly drafts: Drafts,
    private readonly open: (draft: Draft) => unknown,
  ) {
    drafts.addEventListener('change', () => void this.refresh());
    // Another tab may have been closed, or have taken a draft over.
    addEventListener('focus', () => void this.refresh());
    pageElement('show-drafts').onclick = async () => (await this.refresh()) > 0 && this.dialog.showModal();
  }

  /** Gives the number of drafts. */
  async refresh(): Promise<number> {
    const left = await this.drafts.left();
    Object.assign(pageElement('show-drafts'), { hidden: left.length === 0, textContent: `Drafts (${left.length})` });
    fill(pageElement('draft-rows'), ...left.map((draft) => this.row(draft)));
    if (left.length === 0) this.dialog.close();
    return left.length;
  }

  private row(draft: Draft): HTMLElement {
    const isElsewhere = draft.stored && draft.servedId !== this.drafts.servedId;
    const action = (word: string, click: () => unknown): HTMLElement =>
      html('button', { 'aria-label': `${word} ${draft.name}`, 'data-key': word + draft.tab, click }, word);
    return html(
      'li',
      {},
      html(
        'div',
        {},
        html('b', {}, draft.name),
        html('small', {}, timeOf(draft), isElsewhere && '. Its file is not among those that are served now.'),
      ),
      action('Open', () => {
        this.dialog.close();
        this.open(draft);
      }),
      action('Discard', () => this.discard(draft)),
    );
  }

  private async discard(draft: Draft): Promise<void> {
    const answer = await ask({
      title: 'Discard this draft?',
      text: `The unsaved changes to ${draft.name} of ${timeOf(draft)} cannot be brought back.`,
      answers: { discard: 'Discard draft' },
    });
    if (answer) await attempt('The draft was not discarded.', () => this.drafts.discard(draft));
  }
}
