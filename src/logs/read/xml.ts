/** Streams XML through saxes, which expands no entities of the document's own and fetches nothing. */
import { SaxesParser } from 'saxes';
import { LogError } from '../log-error.js';

/** Names come without their prefix. */
export interface XmlListener {
  open(name: string, attributes: Record<string, string | undefined>, line: number): void;
  close?(name: string): void;
  text?(text: string): void;
}

const localName = (name: string): string => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);

export async function streamXml(text: AsyncIterable<string>, listener: XmlListener): Promise<void> {
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => listener.open(localName(name), attributes, parser.line));
  if (listener.close) parser.on('closetag', ({ name }) => listener.close!(localName(name)));
  if (listener.text) parser.on('text', listener.text);
  parser.on('error', ({ message }) => {
    const problem = message.replace(/^\d+:\d+: |\.$/g, '');
    throw new LogError(`The XML is damaged or cut short on line ${parser.line} (${problem}). Export the log again.`);
  });
  let hasStarted = false;
  for await (const chunk of text) {
    // XML allows nothing before its declaration, but a line break there does no harm.
    const piece: string = hasStarted ? chunk : chunk.trimStart();
    if (!hasStarted) parser.line += chunk.slice(0, chunk.length - piece.length).split('\n').length - 1;
    hasStarted ||= piece !== '';
    parser.write(piece);
  }
  parser.close();
}
