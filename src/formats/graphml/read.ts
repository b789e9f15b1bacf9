/** The GraphML of CSTNU Tool (Posenato): an edge from u to v with `(5, a¬b)` says `v − u ≤ 5` where `a¬b` holds. */
import { quotedExactly } from '../../common/quoted.js';
import { didYouMean } from '../../common/spelling.js';
import { conjunction, implies } from '../../network/label.js';
import { NetworkError } from '../../network/network-error.js';
import { createNetwork, type Constraint, type Label, type Network, type TimePoint } from '../../network/network.js';
import { readDecimal } from '../decimal.js';
import { lineAt, validateByLine, type Offsets } from '../lines.js';
import { orderLabelledPoints } from '../point-labels.js';
import { REACTION_COMMENT, readReaction } from '../reaction-comment.js';
import { readGraphDocument, type GraphItem } from './document.js';
import { readLabel, readValues, type LabelledValue } from './values.js';

/** Positions, and what the tool's own checks leave behind, say nothing about the network. */
const NODE_KEYS = ['Obs', 'Label', 'x', 'y', 'Potential', 'LabeledPotential', 'Parameter'];
const CASE_KEYS = ['LowerCaseLabeledValues', 'UpperCaseLabeledValues', 'LabeledValue'];
const EDGE_KEYS = ['Type', 'LabeledValues', 'Value', 'Optimized', ...CASE_KEYS];
const NETWORK_TYPES = ['STN', 'STNU', 'CSTN', 'CSTNU'];
const STATED_TYPES = ['normal', 'requirement', 'constraint'];
const TYPES = [...STATED_TYPES, 'contingent', 'derived', 'internal'];

/** One of the two edges of a contingent link. */
interface ContingentEdge extends LabelledValue {
  from: string;
  to: string;
  offset: number;
}

export function readGraphml(text: string): Network {
  return new Reader(text).read();
}

class Reader {
  private readonly network = createNetwork();
  private readonly offsets: Offsets = new Map();
  private readonly labels = new Map<string, Label>();
  private readonly contingentEdges = new Map<string, ContingentEdge>();
  private offset = 0;

  constructor(private readonly text: string) {}

  read(): Network {
    const { network, labels } = this;
    const { graph, nodes, edges, comments } = readGraphDocument(this.text);
    const type = graph.data.get('NetworkType');
    if (type && !NETWORK_TYPES.includes(type))
      throw new NetworkError(
        `A network of the type ${quotedExactly(type)} is not read. Give one of ${NETWORK_TYPES.join(', ')}.`,
      );
    for (const { text, offset } of comments) {
      this.offset = offset;
      if (text.startsWith(REACTION_COMMENT))
        network.reaction = readReaction(text.slice(REACTION_COMMENT.length), this.fail);
    }
    for (const node of nodes) this.readNode(node);
    for (const edge of edges) this.readEdge(edge);
    for (const edge of this.contingentEdges.values()) this.readLink(edge);
    // CSTNU Tool takes a node called Z as the origin of time, and puts every other node at or after it.
    if (labels.has('Z'))
      for (const { id } of network.timePoints) if (id !== 'Z') network.constraints.push({ from: 'Z', to: id, min: 0 });
    orderLabelledPoints(
      network,
      new Map(network.timePoints.map((point) => [point, labels.get(point.id)!])),
      this.offsets,
    );
    validateByLine(network, this.text, this.offsets);
    return network;
  }

  private readNode(node: GraphItem): void {
    this.enter(node, NODE_KEYS);
    const point: TimePoint = { id: node.attributes.id ?? this.fail('The node has no id. Add id="…".') };
    if (node.data.get('Parameter') === 'true') this.fail('Parameter nodes are not read. Make it an ordinary node.');
    const letter = node.data.get('Obs');
    if (letter && !/^\p{L}$/u.test(letter))
      this.fail(`The node observes ${quotedExactly(letter)}. Give a single letter.`);
    if (letter) point.observes = letter;
    this.labels.set(point.id, readLabel(node.data.get('Label') ?? '', this.fail));
    this.add(this.network.timePoints, point);
  }

