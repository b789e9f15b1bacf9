/** Parses the text of a BPMN file, and says in the modeller's words why it cannot be. */
import { lineFinder, type XmlElement } from '../../common/xml/document.js';
import { scanXml } from '../../common/xml/scan.js';
import { XmlError } from '../../common/xml/xml-error.js';
import { refuseIfTooLarge } from './file-size.js';
import { UnreadableError } from './unreadable.js';

/** The root element. Throws `UnreadableError`. */
export function scanBpmnFile(text: string): XmlElement {
  refuseIfTooLarge(text.length);
  const first = text.search(/\S/);
  if (first < 0) throw new UnreadableError('empty-file', 'The file is empty. Save or export the model again.');
  if (text[first] !== '<') {
    const what = text.startsWith('version https://git-lfs') ? 'a Git LFS pointer. Run "git lfs pull"' : undefined;
    throw new UnreadableError('not-bpmn', `The file is ${what ?? 'not XML. Export the model as BPMN 2.0 XML'}.`, 1);
  }
  try {
    return scanXml(text);
  } catch (error) {
    throw error instanceof XmlError ? asUnreadable(error, text) : error;
  }
}

function asUnreadable({ kind, message, offset }: XmlError, text: string): UnreadableError {
  const line = lineFinder(text)(offset);
  const column = offset - text.lastIndexOf('\n', offset - 1);
  const sentences = {
    malformed: `The XML is broken at line ${line}, column ${column}: ${message}.`,
    'cut-short': `The file is cut short: it ends at line ${line}, inside ${message}. Save or copy it again.`,
    'too-large': `The file ${message}. Split the model into files that call each other.`,
    entities: 'The file declares XML entities, which are never expanded. Write their text out, and remove the DOCTYPE.',
  };
  return new UnreadableError(kind === 'too-large' ? 'file-too-large' : 'bad-xml', sentences[kind], line);
}
