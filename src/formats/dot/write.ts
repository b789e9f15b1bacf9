/** A picture of a network for Graphviz. It is not read back. */
import type { Constraint, Label, Network, TimePoint } from '../../network/network.js';

export function writeDot(network: Network): string {
  const nodes = new Map(network.timePoints.map(({ id }, index) => [id, `t${index}`]));
  const edge = (from: string, to: string, lines: string[], style = ''): string =>
    `${from} -> ${to} [label=${text(lines)}${style}];`;

  const statements = ['rankdir=LR;', 'node [fontname="Helvetica"];', 'edge [fontname="Helvetica", fontsize=10];'];
  for (const point of network.timePoints) statements.push(`${nodes.get(point.id)} [${attributesOf(point)}];`);
  for (const { from, to, label, ordered, ...range } of network.constraints) {
    const lines = [rangeOf(ordered ? { ...range, min: Math.max(0, range.min ?? 0) } : range), shown(label)];
    statements.push(edge(nodes.get(from)!, nodes.get(to)!, lines, ordered ? '' : ', style=dashed'));
  }
  for (const { from, to, ...range } of network.contingentLinks)
    statements.push(edge(nodes.get(from)!, nodes.get(to)!, [rangeOf(range)], ', color="black:white:black"'));
  network.hyperConstraints.forEach(({ tail, heads, label }, index) => {
    statements.push(`h${index} [shape=point];`);
    statements.push(edge(nodes.get(tail)!, `h${index}`, ['one of', shown(label)], ', style=dotted, arrowhead=none'));
    for (const [head, max] of Object.entries(heads))
      statements.push(edge(`h${index}`, nodes.get(head)!, [rangeOf({ max })], ', style=dotted'));
  });

  const legend = network.conditions.map(({ letter, anyOf }) => `${letter} = ${either(anyOf)}`);
  for (const { id, open, ticks, closed = [] } of network.calendars ?? [])
    legend.push([`${id}: ${open ?? `ticks ${ticks}`}`, ...closed].join(', not '));
  if (network.reaction !== undefined) legend.push(`reaction: ${network.reaction}`);
  if (legend.length > 0) statements.push('fontname="Helvetica";', `label=${text(legend)};`);
  return `digraph network {\n${statements.map((statement) => `  ${statement}\n`).join('')}}\n`;
}

function attributesOf({ id, observes, decides, marks, unless = [] }: TimePoint): string {
  const lines = [id, observes && `${observes}?`, decides && `${decides}!`, marks && `marks ${marks}`];
  if (unless.length > 0) lines.push(`unless ${either(unless)}`);
  return `label=${text(lines)}${observes ? ', shape=diamond' : decides ? ', shape=box' : ''}`;
}

function rangeOf(range: Omit<Constraint, 'from' | 'to'>): string {
  if (range.prompt) return 'prompt';
  const [min, max] = (['min', 'max'] as const).map((side) => {
    const calendar = range[`${side}Calendar`];
    return calendar === undefined || range[side] === undefined ? range[side] : `${range[side]} on ${calendar}`;
  });
  if (min !== undefined && max !== undefined) return `[${min}, ${max}]`;
  return min !== undefined ? `≥ ${min}` : max !== undefined ? `≤ ${max}` : '';
}

function shown(label: Label = ''): string {
  return label.trim().replace(/(^|\s)!/g, '$1¬');
}

function either(labels: Label[]): string {
  return labels.map((label) => shown(label) || 'true').join(' ∨ ') || 'false';
}

/** Graphviz reads backslashes and character references in a label. */
function text(lines: (string | undefined)[]): string {
  const escaped = (line: string): string =>
    line
      .replace(/["\\]/g, '\\$&')
      .replaceAll('&', '&amp;')
      .replace(/\p{Cc}/gu, ' ');
  return `"${lines.flatMap((line) => (line ? escaped(line) : [])).join('\\n')}"`;
}
