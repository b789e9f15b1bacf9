/** Finds out cheaply which processes a file defines, so that a call activity can be followed to its file. */
import { attributesOf, unescaped } from '../../../common/xml/document.js';
import { decodeXml } from '../../xml/encoding.js';
import { scanBpmnFile } from '../../xml/scan-file.js';
import { UnreadableError } from '../../xml/unreadable.js';
import { BPMN_NAMESPACE } from '../namespaces.js';

/** A tag that ends in `process`, up to the value of its `id`. Only a look ahead, so that no match hides another. */
const PROCESS_ID = /[<:]process(?=(?:\s*[^\s<>/="']+\s*=\s*(?:"[^"]*"|'[^']*')){0,200}?\s*id\s*=\s*(["'])([^]*?)\1)/g;

/** The ids of the processes that a file defines, without reading its model. An unreadable file has none. */
export function processIdsIn(bytes: Uint8Array): string[] {
  return idsIn(bytes, (text) =>
    scanBpmnFile(text)
      .children.filter(({ uri, local }) => uri === BPMN_NAMESPACE && local === 'process')
      .flatMap((element) => attributesOf(text, element).filter(({ name }) => name === 'id'))
      .map(({ value }) => value),
  );
}

/** The same ids and perhaps others, such as those in comments. It does not parse, and so takes a fraction of the time. */
export function possibleProcessIdsIn(bytes: Uint8Array): string[] {
  return idsIn(bytes, (text) => Array.from(text.matchAll(PROCESS_ID), ([, , id]) => unescaped(id)));
}

function idsIn(bytes: Uint8Array, find: (text: string) => string[]): string[] {
  try {
    return find(decodeXml(bytes).text).map((id) => id.trim());
  } catch (error) {
    if (error instanceof UnreadableError) return [];
    throw error;
  }
}
