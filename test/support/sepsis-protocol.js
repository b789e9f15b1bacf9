/** A wide sepsis protocol of 26 tasks with no times, and the sheet that gives it all of them. It is no clinical guidance. */

/** Each node: id, type, name, column, row, and for a task its time as a person would type it. */
const NODES = [
  ['Arrival', 'startEvent', 'Patient arrives', 0, 1],
  ['Register', 'userTask', 'Register patient', 1, 1, '1–3 min'],
  ['Triage', 'userTask', 'Triage', 2, 1, '2–5 min'],
  ['Gateway_0vitals', 'parallelGateway', '', 3, 1],
  ['Temperature', 'userTask', 'Take temperature', 4, 0, '1–2 min'],
  ['Pressure', 'userTask', 'Take pulse and blood pressure', 4, 1, '1–3 min'],
  ['Breathing', 'userTask', 'Count breaths', 4, 2, '1–2 min'],
  ['Gateway_1vitals', 'parallelGateway', '', 5, 1],
  ['Score', 'businessRuleTask', 'Work out the warning score', 6, 1, '1 min'],
  ['Suspected', 'exclusiveGateway', 'Sepsis suspected?', 7, 1],
  ['Routine', 'userTask', 'Hand over to routine care', 8, 3, '5–15 min'],
  ['NoSepsis', 'endEvent', 'No sepsis', 9, 3],
  ['Alert', 'userTask', 'Call the sepsis team', 8, 1, '1–5 min'],
  ['Examine', 'userTask', 'Examine patient', 9, 1, '5–10 min'],
  ['Line', 'userTask', 'Place an IV line', 10, 1, '2–8 min'],
  ['Gateway_0bundle', 'parallelGateway', '', 11, 1],
  ['Oxygen', 'userTask', 'Give oxygen', 12, 0, '1–3 min'],
  ['Fluids', 'userTask', 'Give fluids', 13, 0, '20–45 min'],
  ['Urine', 'userTask', 'Measure urine output', 14, 0, '5–10 min'],
  ['Cultures', 'userTask', 'Draw blood cultures', 12, 1, '3–8 min'],
  ['Prescribe', 'userTask', 'Check allergies and prescribe', 13, 1, '2–6 min'],
  ['Antibiotics', 'userTask', 'Give antibiotics', 14, 1, '10–30 min'],
  ['Sample', 'userTask', 'Send blood to the lab', 12, 2, '2–5 min'],
  ['Lactate', 'receiveTask', 'Get the lactate result', 13, 2, '15–40 min'],
  ['Gateway_1bundle', 'parallelGateway', '', 15, 1],
  ['Review', 'userTask', 'Senior review', 16, 1, '10–20 min'],
  ['Imaging', 'exclusiveGateway', 'Which imaging?', 17, 1],
  ['Scan', 'userTask', 'CT scan', 18, 1, '20–60 min'],
  ['Report', 'receiveTask', 'Get the CT report', 19, 1, '15–45 min'],
  ['Ultrasound', 'userTask', 'Bedside ultrasound', 18, 2, '10–25 min'],
  ['Gateway_1imaging', 'exclusiveGateway', '', 20, 1],
  ['Drainable', 'exclusiveGateway', 'Source to drain?', 21, 1],
  ['Consent', 'userTask', 'Obtain consent', 22, 2, '5–20 min'],
  ['Drain', 'userTask', 'Drain the source', 23, 2, '45 min to 2 h'],
  ['Gateway_1source', 'exclusiveGateway', '', 24, 1],
  ['Reassess', 'userTask', 'Reassess patient', 25, 1, '5–15 min'],
  ['Admit', 'userTask', 'Admit to the ward', 26, 1, '15 min to 1,5 h'],
  ['Admitted', 'endEvent', 'Admitted', 27, 1],
];

