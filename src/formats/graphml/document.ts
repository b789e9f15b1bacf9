/** Reads GraphML text into its nodes and edges, each with its data. What the data mean is left to read.ts. */
import { quotedExactly } from '../../common/quoted.js';
import { didYouMean } from '../../common/spelling.js';
import { characterData, type XmlElement } from '../../common/xml/document.js';
import { scanStrictXml, strictAttributesOf } from '../../common/xml/strict.js';
import { XmlError } from '../../common/xml/xml-error.js';
import { NetworkError } from '../../network/network-error.js';
import { lineAt } from '../lines.js';

/** The graph, a node or an edge. */
export interface GraphItem {
  attributes: Record<string, string | undefined>;
  /** By key, trimmed, with the defaults filled in. */
  data: Map<string, string>;
  offset: number;
}

export interface GraphDocument {
  graph: GraphItem;
  nodes: GraphItem[];
  edges: GraphItem[];
  comments: { text: string; offset: number }[];
}

/** More than a network in a file of 64 MB has. */
const MAX_ELEMENTS = 2_000_000;
/** Each default is copied to every node or edge, so their number multiplies the work. */
const MAX_DEFAULTS = 100;

/** The elements that may stand in each element. The root stands in the empty name. */
const CHILDREN = new Map([
  ['', ['graphml']],
  ['graphml', ['key', 'graph', 'data', 'desc']],
  ['key', ['default', 'desc']],
  ['graph', ['node', 'edge', 'data', 'desc']],
  ['node', ['data', 'desc']],
  ['edge', ['data', 'desc']],
]);

const DOCTYPE_NOT_READ = 'The DOCTYPE declares entities or defaults, which are not read. Remove it.';

/** Throws `NetworkError`. */
export function readGraphDocument(text: string): GraphDocument {
  try {
    return new DocumentReader(text).read();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const reasons = {
      malformed: `The XML is not well-formed: ${error.message}.`,
      'cut-short': `The XML is not well-formed: it ends inside ${error.message}. Is the file cut short?`,
      'too-large': `The file ${error.message}. Give a smaller network.`,
      entities: DOCTYPE_NOT_READ,
    };
    throw new NetworkError(reasons[error.kind], { line: lineAt(text, error.offset) });
  }
}

class DocumentReader {
  private readonly graph: GraphItem = { attributes: {}, data: new Map(), offset: 0 };
  private readonly nodes: GraphItem[] = [];
  private readonly edges: GraphItem[] = [];
  /** `owner` is the kind of item that the default is for, or `all`. */
  private readonly defaults: { key: string; owner: string; value: string }[] = [];
  private hasGraph = false;

  constructor(private readonly text: string) {}

  read(): GraphDocument {
    const { text, graph, nodes, edges } = this;
    const { root, skipped } = scanStrictXml(text, {
      maxElements: MAX_ELEMENTS,
      onElement: (element) => this.checkPlace(element),
    });
    const comments: GraphDocument['comments'] = [];
    for (const { kind, start, end } of skipped) {
      if (kind === 'doctype' && text.slice(start, end).includes('[')) this.fail(end, DOCTYPE_NOT_READ);
      if (kind === 'comment')
        comments.push({ text: text.slice(start + '<!--'.length, end - '-->'.length).trim(), offset: end });
    }
    this.readElement(root);
    if (!this.hasGraph) throw new NetworkError('The file holds no graph. Add a graph element with nodes and edges.');
    this.fillInDefaults('graph', [graph]);
    this.fillInDefaults('node', nodes);
    this.fillInDefaults('edge', edges);
    return { graph, nodes, edges, comments };
  }

  /** `owner` is the node, edge or key that the element stands in, if any. */
  private readElement(element: XmlElement, owner?: GraphItem): void {
    const { local: name, contentStart } = element;
    const attributes = strictAttributesOf(this.text, element);
    if (attributes.edgedefault === 'undirected' || attributes.directed === 'false')
      this.fail(contentStart, 'The edges of a network have a direction. Make them directed.');

    const list = name === 'node' ? this.nodes : name === 'edge' ? this.edges : undefined;
    const item = list || name === 'key' ? { attributes, data: new Map(), offset: contentStart } : undefined;
    for (const child of element.children) this.readElement(child, item);
    if (name === 'default') this.readDefault(element, owner!);
    else if (name === 'data') this.readData(element, attributes.key, owner);
    else if (list) {
      this.expectNoText(element);
      list.push(item!);
    }
  }

  /** Runs during the scan, so that a misspelt start tag is reported as such and not as a mismatch with its end tag. */
  private checkPlace({ local: name, parent, contentStart }: XmlElement): void {
    const parentName = parent?.local ?? '';
    const allowed = CHILDREN.get(parentName) ?? [];
    if (!allowed.includes(name)) {
      const cure = didYouMean(name, allowed, 'Remove it.');
      this.fail(
        contentStart,
        `An element ${quotedExactly(name)} has no meaning in ${quotedExactly(parentName)}. ${cure}`,
      );
    }
    if (name !== 'graph') return;
    if (this.hasGraph) this.fail(contentStart, 'The file holds a second graph. Give each a file of its own.');
    this.hasGraph = true;
  }

  private readDefault(element: XmlElement, key: GraphItem): void {
    if (this.defaults.length > MAX_DEFAULTS)
      this.fail(element.end, 'The file declares far more keys than a network has.');
    const { id = '', for: owner = 'all' } = key.attributes;
    const value = this.textAfterChildren(element);
    if (value) this.defaults.push({ key: id, owner, value });
  }

  /** Data that stand directly in the root say nothing about the network, and are passed over. */
  private readData(element: XmlElement, key: string | undefined, owner: GraphItem | undefined): void {
    const parentName = element.parent!.local;
    if (owner) {
      if (key === undefined) this.fail(element.end, 'The data has no key. Add key="…".');
      if (owner.data.has(key))
        this.fail(element.end, `The ${parentName} has two values for ${quotedExactly(key)}. Keep one.`);
      owner.data.set(key, this.textAfterChildren(element));
    } else if (parentName === 'graph' && key !== undefined) {
      this.graph.data.set(key, this.textAfterChildren(element));
    }
  }

  private expectNoText(element: XmlElement): void {
    const stray = this.textAfterChildren(element);
    if (stray)
      this.fail(element.end, `The text ${quotedExactly(stray)} has no meaning here. Put it in a data element.`);
  }

  /** Trimmed. For an element without children, that is all its text. */
  private textAfterChildren({ children, contentStart, contentEnd }: XmlElement): string {
    return characterData(this.text.slice(children.at(-1)?.end ?? contentStart, contentEnd)).trim();
  }

  private fillInDefaults(kind: string, items: GraphItem[]): void {
    for (const { key, value } of this.defaults.filter(({ owner }) => owner === kind || owner === 'all'))
      for (const { data } of items) if (!data.has(key)) data.set(key, value);
  }

  private fail(offset: number, reason: string): never {
    throw new NetworkError(reason, { line: lineAt(this.text, offset) });
  }
}