  private readEdge(edge: GraphItem): void {
    this.enter(edge, EDGE_KEYS);
    const { attributes, data } = edge;
    const from = attributes.source ?? this.fail('The edge has no source. Add source="…".');
    const to = attributes.target ?? this.fail('The edge has no target. Add target="…".');
    const type = data.get('Type') || 'requirement';
    if (!TYPES.includes(type))
      this.fail(`There is no edge type ${quotedExactly(type)}. ${didYouMean(type, TYPES, `Use ${TYPES.join(', ')}.`)}`);
    if (STATED_TYPES.includes(type) && CASE_KEYS.some((key) => /[^{}\s]/.test(data.get(key) ?? '')))
      this.fail('Upper-case and lower-case values are not read. Give the network as it was before it was checked.');

    const values = readValues(data.get('LabeledValues') ?? '', this.fail);
    const unlabelled = data.get('Value');
    if (unlabelled && unlabelled !== '∞') values.push({ value: readDecimal(unlabelled, this.fail), label: '' });
    // In an STNU the forward edge may hold the least duration as LC(C):2, and the back edge the greatest as UC(C):-5.
    const caseValue = /^[LU]C\(.*\):(.*)$/.exec(data.get('LabeledValue') ?? '')?.[1];
    if (type === 'contingent' && values.length === 0 && caseValue)
      return this.addContingentEdge(to, from, [{ value: 0 - readDecimal(caseValue.trim(), this.fail), label: '' }]);
    if (type === 'contingent') return this.addContingentEdge(from, to, values);
    for (const { value: max, label: own } of values) {
      const label = conjunction(own, this.labelOfEnds(from, to));
      this.add<Constraint>(this.network.constraints, label ? { from, to, max, label } : { from, to, max });
    }
  }

  private addContingentEdge(from: string, to: string, values: LabelledValue[]): void {
    const key = JSON.stringify([from, to]);
    if (values.length === 0 || values.some(({ value }) => value !== values[0].value) || this.contingentEdges.has(key))
      this.fail(`The contingent edge from ${quotedExactly(from)} to ${quotedExactly(to)} needs exactly one value.`);
    this.contingentEdges.set(key, { ...values[0], from, to, offset: this.offset });
  }

  /** Of the two edges of a link, the one with the greater value is the forward one, and adds the link. */
  private readLink({ from, to, value, label, offset }: ContingentEdge): void {
    this.offset = offset;
    const back =
      this.contingentEdges.get(JSON.stringify([to, from])) ??
      this.fail(
        `The contingent edge from ${quotedExactly(from)} to ${quotedExactly(to)} has none back. Add one, with −min.`,
      );
    if (value === back.value)
      this.fail(`Both contingent edges hold ${value}, so the link has no direction. Give max forward and −min back.`);
    if (value < back.value) return;

    // A link of ours has no label, and runs in every scenario. Dropping the label changes nothing as long as every
    // constraint on the link's end holds only where the label does.
    const own = conjunction(label, back.label);
    const readsEnd = (constraint: Constraint): boolean =>
      (constraint.from === to || constraint.to === to) && !implies(constraint.label, own);
    if (!implies(this.labelOfEnds(from, to), own) && this.network.constraints.some(readsEnd))
      this.fail(
        `The link to ${quotedExactly(to)} has a label that other edges of that node lack. Label the node instead.`,
      );
    this.add(this.network.contingentLinks, { from, to, min: 0 - back.value, max: value });
  }

  private labelOfEnds(from: string, to: string): Label {
    return conjunction(this.labels.get(from) ?? '', this.labels.get(to) ?? '');
  }

  /** Makes the item the place of any fault from here on, and refuses data under other keys than `keys`. */
  private enter({ data, offset }: GraphItem, keys: string[]): void {
    this.offset = offset;
    for (const key of data.keys())
      if (!keys.includes(key) && data.get(key))
        this.fail(
          `The key ${quotedExactly(key)} is not known here. ${didYouMean(key, keys, `Use ${keys.join(', ')}.`)}`,
        );
  }

  private add<T extends object>(list: T[], item: T): void {
    list.push(item);
    this.offsets.set(item, this.offset);
  }

  private readonly fail: (reason: string) => never = (reason) => {
    throw new NetworkError(reason, { line: lineAt(this.text, this.offset) });
  };
}
