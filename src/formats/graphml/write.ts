/** GraphML as CSTNU Tool needs it: one edge for each ordered pair, no self-loops, and its own spacing of values. */
import type { Constraint, Label, Network } from '../../network/network.js';
import {
  commentsOf,
  toPortableNetwork,
  type UpperBound,
  type Dialect,
  type PortableNetwork,
} from '../portable/portable-network.js';
import type { WriteOptions, Written } from '../written.js';
import { EMPTY_LABEL } from './values.js';

/** The letters that CSTNU Tool takes for observations. */
const ALPHABET = [...'abcdefghijklmnopqrstuvwxyzABCDE'];

/** The id of each key, what it is for, and its default. */
const KEYS = [
  ['NetworkType', 'graph', 'CSTNU'],
  ['Obs', 'node', ''],
  ['Label', 'node', EMPTY_LABEL],
  ['x', 'node', '0'],
  ['y', 'node', '0'],
  ['Type', 'edge', 'requirement'],
  ['LabeledValues', 'edge', ''],
  ['LowerCaseLabeledValues', 'edge', ''],
  ['UpperCaseLabeledValues', 'edge', ''],
];

/** The tool's editor needs a place for each node. They go in rows. */
const NODES_IN_A_ROW = 8;
const SPACING = 120;

export function writeGraphml(network: Network, options: WriteOptions): Written {
  const constraints = constraintsToWrite(network);
  const portable = toPortableNetwork({ ...network, constraints }, dialectFor(network), options);
  const edges = edgesOf(portable);

  const data = (key: string, value: string | number): string => `<data key="${key}">${value}</data>`;
  const nodes = portable.points.map(({ id, observes, label }, index) => {
    const [x, y] = [index % NODES_IN_A_ROW, Math.floor(index / NODES_IN_A_ROW)].map((place) => (place + 1) * SPACING);
    const letters = (observes ? data('Obs', observes) : '') + data('Label', spelt(label));
    return `<node id="${id}">${letters}${data('x', x)}${data('y', y)}</node>`;
  });
  const arcs = edges.map(({ from, to, type, values }, index) => {
    const pairs = [...values].map(([label, max]) => `(${max}, ${spelt(label)}) `).join('');
    const contents = data('Type', type) + data('LabeledValues', `{${pairs}}`);
    return `<edge id="e${index}" source="${from}" target="${to}">${contents}</edge>`;
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    ...commentsOf(portable).map((line) => `<!-- ${line} -->`),
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns/graphml">',
    ...KEYS.map(([id, owner, value]) => `<key id="${id}" for="${owner}"><default>${value}</default></key>`),
    '<graph edgedefault="directed">',
    data('NetworkType', portable.links.length > 0 ? 'CSTNU' : 'CSTN'),
    ...nodes,
    ...arcs,
    '</graph>',
    '</graphml>\n',
  ];
  return { text: lines.join('\n'), notes: portable.notes };
}

/** Leaves out the constraints that only put a point at or after Z, which the tool assumes anyway. */
function constraintsToWrite(network: Network): Constraint[] {
  const isAssumed = (constraint: Constraint): boolean =>
    followsZ(constraint) && !constraint.ordered && constraint.min === 0 && constraint.max === undefined;
  return startsAtZ(network) ? network.constraints.filter((constraint) => !isAssumed(constraint)) : network.constraints;
}

function followsZ({ from, min = -1, label }: Constraint): boolean {
  return from === 'Z' && min >= 0 && !label;
}

/** The tool puts every node at or after Z, so a point may keep that name only if the network does the same. */
function startsAtZ({ timePoints, constraints }: Network): boolean {
  const later = new Set(constraints.filter(followsZ).map(({ to }) => to));
  return timePoints.every(({ id }) => id === 'Z' || later.has(id));
}

function dialectFor(network: Network): Dialect {
  const deciders = network.timePoints.filter(({ decides }) => decides !== undefined);
  const surplus = network.timePoints.filter(({ observes }) => observes !== undefined).slice(ALPHABET.length);
  const instant = network.contingentLinks.filter(({ max }) => max === 0);
  return {
    name: 'CSTNU Tool GraphML',
    reserved: startsAtZ(network) ? [] : ['Z'],
    alphabet: ALPHABET,
    lacks: [
      ['decisions', deciders.map(({ id }) => id)],
      [`more than ${ALPHABET.length} observations`, surplus.map(({ id }) => id)],
      ['contingent links that take no time', instant.map(({ to }) => to)],
    ],
  };
}

interface Edge {
  from: string;
  to: string;
  type: 'requirement' | 'contingent';
  values: Map<Label, number>;
}

/** A bound that would be a self-loop, or a second edge beside a link, goes to a twin of the link's start instead. */
function edgesOf(portable: PortableNetwork): Edge[] {
  const edges = new Map<string, Edge>();
  const add = ({ from, to, max, label }: UpperBound, type: Edge['type'] = 'requirement'): void => {
    const edge = edges.get(`${from} ${to}`) ?? { from, to, type, values: new Map() };
    edges.set(`${from} ${to}`, edge);
    edge.values.set(label, Math.min(max, edge.values.get(label) ?? max));
  };
  const twins = new Map<string, string>();
  const twinOf = (point: string): string => {
    if (twins.has(point)) return twins.get(point)!;
    const id = portable.fresh(`${point}_twin`);
    twins.set(point, id);
    portable.points.push({ id, label: '' });
    add({ from: point, to: id, max: 0, label: '' });
    add({ from: id, to: point, max: 0, label: '' });
    return id;
  };

  const labels = new Map(portable.points.map(({ id, label }) => [id, label]));
  const startOf = new Map(portable.links.map(({ from, to }) => [to, from]));
  for (const { from, to, min, max } of portable.links) {
    add({ from, to, max, label: labels.get(from)! }, 'contingent');
    add({ from: to, to: from, max: 0 - min, label: labels.get(from)! }, 'contingent');
  }
  for (const bound of portable.bounds) {
    const { from, to, max } = bound;
    if (from === to && max >= 0) continue;
    if (from === to || startOf.get(to) === from) add({ ...bound, from: twinOf(from) });
    else add(startOf.get(from) === to ? { ...bound, to: twinOf(to) } : bound);
  }
  if (twins.size > 0)
    portable.notes.push('A time-point whose name ends in _twin coincides with the one that it is named after.');
  return [...edges.values()];
}

/** A label as the tool writes it: `a !b` becomes `a¬b`. */
function spelt(label: Label): string {
  return label.replaceAll(' ', '').replaceAll('!', '¬') || EMPTY_LABEL;
}
