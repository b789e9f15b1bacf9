/**
 * A small BPMN file with a layout: a start, then `steps` in a row. A step is `{ id, kind, attributes, inside }`;
 * `process` holds the attributes of the process, and `besides` goes into it after the steps.
 */
export function drawnProcess({ id = 'Process', process = '', steps = [{ id: 'Task' }], besides = '' } = {}) {
  const nodes = [{ id: `${id}Start`, kind: 'startEvent' }, ...steps];
  const flows = steps.map((step, at) => ({ id: `${id}Flow${at}`, from: nodes[at].id, to: step.id, x: 200 * at + 100 }));
  const lines = (items, spell) => items.map(spell).join('\n');
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:di="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC" xmlns:dd="http://www.omg.org/spec/DD/20100524/DI" xmlns:ontime="urn:bpmn-ontime:1" id="${id}File" targetNamespace="urn:test">
  <process id="${id}" ${process}>
${lines(nodes, ({ id, kind = 'task', attributes = '', inside = '' }) => `    <${kind} id="${id}" ${attributes}>${inside}</${kind}>`)}
${lines(flows, ({ id, from, to }) => `    <sequenceFlow id="${id}" sourceRef="${from}" targetRef="${to}"/>`)}
    ${besides}
  </process>
  <di:BPMNDiagram id="${id}Diagram">
    <di:BPMNPlane id="${id}Plane" bpmnElement="${id}">
${lines(nodes, (node, at) => `      <di:BPMNShape id="${id}Shape${at}" bpmnElement="${node.id}"><dc:Bounds ${at === 0 ? 'x="64" y="22" width="36" height="36"' : `x="${200 * at}" y="0" width="100" height="80"`}/></di:BPMNShape>`)}
${lines(flows, ({ id, x }) => `      <di:BPMNEdge id="${id}Edge" bpmnElement="${id}"><dd:waypoint x="${x}" y="40"/><dd:waypoint x="${x + 100}" y="40"/></di:BPMNEdge>`)}
    </di:BPMNPlane>
  </di:BPMNDiagram>
</definitions>
`;
}

/** A folder in which `ward/caller.bpmn` misses its limit, but only if the call into `lab.bpmn` is followed. */
export const CALLING_FOLDER = {
  'lab.bpmn': drawnProcess({ id: 'Lab', steps: [{ id: 'Test', attributes: 'ontime:max="PT40M"' }] }),
  'ward/caller.bpmn': drawnProcess({
    process: 'ontime:max="PT30M"',
    steps: [{ id: 'Call', kind: 'callActivity', attributes: 'calledElement="Lab"' }],
  }),
};
