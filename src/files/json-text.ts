/** Reads the JSON files that the command wrote earlier, however an editor or a shell has saved them since. */
import { readFileSync } from 'node:fs';
import { decodeXml } from '../bpmn/xml/encoding.js';

/** Without a byte-order mark. UTF-16 is read too, since that is what Windows PowerShell's `>` writes. */
export function readJsonText(path: string): string {
  const bytes = readFileSync(path);
  try {
    return decodeXml(bytes).text;
  } catch {
    // The JSON parser names the line at which the damage begins.
    return new TextDecoder().decode(bytes);
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