const PATHS = [
  'Arrival Register Triage Gateway_0vitals Temperature Gateway_1vitals Score Suspected',
  'Gateway_0vitals Pressure Gateway_1vitals',
  'Gateway_0vitals Breathing Gateway_1vitals',
  'Suspected Routine NoSepsis',
  'Suspected Alert Examine Line Gateway_0bundle Oxygen Fluids Urine Gateway_1bundle Review Imaging',
  'Gateway_0bundle Cultures Prescribe Antibiotics Gateway_1bundle',
  'Gateway_0bundle Sample Lactate Gateway_1bundle',
  'Imaging Scan Report Gateway_1imaging Drainable',
  'Imaging Ultrasound Gateway_1imaging',
  'Drainable Consent Drain Gateway_1source Reassess Admit Admitted',
  'Drainable Gateway_1source',
];

const ANSWERS = {
  Suspected_Routine: 'no',
  Suspected_Alert: 'yes',
  Drainable_Consent: 'yes',
  Drainable_Gateway_1source: 'no',
};

/** The name and the time of each task. */
export const SEPSIS_TIMES = NODES.filter((node) => node[5]).map((node) => [node[2], node[5]]);

/** As a spreadsheet puts it on the clipboard. At worst, antibiotics start 49 min after the arrival. */
export const SEPSIS_SHEET = [
  ['Step', 'Time', 'From', 'To'],
  ...SEPSIS_TIMES.map((row) => [...row, '', '']),
  ['Antibiotics within the hour', '60 min', 'Patient arrives', 'Give antibiotics'],
  ['Source control', '6 h', 'Patient arrives', 'Drain the source'],
]
  .map((row) => `${row.join('\t')}\r\n`)
  .join('');

const shapes = new Map(
  NODES.map(([id, type, , column, row]) => {
    const [width, height] = type.endsWith('Task') ? [100, 80] : type.endsWith('Gateway') ? [50, 50] : [36, 36];
    return [id, { x: 100 + 140 * column, y: 100 + 120 * row, width, height }];
  }),
);

/** A branch leaves its gateway, or enters its merge, from above or below. */
function waypoints(source, target) {
  const [from, to] = [shapes.get(source), shapes.get(target)];
  const [out, into] = [
    [from.x + from.width / 2, from.y],
    [to.x - to.width / 2, to.y],
  ];
  const down = Math.sign(to.y - from.y);
  if (down === 0) return [out, into];
  if (from.width === 50) return [[from.x, from.y + 25 * down], [from.x, to.y], into];
  return [out, [to.x, from.y], [to.x, to.y - 25 * down]];
}

const flows = PATHS.map((path) => path.split(' ')).flatMap((ids) => ids.slice(1).map((id, at) => [ids[at], id]));
const named = (name) => (name ? ` name="${name}"` : '');

export const SEPSIS_PROTOCOL = `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:di="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC" xmlns:dd="http://www.omg.org/spec/DD/20100524/DI" id="SepsisFile" targetNamespace="urn:test">
  <process id="Sepsis" name="Sepsis protocol">
${NODES.map(([id, type, name]) => `    <${type} id="${id}"${named(name)} />`).join('\n')}
${flows.map(([from, to]) => `    <sequenceFlow id="${from}_${to}"${named(ANSWERS[`${from}_${to}`])} sourceRef="${from}" targetRef="${to}" />`).join('\n')}
  </process>
  <di:BPMNDiagram id="Diagram">
    <di:BPMNPlane id="Plane" bpmnElement="Sepsis">
${[...shapes].map(([id, { x, y, width, height }]) => `      <di:BPMNShape id="${id}_di" bpmnElement="${id}"><dc:Bounds x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" /></di:BPMNShape>`).join('\n')}
${flows
  .map(
    ([from, to]) =>
      `      <di:BPMNEdge id="${from}_${to}_di" bpmnElement="${from}_${to}">${waypoints(from, to)
        .map(([x, y]) => `<dd:waypoint x="${x}" y="${y}" />`)
        .join('')}</di:BPMNEdge>`,
  )
  .join('\n')}
    </di:BPMNPlane>
  </di:BPMNDiagram>
</definitions>
`;
