/** Finds out cheaply which processes a file defines, so that a call activity can be followed to its file. */
import { attributesOf } from '../../../common/xml/document.js';
import { decodeXml } from '../../xml/encoding.js';
import { scanBpmnFile } from '../../xml/scan-file.js';
import { UnreadableError } from '../../xml/unreadable.js';
import { BPMN_NAMESPACE } from '../namespaces.js';

/** The ids of the processes that a file defines, without reading its model. An unreadable file has none. */
export function processIdsIn(bytes: Uint8Array): string[] {
  try {
    const { text } = decodeXml(bytes);
    return scanBpmnFile(text)
      .children.filter(({ uri, local }) => uri === BPMN_NAMESPACE && local === 'process')
      .flatMap((element) => attributesOf(text, element).filter(({ name }) => name === 'id'))
      .map(({ value }) => value.trim());
  } catch (error) {
    if (error instanceof UnreadableError) return [];
    throw error;
  }
}
