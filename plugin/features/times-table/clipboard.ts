/** Copying from the table, and pasting into it. */
import type { CellEditor } from './cell-editor.js';
import { copied } from './cell-edits.js';
import type { Grid } from './grid.js';
import type { TableEdits } from './table-edits.js';

/** It listens on the document, since a browser aims these events at the text that was selected last, wherever that is. */
export function listenToClipboard(
  panel: HTMLElement,
  grid: Grid,
  editor: CellEditor,
  edits: TableEdits,
  signal: AbortSignal,
): void {
  const copy = (event: ClipboardEvent): void => {
    if (document.activeElement !== grid.node) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', copied(grid.rows, grid.area));
    if (event.type === 'cut') edits.clear();
  };
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const isForField = document.activeElement instanceof HTMLInputElement && !/[\t\n]/.test(text.trim());
    if (!panel.contains(document.activeElement) || isForField || !text.trim()) return;
    event.preventDefault();
    event.stopPropagation();
    editor.cancel();
    edits.paste(text);
  };
  document.addEventListener('copy', copy, { signal, capture: true });
  document.addEventListener('cut', copy, { signal, capture: true });
  document.addEventListener('paste', paste, { signal, capture: true });
}
