/** Saves a file through the browser's downloads. */
import { html } from './dom.js';

/** A browser does not tell when it has read a download, so the contents are kept for this long. */
const KEEP_MILLISECONDS = 60_000;

export function download(name: string, contents: Uint8Array | string, type: string): void {
  const href = URL.createObjectURL(new Blob([contents as BlobPart], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
