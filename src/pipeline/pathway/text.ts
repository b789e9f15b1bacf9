/** The pieces that all sections of the report are made of. */
import type { TimeRange } from '../../bpmn/model.js';
import type { Part, Sentence } from '../../check/findings.js';
import { withIsolatedNames } from '../../common/isolated.js';
import { markup, type Markup } from '../../common/markup.js';

/** Whatever is `false` or `undefined` is left out. */
export type Content = Markup | string | false | undefined | Content[];

export function all(...contents: Content[]): Markup {
  return markup`${contents.map((content) => (Array.isArray(content) ? all(...content) : markup`${content || ''}`))}`;
}

const isEmpty = (content: Content): boolean => all(content).text === '';

/** A user's text. It keeps its own direction, so a name in Arabic or Hebrew does not reorder the sum around it. */
export const name = (text: string): Markup => markup`<bdi>${text}</bdi>`;

/** A message as the reader and the translator word it, with the user's text in quotes. */
export const message = (text: string): Markup => markup`${withIsolatedNames(text)}`;

function part(piece: Part): Markup {
  if (piece.kind === 'duration') return markup`<span class="time">${piece.text}</span>`;
  return piece.kind === 'element' && !piece.described ? markup`<b>${name(piece.text)}</b>` : message(piece.text);
}

export const sentence = (parts: Sentence): Markup => all(parts.map(part));

export const paragraph = (...contents: Content[]): Content => !isEmpty(contents) && markup`<p>${all(contents)}</p>`;

export const hint = (...contents: Content[]): Content =>
  !isEmpty(contents) && markup`<p class="hint">${all(contents)}</p>`;

export function list(items: Content[], tag: 'ul' | 'ol' = 'ul'): Content {
  const shown = items.filter((item) => !isEmpty(item)).map((item) => markup`<li>${all(item)}</li>\n`);
  return shown.length > 0 && markup`<${tag}>\n${shown}</${tag}>`;
}

/** Nothing if it has no contents: a pathway without calendars, say, shows no trace of them. */
export function section(id: string, title: string, ...contents: Content[]): Content {
  return !isEmpty(contents) && markup`<section id="${id}">\n<h2>${title}</h2>\n${all(contents)}\n</section>\n`;
}

export const subsection = (title: Content, ...contents: Content[]): Content =>
  !isEmpty(contents) && markup`<h3>${all(title)}</h3>\n${all(contents)}\n`;

/** The first cell heads its row. */
export function row([first, ...cells]: Content[]): Markup {
  return markup`<tr><th scope="row">${all(first)}</th>${cells.map((cell) => markup`<td>${all(cell)}</td>`)}</tr>\n`;
}

export interface RowGroup {
  title?: Content;
  rows: Markup[];
}

const MAX_ROWS_KEPT_TOGETHER = 8;

export function table(columns: string[], ...groups: RowGroup[]): Content {
  const body = ({ title, rows }: RowGroup): Markup => {
    const heading =
      title && markup`<tr class="group"><th scope="rowgroup" colspan="${columns.length}">${all(title)}</th></tr>\n`;
    return markup`<tbody>\n${all(heading, rows)}</tbody>\n`;
  };
  const bodies = groups.filter(({ rows }) => rows.length > 0).map(body);
  const heads = columns.map((column) => markup`<th scope="col">${column}</th>`);
  const isShort = groups.reduce((sum, { rows }) => sum + rows.length, 0) <= MAX_ROWS_KEPT_TOGETHER;
  return (
    bodies.length > 0 &&
    markup`<table${isShort ? ' data-short' : ''}>\n<thead><tr>${heads}</tr></thead>\n${bodies}</table>`
  );
}

/** The place of a histogram, which `plugin/figures` draws. */
export function histogramPlace(limit: TimeRange, kind: 'estimate' | 'log', gaps: number[] = []): Content {
  return gaps.length > 0 && markup`<div data-histogram="${JSON.stringify({ limit, kind, gaps })}"></div>`;
}

/** Text with a histogram beside it. */
export const figures = (text: Content, chart: Content): Markup =>
  markup`<div class="figures"><div>${all(text)}</div>${all(chart)}</div>\n`;
