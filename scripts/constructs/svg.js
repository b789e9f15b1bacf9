/** Draws a small model on a grid, in BPMN's shapes. An empty line of the grid is half a row. */

const [COLUMN, ROW, PADDING] = [78, 56, 12];
const STYLE =
  'g{fill:#fff;stroke:#24292f;stroke-width:1.3}text{fill:#24292f;stroke:none;font:12px sans-serif;text-anchor:middle}' +
  '.time{fill:#0550ae}.open{fill:none}.arrow{fill:none;marker-end:url(#tip)}.dashed{stroke-dasharray:4 3}.solid{fill:#24292f}';
const TIP =
  '<marker id="tip" viewBox="0 -3 7 6" refX="7" markerWidth="6" markerHeight="6" orient="auto"><path d="M0-3 7 0 0 3" fill="#24292f"/></marker>';

/** Around the centre of an event or a gateway. */
const ICONS = {
  timer: '<circle r="7"/><path d="M0-5V0H4"/>',
  message: '<path d="M-6-4H6V4H-6Z"/><path d="M-6-4 0 1 6-4" fill="none"/>',
  error: '<path d="M-5 6-2-6 2 1 5-6 2 6-2-1Z"/>',
  terminate: '<circle r="7"/>',
  exclusive: '<path d="M-5-5 5 5M5-5-5 5" stroke-width="2.5"/>',
  parallel: '<path d="M-8 0H8M0-8V8" stroke-width="2.5"/>',
  inclusive: '<circle r="7" stroke-width="2"/>',
  eventBased: '<circle r="9"/><path d="M0-6 6-2 3 5H-3L-6-2Z"/>',
};

const isGateway = ({ kind }) => kind in ICONS;
const text = (x, y, words, style) => `<text x="${x}" y="${y}"${style ? ` class="${style}"` : ''}>${words}</text>`;
const rectangle = ({ x, y, w, h }, more) =>
  `<rect x="${x - w}" y="${y - h}" width="${2 * w}" height="${2 * h}" ${more}/>`;
const rangeOf = ({ min, max }) => (min === max ? `${min}` : `${min}–${max}`);

function around(boxes, padding) {
  const [left, right] = [Math.min(...boxes.map((b) => b.x - b.w)), Math.max(...boxes.map((b) => b.x + b.w))];
  const [top, bottom] = [Math.min(...boxes.map((b) => b.y - b.h)), Math.max(...boxes.map((b) => b.y + b.h))];
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    w: (right - left) / 2 + padding,
    h: (bottom - top) / 2 + padding,
  };
}

/** The centre and the half width and height of each node, by its id. */
function layOut(nodes, grid) {
  const centres = new Map();
  let y = 0;
  for (const line of grid) {
    line.split(' ').forEach((id, column) => centres.set(id, { x: column * COLUMN, y }));
    y += line ? ROW : ROW / 2;
  }
  const boxOf = (node) => {
    if (node.contents) return { ...around(node.contents.nodes.map(boxOf), PADDING), node };
    const host = node.attachedTo && boxOf(nodes.find(({ id }) => id === node.attachedTo));
    const [w, h] = node.kind === 'task' ? [31, 19] : isGateway(node) ? [17, 17] : [12, 12];
    return { ...(host ? { x: host.x + 20, y: host.y + host.h + 6 } : centres.get(node.id)), w, h, node };
  };
  return new Map(nodes.map((node) => [node.id, boxOf(node)]));
}

