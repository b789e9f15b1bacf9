import { element } from '../dom.js';

export interface Question<Answer extends string> {
  title: string;
  text: string;
  /** The words on the buttons. The last one is the default. */
  answers: Record<Answer, string>;
  field?: HTMLInputElement;
}

/** Nothing if the user cancels. */
export function ask<Answer extends string>(question: Question<Answer>): Promise<Answer | undefined> {
  const { title, text, answers, field } = question;
  const buttons = Object.entries<string>({ '': 'Cancel', ...answers }).map(([value, words]) =>
    element('button', { type: 'button', value, onclick: () => dialog.close(value) }, words),
  );
  const last = Object.assign(buttons.at(-1)!, { type: 'submit', className: 'page-primary', onclick: null });
  const form = element('form', { method: 'dialog' }, element('h2', {}, title), element('p', {}, text), field ?? '');
  form.append(element('footer', {}, ...buttons));
  const dialog = element('dialog', { className: 'page-question', ariaLabel: title }, form);
  (field ?? last).autofocus = true;
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((answer) =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      answer((dialog.returnValue as Answer) || undefined);
    }),
  );
}
