/** Shows what differs when both the user and another program have changed a file, and asks what to keep. */
import type { Moddle } from 'bpmn-js/lib/model/Types.js';
import { html } from '../../ui/dom.js';
import { ask } from '../view/dialog.js';
import { differences, type Difference } from './differences.js';
import { readVersion, type Version } from './version.js';

export interface Clash {
  name: string;
  /** The file as the user opened it or last saved it. */
  base: Uint8Array;
  mine: Uint8Array;
  /** The file as it is now. */
  theirs: Uint8Array;
}

export type ClashAnswer = 'theirs' | 'mine' | 'copy';

/** Nothing if the user cancels. */
export async function askAboutClash(clash: Clash, moddle: Moddle): Promise<ClashAnswer | undefined> {
  const [base, mine] = await Promise.all([clash.base, clash.mine].map((bytes) => readVersion(bytes, moddle)));
  const theirs: Version | Error = await readVersion(clash.theirs, moddle).catch((error: Error) => error);
  const isReadable = !(theirs instanceof Error);
  const [inFile, here] = [isReadable ? differences(base, theirs) : [], differences(base, mine)];
  const unlisted = 'Nothing that is listed here, but the text differs: in its formatting, colours or comments, say.';
  return ask<ClashAnswer>({
    title: `${clash.name} has been changed since it was opened`,
    text: 'Keeping one version loses the changes in the other. A copy keeps both.',
    details: html(
      'div',
      { class: 'page-clash' },
      column('Changed in the file', inFile, here, isReadable ? unlisted : `It cannot be read now. ${theirs.message}`),
      column('Changed by you', here, inFile, unlisted),
    ),
    answers: { ...(isReadable && { theirs: "Take the file's" }), mine: 'Keep mine', copy: 'Save mine as a copy' },
  });
}

function column(heading: string, own: Difference[], others: Difference[], ifNone: string): HTMLElement {
  const shared = new Set(others.flatMap(({ id }) => id ?? []));
  const row = ({ id = '', change, title, details }: Difference): HTMLElement =>
    html(
      'li',
      { 'data-change': change },
      html('b', {}, change),
      html(
        'div',
        {},
        html('span', {}, title),
        shared.has(id) && [' ', html('em', {}, 'in both')],
        details.map((detail) => html('small', {}, detail)),
      ),
    );
  return html(
    'section',
    { 'aria-label': heading, tabindex: 0 },
    html('h3', {}, heading),
    own.length > 0 ? html('ul', {}, own.map(row)) : html('p', {}, ifNone),
  );
}
