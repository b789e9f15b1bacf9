/** Tells the format of a file from its text. */

export type NetworkFormat = 'json' | 'cstnud' | 'graphml';

/** What a file holds, judged from its opening alone; nothing if it is neither a network nor BPMN. */
export function detectFormat(text: string): NetworkFormat | 'bpmn' | undefined {
  const start = text.search(/\S/);
  if (text[start] === '<') return xmlFormat(text, start);
  if (text[start] === '{') return /"ontime-network\\?\/[^"]*"|"timePoints"\s*:/.test(text) ? 'json' : undefined;

  const comment = /\s*#.*/y;
  let at = 0;
  while (comment.test(text)) at = comment.lastIndex;
  const section = /\s*(?:Propositions|TimePoints|ContingentLinks|Constraints)\s*[{#]/iy;
  section.lastIndex = at;
  return section.test(text) ? 'cstnud' : undefined;
}

function xmlFormat(text: string, start: number): 'graphml' | 'bpmn' | undefined {
  const markup = /<(?:(!--)|(\?)|(?:!DOCTYPE\s+)?(?:[^\s<>/:]+:)?([^\s<>/:[]+))/g;
  markup.lastIndex = start;
  for (let found = markup.exec(text); found; found = markup.exec(text)) {
    const [, comment, , root] = found;
    if (root === 'graphml') return 'graphml';
    if (root === 'definitions') return isOtherDefinitions(text, found.index) ? undefined : 'bpmn';
    if (root !== undefined) return undefined;
    const end = text.indexOf(comment ? '-->' : '?>', markup.lastIndex);
    if (end < 0) return undefined;
    markup.lastIndex = end;
  }
  return undefined;
}

/** DMN, CMMN and WSDL files also start with `definitions`. */
function isOtherDefinitions(text: string, root: number): boolean {
  const tag = text.slice(root, text.indexOf('>', root) + 1);
  return /\/spec\/(?:DMN|CMMN)\/|\/wsdl\//i.test(tag) && !/\/spec\/BPMN\/\d+\/MODEL/i.test(tag);
}
