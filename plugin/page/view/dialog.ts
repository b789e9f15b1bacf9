/** Asks the user a question in a modal dialog. */
import { html } from '../../ui/dom.js';

export interface DialogQuestion<Answer extends string> {
  title: string;
  text: string;
  /** The words on the buttons. The last one is the default. */
  answers: Partial<Record<Answer, string>>;
  /** Shown between the text and the buttons. */
  details?: HTMLElement;
  field?: HTMLInputElement;
}

/** Nothing if the user cancels. */
export function ask<Answer extends string>(question: DialogQuestion<Answer>): Promise<Answer | undefined> {
  const { title, text, answers, details, field } = question;
  const buttons = Object.entries<string>({ '': 'Cancel', ...answers }).map(([value, words], place, all) => {
    const role =
      place === all.length - 1 ? { class: 'page-primary' } : { type: 'button', click: () => dialog.close(value) };
    return html('button', { value, ...role }, words);
  });
  const form = html(
    'form',
    { method: 'dialog' },
    html('h2', {}, title),
    html('p', {}, text),
    details,
    field,
    html('footer', {}, buttons),
  );
  const dialog = html('dialog', { class: 'page-question', 'aria-label': title }, form);
  (field ?? buttons.at(-1)!).autofocus = true;
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((answer) =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      answer((dialog.returnValue as Answer) || undefined);
    }),
  );
}
