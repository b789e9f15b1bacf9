/** Small BPMN files with a layout, written in a few lines. */

const escaped = (text) => String(text).replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function attributes(values) {
  const own = ['min', 'max', 'control', 'calendar', 'maxRepeats', 'when'];
  const written = Object.entries(values).map(
    ([name, value]) => ` ${own.includes(name) ? 'ontime:' : ''}${name}="${escaped(value)}"`,
  );
  return written.join('');
}

function boxOf({ type, at: [column, row] }) {
  const [width, height] = /Event$/.test(type) ? [36, 36] : /Gateway$/.test(type) ? [50, 50] : [100, 80];
  return { x: 200 + column * 170 - width / 2, y: 200 + row * 150 - height / 2, width, height };
}

function waypoints(from, to) {
  const [a, b] = [boxOf(from), boxOf(to)];
  const [ay, by] = [a.y + a.height / 2, b.y + b.height / 2];
  if (ay === by)
    return [
      [a.x + a.width, ay],
      [b.x, by],
    ];
  if (by > ay)
    return [
      [a.x + a.width / 2, a.y + a.height],
      [a.x + a.width / 2, by],
      [b.x, by],
    ];
  return [
    [a.x + a.width, ay],
    [b.x + b.width / 2, ay],
    [b.x + b.width / 2, b.y + b.height],
  ];
}

/** A node: `node('task', 'Scan', [column, row], { max: 'PT5M' })`. With `inside`, a collapsed sub-process. */
export const node = (type, id, at, { inside, note, ...values } = {}) => ({
  type,
  id,
  at,
  inside,
  note,
  values: { name: id, ...values },
});

/** Flows are `'A B C'` for a chain, with ids like `A_B`, or `['A B', attributes]`. */
function scope(id, { nodes, flows = [], limits = [], calendars = [] }, planes) {
  const byId = Object.fromEntries(nodes.map((each) => [each.id, each]));
  const layout = [];
  planes.push([id, layout]);
  const shape = (element, box, more = '') =>
    layout.push(
      `<bpmndi:BPMNShape id="${element}_di" bpmnElement="${element}"${more}><dc:Bounds${attributes(box)}/></bpmndi:BPMNShape>`,
    );
  const edge = (element, points) =>
    layout.push(
      `<bpmndi:BPMNEdge id="${element}_di" bpmnElement="${element}">${points.map(([x, y]) => `<di:waypoint x="${x}" y="${y}"/>`).join('')}</bpmndi:BPMNEdge>`,
    );
  const own = (tag) => (values) => `<ontime:${tag}${attributes(values).replaceAll('ontime:', '')}/>`;
  const extensions = [...calendars.map(own('calendar')), ...limits.map(own('constraint'))];
  const parts = extensions.length > 0 ? [`<extensionElements>${extensions.join('')}</extensionElements>`] : [];
  for (const each of nodes) {
    shape(each.id, boxOf(each), each.inside ? ' isExpanded="false"' : '');
    const contents = each.inside ? scope(each.id, each.inside, planes) : '';
    parts.push(`<${each.type} id="${each.id}"${attributes(each.values)}>${contents}</${each.type}>`);
  }
  for (const [chain, values = {}] of flows.map((flow) => [flow].flat())) {
    const ids = chain.split(' ');
    for (const [place, to] of ids.slice(1).entries()) {
      const flow = `${ids[place]}_${to}`;
      parts.push(`<sequenceFlow id="${flow}" sourceRef="${ids[place]}" targetRef="${to}"${attributes(values)}/>`);
      edge(flow, waypoints(byId[ids[place]], byId[to]));
    }
  }
  for (const each of nodes.filter(({ note }) => note)) {
    const { x, y } = boxOf(each);
    parts.push(`<textAnnotation id="${each.id}_note"><text>${escaped(each.note)}</text></textAnnotation>`);
    parts.push(`<association id="${each.id}_tie" sourceRef="${each.id}" targetRef="${each.id}_note"/>`);
    shape(`${each.id}_note`, { x, y: y - 90, width: 140, height: 50 });
    edge(`${each.id}_tie`, [
      [x + 20, y],
      [x + 20, y - 40],
    ]);
  }
  return parts.join('\n');
}

