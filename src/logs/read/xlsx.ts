/** Reads the sheets of an Excel workbook (ECMA-376) as rows of text. A cell that is shown as a date becomes ISO 8601. */
import { DAY } from '../../calendar/calendar.js';
import { decoded } from './text.js';
import { streamXml, type XmlListener } from './xml.js';
import type { ZipEntry } from './zip.js';

export const WORKBOOK_PART = 'xl/workbook.xml';

export interface Worksheet {
  name: string;
  isHidden: boolean;
  read(onRow: (cells: string[], row: number) => void, onProgress?: (share: number) => void): Promise<void>;
}

/** What the cells of every sheet refer to. */
interface Shared {
  strings: string[];
  /** For each style, whether it shows a number as a date or a time. */
  isDateStyle: boolean[];
  /** The instant that the number 0 stands for. */
  epoch: number;
}

const [EPOCH_1900, EPOCH_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
/** The number of 9999-12-31, which is the last date that Excel has. */
const LAST_DAY = 2_958_465;
const MAX_COLUMNS = 16_384;

export async function sheetsOf(parts: Map<string, ZipEntry>): Promise<Worksheet[]> {
  const stream = async (
    path: string | undefined,
    listener: XmlListener,
    onProgress?: (share: number) => void,
  ): Promise<void> => {
    const part = parts.get(path ?? '');
    if (part) await streamXml(decoded(part(onProgress)), listener);
  };
  /** By the id of a relationship, and by the last word of its type. */
  const paths = new Map<string | undefined, string>();
  await stream('xl/_rels/workbook.xml.rels', {
    open(_name, { Id, Type = '', Target = '' }) {
      const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
      paths.set(Id, path).set(Type.replace(/.*\//, ''), path);
    },
  });
  const shared: Shared = { strings: [], isDateStyle: [], epoch: EPOCH_1900 };
  await stream(paths.get('sharedStrings'), stringsListener(shared.strings));
  await stream(paths.get('styles'), stylesListener(shared.isDateStyle));

  const sheets: Worksheet[] = [];
  await stream(WORKBOOK_PART, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) shared.epoch = EPOCH_1904;
      if (name !== 'sheet') return;
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      sheets.push({
        name: attributes.name ?? '',
        isHidden: /hidden/i.test(attributes.state ?? ''),
        read: (onRow, onProgress) => stream(path, rowsListener(shared, onRow), onProgress),
      });
    },
  });
  return sheets;
}

/** Gathers the text of a cell or of a shared string, without its formula and its phonetic hints. */
class CellText {
  private text = '';
  private isInValue = false;
  private isInHint = false;

  mark(name: string, isOpen: boolean): void {
    if (name === 'v' || name === 't') this.isInValue = isOpen;
    else if (name === 'rPh') this.isInHint = isOpen;
  }

  readonly add = (text: string): void => {
    if (this.isInValue && !this.isInHint) this.text += text;
  };

  /** Excel writes a character that XML cannot hold as `_x000D_`. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

function stringsListener(strings: string[]): XmlListener {
  const text = new CellText();
  return {
    open: (name) => text.mark(name, true),
    close: (name) => (name === 'si' ? strings.push(text.take()) : text.mark(name, false)),
    text: text.add,
  };
}

function stylesListener(isDateStyle: boolean[]): XmlListener {
  const formats = new Map<number, string>();
  let isInCellStyles = false;
  return {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmt') formats.set(+numFmtId, formatCode);
      if (name === 'cellXfs') isInCellStyles = true;
      if (name === 'xf' && isInCellStyles) isDateStyle.push(isDateFormat(+numFmtId, formats.get(+numFmtId)));
    },
    close: (name) => (isInCellStyles &&= name !== 'cellXfs'),
  };
}

/** Built-in formats have only a number. In the others, quotes, brackets and backslashes hold text and colours. */
function isDateFormat(id: number, code?: string): boolean {
  if (code !== undefined) return /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
}

function rowsListener(shared: Shared, onRow: (cells: string[], row: number) => void): XmlListener {
  const text = new CellText();
  let cells: string[] = [];
  let row = 0;
  let cell: Record<string, string | undefined> = {};
  return {
    open(name, attributes) {
      if (name === 'row') [cells, row] = [[], Number(attributes.r) || row + 1];
      else if (name === 'c') cell = attributes;
      else text.mark(name, true);
    },
    close(name) {
      if (name === 'row') return onRow(cells, row);
      if (name !== 'c') return text.mark(name, false);
      const column = Math.min(cell.r ? columnOf(cell.r) : 0, MAX_COLUMNS);
      while (cells.length < column) cells.push('');
      cells.push(shownText(text.take(), cell, shared));
    },
    text: text.add,
  };
}

/** From 0: `C7` lies in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + reference.charCodeAt(i) - 64;
  return column - 1;
}

function shownText(
  value: string,
  { t: type = 'n', s: style = '0' }: Record<string, string | undefined>,
  shared: Shared,
): string {
  if (value === '') return '';
  if (type === 's') return shared.strings[+value] ?? '';
  if (type !== 'n') return value;
  const days = Number(value);
  if (!shared.isDateStyle[+style] || !(days >= 0 && days <= LAST_DAY)) return value.replace(/\.0+$/, '');
  const iso = new Date(shared.epoch + Math.round(days * DAY)).toISOString().slice(0, -1);
  return days < 1 ? iso.slice('yyyy-mm-ddT'.length) : iso;
}
