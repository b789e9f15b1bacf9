/** What an HTML report holds inline, so that it needs no other file. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Markup } from '../../common/markup.js';

/** A file that the build made of plugin/report. Within a script, `<!--` would change how the browser looks for its end. */
export function inlineAsset(name: string): Markup {
  return new Markup(readFileSync(new URL(`report/${name}`, import.meta.url), 'utf8').replaceAll('<!--', '\\x3c!--'));
}

/** What allows the script in a content security policy. */
export const scriptHash = ({ text }: Markup): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** A BPMN file for an attribute. The report's script unpacks it. */
export const packedModel = (bytes: Uint8Array): string => gzipSync(bytes).toString('base64');
