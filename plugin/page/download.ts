import { html } from '../ui/dom.js';

/** Hands a file to the browser's downloads. */
export function download(name: string, contents: Uint8Array | string, type: string): void {
  const href = URL.createObjectURL(new Blob([contents as BlobPart], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A model's name without its folder and its ending. */
export const stemOf = (name: string): string => name.replace(/^.*\//, '').replace(/(\.bpmn\d*)?(\.xml)?$/i, '');