export function diagram({ process = {}, ...contents }) {
  const planes = [];
  const body = scope('Pathway', contents, planes);
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1"
  xmlns:bpmndi="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC"
  xmlns:di="http://www.omg.org/spec/DD/20100524/DI" id="Definitions" targetNamespace="urn:test">
<process id="Pathway"${attributes(process)}>${body}</process>
${planes.map(([id, layout]) => `<bpmndi:BPMNDiagram id="${id}_diagram"><bpmndi:BPMNPlane id="${id}_plane_di" bpmnElement="${id}">${layout.join('\n')}</bpmndi:BPMNPlane></bpmndi:BPMNDiagram>`).join('\n')}
</definitions>`;
}

/** Triage, then a fast or a slow lab, then treatment. The slow way reaches Treat after up to 50 min, the fast one 30. */
export function labs({ max = 'PT40M', control, name, limit, ...rest } = {}) {
  const named = (usual) => ({ name: name ?? usual });
  return diagram({
    nodes: [
      node('startEvent', 'Door', [0, 0], named('Door')),
      node('task', 'Triage', [1, 0], { min: 'PT5M', max: 'PT10M', ...named('Triage') }),
      node('exclusiveGateway', 'Which', [2, 0], { ...named('Which lab?'), ...(control && { control }) }),
      node('task', 'Fast', [3, 0], { min: 'PT10M', max: 'PT20M', ...named('Fast lab') }),
      node('task', 'Slow', [3, 1], { min: 'PT20M', max: 'PT40M', ...named('Slow lab') }),
      node('exclusiveGateway', 'Join', [4, 0], { name: '' }),
      node('task', 'Treat', [5, 0], { min: 'PT5M', max: 'PT15M', control: 'agent', ...named('Treat') }),
      node('endEvent', 'Done', [6, 0], named('Done')),
    ],
    flows: [
      'Door Triage Which',
      ['Which Fast', named('fast')],
      ['Which Slow', named('slow')],
      'Fast Join Treat Done',
      'Slow Join',
    ],
    limits: max ? [{ id: 'Needle', ...named('Door to needle'), from: 'Door', to: 'Treat', max, ...limit }] : [],
    ...rest,
  });
}

/** A collapsed sub-process whose two steps take up to 30 min, under a limit of its own and one from outside. */
export function nested({ inner = 'PT25M', outer = 'PT60M' } = {}) {
  const inside = {
    nodes: [
      node('startEvent', 'In', [0, 0]),
      node('task', 'Draw', [1, 0], { min: 'PT5M', max: 'PT10M' }),
      node('task', 'Spin', [2, 0], { min: 'PT5M', max: 'PT20M' }),
      node('endEvent', 'Out', [3, 0]),
    ],
    flows: ['In Draw Spin Out'],
    limits: [{ id: 'Inner', name: 'Sample fresh', from: 'In', to: 'Out', max: inner }],
  };
  return diagram({
    nodes: [
      node('startEvent', 'Door', [0, 0]),
      node('subProcess', 'Lab', [1.5, 0], { inside }),
      node('endEvent', 'Done', [3, 0]),
    ],
    flows: ['Door Lab Done'],
    limits: [{ id: 'Outer', name: 'Door to spin', from: 'Door', to: 'Spin', max: outer }],
  });
}

/**
 * A referral with a waiting list on a flow. Both the biopsy and the treatment can be late, and the limit on the letter
 * depends on a step with no time.
 */
export function referral({ control, list = { control: 'environment' }, biopsy = 'P14D', treat = 'P62D' } = {}) {
  return diagram({
    nodes: [
      node('startEvent', 'Referral', [0, 0]),
      node('task', 'Triage', [0.7, 0], { min: 'P1D', max: 'P2D' }),
      node('task', 'Biopsy', [2.1, 0], { min: 'P3D', max: 'P10D' }),
      node('exclusiveGateway', 'Cancer', [3, 0], { name: 'Cancer?', ...(control && { control }) }),
      node('task', 'Stage', [3.9, 0], { name: 'Stage and plan', min: 'P14D', max: 'P35D' }),
      node('task', 'Treat', [4.9, 0], { min: 'P1D', max: 'P2D' }),
      node('endEvent', 'Treated', [5.7, 0]),
      node('task', 'Letter', [3.9, 1], { name: 'Write to GP' }),
      node('endEvent', 'Discharged', [5.7, 1]),
    ],
    flows: [
      'Referral Triage',
      ['Triage Biopsy', { min: 'P7D', max: 'P21D', ...list }],
      'Biopsy Cancer',
      ['Cancer Stage', { name: 'yes' }],
      'Stage Treat Treated',
      ['Cancer Letter', { name: 'no' }],
      'Letter Discharged',
    ],
    limits: [
      { id: 'Seen', name: 'First seen', from: 'Referral', to: 'Biopsy', max: biopsy },
      { id: 'Treatment', name: 'Treatment', from: 'Referral', to: 'Treat', max: treat },
      { id: 'Told', name: 'GP told', from: 'Referral', to: 'Letter', toPoint: 'end', max: 'P40D' },
    ],
  });
}

/** Two doses in a row, under the given limits. */
export function doses(...limits) {
  return diagram({
    nodes: [
      node('startEvent', 'Door', [0, 0]),
      node('task', 'First', [1, 0], { name: 'First dose', min: 'PT5M', max: 'PT10M' }),
      node('task', 'Second', [2.5, 0], { name: 'Second dose', min: 'PT5M', max: 'PT10M' }),
      node('endEvent', 'Done', [3.5, 0]),
    ],
    flows: ['Door First Second Done'],
    limits,
  });
}

/** Asks twice whether the patient is allergic. If the answers may differ it takes up to 60 min, and otherwise 35. */
export function allergy({ tied = false, names = ['yes', 'no'] } = {}) {
  const task = (id, name, at, minutes) => node('task', id, at, { name, min: `PT${minutes}M`, max: `PT${minutes}M` });
  return diagram({
    process: { max: 'PT40M' },
    nodes: [
      node('startEvent', 'Door', [0, 0]),
      node('exclusiveGateway', 'First', [0.7, 0], { name: 'Allergic?' }),
      task('Premed', 'Premedicate', [1.6, 0], 30),
      task('Cannula', 'Place cannula', [1.6, 1], 5),
      node('exclusiveGateway', 'Join', [2.5, 0], { name: '' }),
      node('exclusiveGateway', 'Again', [3.3, 0], { name: 'Allergic?' }),
      task('Plain', 'Plain scan', [4.2, 0], 5),
      task('Contrast', 'Contrast scan', [4.2, 1], 30),
      node('endEvent', 'Done', [5.1, 0]),
    ],
    flows: [
      'Door First',
      ['First Premed', { name: 'yes' }],
      ['First Cannula', { name: 'no' }],
      'Premed Join Again',
      'Cannula Join',
      ['Again Plain', { name: names[0], ...(tied && { when: 'First_Premed' }) }],
      ['Again Contrast', { name: names[1], ...(tied && { when: 'First_Cannula' }) }],
      'Plain Done',
      'Contrast Done',
    ],
  });
}