function shapeOf(box) {
  const { x, y, node } = box;
  const { kind, range, events, interrupting, control } = node;
  if (node.contents) return rectangle(box, `rx="7" class="open${kind === 'eventSubProcess' ? ' dashed' : ''}"`);
  if (kind === 'task')
    return rectangle(box, 'rx="7"') + text(x, y - 3, node.id) + text(x, y + 11, rangeOf(range), 'time');
  const at = (inner) => `<g transform="translate(${x} ${y})">${inner}</g>`;
  if (isGateway(node))
    return (
      at(`<path d="M-17 0 0-17 17 0 0 17Z"/>${ICONS[kind]}`) +
      (control === 'agent' ? text(x, y - 21, 'agent', 'time') : '')
    );
  const ring = (r) =>
    `<circle r="${r}"${kind === 'end' ? ' stroke-width="3"' : interrupting === false ? ' class="dashed"' : ''}/>`;
  const icon = ICONS[events[0]?.kind] ?? '';
  const throws = kind === 'end' || kind === 'throw';
  const filled = throws ? icon.replace('/>', ' class="solid"/>').replace('fill="none"', '$& stroke="#fff"') : icon;
  const wait = range.max
    ? text(x - (node.attachedTo ? 20 : 0), y + (node.attachedTo ? 18 : -17), range.max, 'time')
    : '';
  return at(ring(12) + (kind === 'start' || kind === 'end' ? '' : ring(9.5)) + filled) + wait;
}

function flowOf(from, to, { maxRepeats }) {
  const arrow = (path) => `<path d="${path}" class="arrow"/>`;
  if (to.x < from.x)
    return (
      arrow(`M${from.x} ${from.y + from.h}V${from.y + 36}H${to.x}V${to.y + to.h}`) +
      text((from.x + to.x) / 2, from.y + 50, `maxRepeats ${maxRepeats}`, 'time')
    );
  const y = from.node.contents ? to.y : from.y;
  if (y === to.y || to.node.contents) return arrow(`M${from.x + from.w} ${y}H${to.x - to.w}`);
  if (to.y > y) return arrow(`M${from.x} ${y + from.h}V${to.y}H${to.x - to.w}`);
  return arrow(`M${from.x + from.w} ${y}H${to.x}V${to.y + to.h}`);
}

/** A message flow or a limit, between nodes in one column. */
function crossingOf(from, to, name) {
  const sign = Math.sign(to.y - from.y);
  const line = `<path d="M${from.x} ${from.y + sign * from.h}V${to.y - sign * to.h}" class="arrow dashed"/>`;
  return line + (name ? text(from.x + 56, (from.y + to.y) / 2 + 4, name, 'time') : '');
}

export function svgOf({ model: { processes, messageFlows, limits }, grid }) {
  const scopesOf = (scope) => [scope, ...scope.nodes.flatMap(({ contents }) => (contents ? scopesOf(contents) : []))];
  const scopes = processes.flatMap(scopesOf);
  const boxes = layOut(
    scopes.flatMap(({ nodes }) => nodes),
    grid,
  );
  const all = around([...boxes.values()], PADDING);
  const pools =
    processes.length < 2
      ? []
      : processes.map(({ nodes }) =>
          around(
            nodes.map(({ id }) => boxes.get(id)),
            PADDING,
          ),
        );
  const flows = scopes.flatMap(({ flows }) => flows);
  const parts = [
    ...pools.map((box) => rectangle({ ...box, x: all.x, w: all.w }, 'class="open"')),
    ...[...boxes.values()].map(shapeOf),
    ...flows.map((flow) => flowOf(boxes.get(flow.source), boxes.get(flow.target), flow)),
    ...messageFlows.map(({ source, target }) => crossingOf(boxes.get(source), boxes.get(target))),
    ...limits.map(({ from, to, name }) => crossingOf(boxes.get(from), boxes.get(to), name)),
  ];
  const below = flows.some(({ maxRepeats }) => maxRepeats) ? 28 : 0;
  const page = { x: all.x, y: all.y + below / 2, w: all.w + 8, h: all.h + 4 + below / 2 };
  const size = `width="${2 * page.w}" height="${2 * page.h}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="${page.x - page.w} ${page.y - page.h} ${2 * page.w} ${2 * page.h}">
<style>${STYLE}</style>
${TIP}
${rectangle(page, 'rx="6" fill="#fff"')}
<g>
${parts.join('\n')}
</g>
</svg>
`;
}
