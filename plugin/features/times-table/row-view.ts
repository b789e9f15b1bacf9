/** Draws one row of the grid. */
import type { Translate } from '../../bpmn-js.js';
import { html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { COLUMNS, COLUMN_HEADINGS, type Cell, type LimitTag, type Row } from './rows.js';

/** More tags than this do not fit into a cell. */
const MAX_TAGS = 5;

const KINDS = { step: 'Step', wait: 'Wait', gateway: 'Gateway', limit: 'Limit' };

export function headingRow(t: Translate): HTMLElement {
  const headings = [...COLUMNS.map((key) => COLUMN_HEADINGS[key]), 'Matters to'];
  return html(
    'div',
    { role: 'row', 'aria-rowindex': 1, class: 'ontime-grid-head' },
    headings.map((heading) => html('div', { role: 'columnheader' }, t(heading))),
  );
}

/** Its last cell is left empty for `tagsView`, since the tags change with each verdict and the rest seldom does. */
export function rowView(row: Row, t: Translate): HTMLElement {
  const { id, kind, isScope, depth, cells } = row;
  const name = html(
    'div',
    { role: 'rowheader', title: cells.name.text, style: `--ontime-depth: ${depth}`, 'aria-readonly': 'true' },
    html('span', { role: 'img', 'aria-label': t(KINDS[kind]) }, icon(row.icon)),
    // A description holds names in quotes, which are isolated one by one.
    html('bdi', { dir: !cells.name.text.includes('"') && 'auto' }, cells.name.text),
  );
  return html(
    'div',
    { role: 'row', 'data-id': id, 'data-kind': isScope ? 'scope' : kind },
    name,
    COLUMNS.slice(1).map((key) => cellView(cells[key], key)),
    html('div', { role: 'gridcell', class: 'ontime-tags', 'aria-readonly': 'true' }),
  );
}

function cellView({ text, placeholder, look, isEditable, isConfigured, options }: Cell, key: string): HTMLElement {
  return html(
    'div',
    {
      role: 'gridcell',
      'data-column': key,
      'data-look': look,
      'aria-readonly': !isEditable && 'true',
      'aria-invalid': look === 'faulty' && 'true',
    },
    isConfigured && icon('configured'),
    html('span', { title: text || undefined }, text || placeholder),
    options && icon('fold'),
  );
}

function tagView({ number, label, tone, result }: LimitTag): HTMLElement {
  const title = result ? `${label}: ${result}` : label;
  return html(
    'span',
    { class: 'ontime-tag', 'data-tone': tone, role: 'img', 'aria-label': title, title },
    String(number),
  );
}

export function tagsView({ tag, mattersTo }: Row): Child {
  if (tag)
    return [
      tagView(tag),
      html('span', { 'data-tone': tag.tone, title: tag.result, 'aria-hidden': 'true' }, tag.result),
    ];
  const shown = mattersTo.length > MAX_TAGS ? mattersTo.slice(0, MAX_TAGS - 1) : mattersTo;
  return [
    shown.map(tagView),
    shown.length < mattersTo.length && html('span', {}, `+${mattersTo.length - shown.length}`),
  ];
}
