/** GraphML text → its nodes and edges, each with its data. */
import { SaxesParser } from 'saxes';
import { cureFor, NetworkError, quoted } from '../../network/network-error.js';
import { lineAt } from '../lines.js';

export interface Item {
  attributes: Record<string, string | undefined>;
  /** By key, trimmed, with the defaults filled in. */
  data: Map<string, string>;
  offset: number;
}

export interface GraphDocument {
  graph: Item;
  nodes: Item[];
  edges: Item[];
  comments: { text: string; offset: number }[];
}

/** Each is copied to every node or edge. */
const MAX_DEFAULTS = 100;

const CHILDREN = new Map([
  ['', ['graphml']],
  ['graphml', ['key', 'graph', 'data', 'desc']],
  ['key', ['default', 'desc']],
  ['graph', ['node', 'edge', 'data', 'desc']],
  ['node', ['data', 'desc']],
  ['edge', ['data', 'desc']],
]);

export function readDocument(text: string): GraphDocument {
  const graph: Item = { attributes: {}, data: new Map(), offset: 0 };
  const document: GraphDocument = { graph, nodes: [], edges: [], comments: [] };
  const defaults: { key: string; owner: string; value: string }[] = [];
  const parser = new SaxesParser({ xmlns: false, position: false } as const);
  const open: string[] = [''];
  let item: Item;
  let content = '';
  let graphs = 0;

  const fail = (reason: string): never => {
    throw new NetworkError(reason, { line: lineAt(text, parser.position) });
  };
  parser.on('error', ({ message }) => {
    const cure = /unclosed|unexpected end|must contain a root/.test(message) ? ' Is the file cut short?' : '';
    fail(`The XML is not well-formed: ${message.slice(0, 100).replace(/\.$/, '')}.${cure}`);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('[')) fail('The DOCTYPE declares entities or defaults, which are not read. Remove it.');
  });
  parser.on('comment', (comment) => document.comments.push({ text: comment.trim(), offset: parser.position }));
  parser.on('text', (part) => (content += part));
  parser.on('cdata', (part) => (content += part));

  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const parent = open[open.length - 1];
    const allowed = CHILDREN.get(parent) ?? [];
    if (!allowed.includes(name))
      fail(`An element ${quoted(name)} has no meaning in ${quoted(parent)}. ${cureFor(name, allowed, 'Remove it.')}`);
    open.push(name);
    content = '';
    if (name === 'graph' && ++graphs > 1) fail('The file holds a second graph. Give each a file of its own.');
    if (tag.attributes.edgedefault === 'undirected' || tag.attributes.directed === 'false')
      fail('The edges of a network have a direction. Make them directed.');
    if (name !== 'node' && name !== 'edge' && name !== 'key') return;
    item = { attributes: tag.attributes, data: new Map(), offset: parser.position };
    if (name !== 'key') (name === 'node' ? document.nodes : document.edges).push(item);
  });

  parser.on('closetag', (tag) => {
    const name = open.pop();
    const parent = open[open.length - 1];
    if (name === 'default') {
      const { id = '', for: owner = 'all' } = item.attributes;
      if (defaults.length > MAX_DEFAULTS) fail('The file declares far more keys than a network has.');
      if (content.trim()) defaults.push({ key: id, owner, value: content.trim() });
    } else if (name === 'data' && parent === 'graph') {
      graph.data.set(tag.attributes.key, content.trim());
    } else if (name === 'data' && (parent === 'node' || parent === 'edge')) {
      const key = tag.attributes.key ?? fail('The data has no key. Add key="…".');
      if (item.data.has(key)) fail(`The ${parent} has two values for ${quoted(key)}. Keep one.`);
      item.data.set(key, content.trim());
    } else if ((name === 'node' || name === 'edge') && content.trim()) {
      fail(`The text ${quoted(content.trim())} has no meaning here. Put it in a data element.`);
    }
    content = '';
  });

  // Some editors put a blank line before the XML declaration.
  parser.write(text.replace(/^\s+<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\r\n]/g, ' '))).close();
  if (graphs === 0) throw new NetworkError('The file holds no graph. Add a graph element with nodes and edges.');

  const owners = { graph: [graph], node: document.nodes, edge: document.edges };
  for (const [kind, items] of Object.entries(owners))
    for (const { key, value } of defaults.filter(({ owner }) => owner === kind || owner === 'all'))
      for (const { data } of items) if (!data.has(key)) data.set(key, value);
  return document;
}
