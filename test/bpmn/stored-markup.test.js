/** Users' files hold this markup, so it must be read and written the same for ever. Add to it; never change it. */
import { BpmnModdle } from 'bpmn-moddle';
import { ontimeModdle } from '../../src/bpmn/ontime-moddle.js';
import { readModel } from '../../src/bpmn/read/read-model.js';
import { isLearnt } from '../../src/logs/learn/provenance.js';

const STORED = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
  <process id="P" ontime:min="PT1M" ontime:max="4 h 30 min">
    <extensionElements>
      <ontime:constraint id="L" name="Limit" from="G" fromPoint="start" to="A" toPoint="end" min="-PT1S" max="PT60M" when="F !Again" />
    </extensionElements>
    <exclusiveGateway id="G" ontime:control="agent" />
    <task id="A" ontime:min="PT10M" ontime:max="PT25M" ontime:control="environment" />
    <sequenceFlow id="F" sourceRef="G" targetRef="A" ontime:min="PT0S" ontime:max="PT2M" />
    <sequenceFlow id="Again" sourceRef="G" targetRef="G" ontime:maxRepeats="3" />
  </process>
</definitions>
`;

test('stored markup keeps its meaning', async () => {
  const plain = { conditional: false, isDefault: false };
  const { model, diagnostics } = await readModel(STORED);
  expect(diagnostics).toEqual([]);
  expect(model).toMatchObject({
    processes: [
      {
        id: 'P',
        limit: { min: 60_000, max: 16_200_000 },
        nodes: [
          { id: 'G', kind: 'exclusive', control: 'agent', range: {} },
          { id: 'A', kind: 'task', control: 'environment', range: { min: 600_000, max: 1_500_000 } },
        ],
        flows: [
          { id: 'F', source: 'G', target: 'A', delay: { min: 0, max: 120_000 }, ...plain },
          { id: 'Again', source: 'G', target: 'G', delay: {}, maxRepeats: 3, ...plain },
        ],
      },
    ],
    limits: [
      {
        ...{
          id: 'L',
          name: 'Limit',
          from: 'G',
          fromPoint: 'start',
          to: 'A',
          toPoint: 'end',
          min: -1000,
          max: 3_600_000,
        },
        when: [
          { flow: 'F', taken: true },
          { flow: 'Again', taken: false },
        ],
      },
    ],
  });
});

test('a stored flow that does not say who controls its wait is given no control', async () => {
  const [{ flows }] = (await readModel(STORED)).model.processes;
  expect(flows.map((flow) => 'control' in flow)).toEqual([false, false]);
});

const STORED_WAITS = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
  <process id="P">
    <extensionElements>
      <ontime:constraint id="Rounds" from="A" to="A" min="P21D" max="P28D" />
    </extensionElements>
    <exclusiveGateway id="G" ontime:control="environment" />
    <task id="A" />
    <sequenceFlow id="List" sourceRef="G" targetRef="A" ontime:min="P7D" ontime:max="P21D" ontime:control="environment" />
    <sequenceFlow id="Rest" sourceRef="A" targetRef="G" ontime:min="P1D" ontime:control="agent" ontime:maxRepeats="3" />
  </process>
</definitions>
`;

test('stored waits, and a limit between rounds, keep their meaning', async () => {
  const DAY = 86_400_000;
  const { model, diagnostics } = await readModel(STORED_WAITS);
  const [{ nodes, flows }] = model.processes;
  expect(diagnostics).toEqual([]);
  expect(nodes.map(({ control, isControlStated }) => [control, isControlStated])).toEqual([
    ['environment', true],
    ['environment', undefined],
  ]);
  expect(flows).toMatchObject([
    { id: 'List', delay: { min: 7 * DAY, max: 21 * DAY }, control: 'environment' },
    { id: 'Rest', delay: { min: DAY }, control: 'agent', maxRepeats: 3 },
  ]);
  expect(model.limits).toEqual([
    { id: 'Rounds', from: 'A', fromPoint: 'end', to: 'A', toPoint: 'start', min: 21 * DAY, max: 28 * DAY, when: [] },
  ]);
});

const STORED_TIE = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
  <process id="P">
    <exclusiveGateway id="G" />
    <exclusiveGateway id="H" />
    <task id="A" />
    <sequenceFlow id="Yes" sourceRef="G" targetRef="H" />
    <sequenceFlow id="No" sourceRef="G" targetRef="H" />
    <sequenceFlow id="Tied" sourceRef="H" targetRef="A" ontime:when="Yes !No" />
  </process>
</definitions>
`;

test('a stored tie keeps its meaning, and is written as it was', async () => {
  const { model, diagnostics } = await readModel(STORED_TIE);
  expect(diagnostics).toEqual([]);
  expect(model.processes[0].flows.at(-1).when).toEqual([
    { flow: 'Yes', taken: true },
    { flow: 'No', taken: false },
  ]);
  const moddle = new BpmnModdle({ ontime: ontimeModdle });
  const { xml } = await moddle.toXML((await moddle.fromXML(STORED_TIE)).rootElement, { format: true, preamble: false });
  expect(xml).toBe(STORED_TIE);
});

const STORED_ESTIMATES = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
  <process id="P" ontime:max="PT1H" ontime:target="90%">
    <extensionElements>
      <ontime:constraint id="L" from="G" to="A" max="PT1M" target="85.5%" />
    </extensionElements>
    <exclusiveGateway id="G" />
    <task id="A" ontime:min="PT1S" ontime:max="PT9S" ontime:typical="PT2S" />
    <task id="B" ontime:min="PT1S" ontime:max="PT9S" ontime:quantiles="50% PT3S; 100% PT20S" />
    <sequenceFlow id="Yes" sourceRef="G" targetRef="A" ontime:share="30%" />
    <sequenceFlow id="No" sourceRef="G" targetRef="B" />
  </process>
</definitions>
`;

test('stored repeats of events and ad-hoc activities keep their meaning', async () => {
  const { model, diagnostics } = await readModel(
    `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
  <process id="P">
    <adHocSubProcess id="S"><task id="A" ontime:maxRepeats="1" /></adHocSubProcess>
    <boundaryEvent id="B" attachedToRef="S" cancelActivity="false" ontime:maxRepeats="2"><messageEventDefinition /></boundaryEvent>
    <subProcess id="H" triggeredByEvent="true">
      <startEvent id="M" isInterrupting="false" ontime:maxRepeats="0"><messageEventDefinition /></startEvent>
    </subProcess>
  </process>
</definitions>`,
  );
  const holding = (node) => ({ contents: { nodes: [node] } });
  expect(diagnostics).toEqual([]);
  expect(model.processes[0].nodes).toMatchObject([
    holding({ maxRepeats: 1 }),
    { maxRepeats: 2 },
    holding({ maxRepeats: 0 }),
  ]);
});

test('stored typical times, quantiles, shares and targets keep their meaning', async () => {
  const { model, diagnostics } = await readModel(STORED_ESTIMATES);
  const [{ nodes, flows, target }] = model.processes;
  expect(diagnostics).toEqual([]);
  expect([target, model.limits[0].target]).toEqual([0.9, 0.855]);
  expect(flows.map(({ share }) => share)).toEqual([0.3, undefined]);
  expect(nodes.map(({ distribution }) => distribution)).toEqual([
    undefined,
    { kind: 'triangular', min: 1000, peak: 2000, max: 9000 },
    {
      kind: 'quantiles',
      quantiles: [
        { share: 0, time: 1000 },
        { share: 0.5, time: 3000 },
        { share: 1, time: 20_000 },
      ],
    },
  ]);
});

const STORED_LOG_SETTINGS = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
  <process id="P">
    <task id="A" ontime:min="PT3M" ontime:max="PT12M" ontime:quantiles="0% PT3M; 100% PT20M" ontime:activity="Triage|ED triage" ontime:learntFrom="visits.csv" ontime:learntCases="194" ontime:learnt="range:1la0rus" />
    <exclusiveGateway id="G" />
    <sequenceFlow id="Again" sourceRef="G" targetRef="A" ontime:maxRepeats="4" ontime:share="36.6%" ontime:learntFrom="visits.csv" ontime:learntCases="137" ontime:learnt="share:xnehbu maxRepeats:dlxun7" />
    <sequenceFlow id="On" sourceRef="G" targetRef="G" />
  </process>
</definitions>
`;

test('stored names of activities keep their meaning, and stored learnt values still count as learnt', async () => {
  const { model, diagnostics } = await readModel(STORED_LOG_SETTINGS);
  const [{ nodes, flows }] = model.processes;
  expect(diagnostics).toEqual([]);
  expect(nodes[0].activity).toBe('Triage|ED triage');
  const marked = [isLearnt(nodes[0], 'range'), isLearnt(flows[0], 'share'), isLearnt(flows[0], 'maxRepeats')];
  expect(marked).toEqual([true, true, true]);
});

const STORED_CALENDARS = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
  <process id="P">
    <extensionElements>
      <ontime:calendar id="Lab" name="Laboratory" open="Mon-Fri 08:00-12:00, 13:00-16:00; Sat 22:00-06:00" closed="2027-03-26 2027-03-29" />
      <ontime:constraint id="L" from="S" to="A" max="3 working days" calendar="Lab" />
    </extensionElements>
    <laneSet id="Lanes">
      <lane id="Lane" ontime:calendar="Lab">
        <flowNodeRef>A</flowNodeRef>
      </lane>
    </laneSet>
    <startEvent id="S" ontime:calendar="Lab" />
    <task id="A" ontime:max="PT2H" />
    <sequenceFlow id="F" sourceRef="S" targetRef="A" ontime:max="1 working day" ontime:control="environment" />
  </process>
</definitions>
`;

test('stored calendars and working days keep their meaning', async () => {
  const { model, diagnostics } = await readModel(STORED_CALENDARS);
  const [{ nodes, flows }] = model.processes;
  const closed = ['2027-03-26', '2027-03-29'];
  const lab = { id: 'Lab', name: 'Laboratory', open: 'Mon-Fri 08:00-12:00, 13:00-16:00; Sat 22:00-06:00', closed };
  expect(diagnostics).toEqual([]);
  expect(nodes).toMatchObject([{ calendar: lab }, { calendar: lab, range: { max: 7_200_000, maxCalendar: lab } }]);
  expect(flows[0].delay).toMatchObject({ max: 86_400_000, maxCalendar: { open: 'Mon-Fri 00:00-24:00' } });
  expect(model.limits).toMatchObject([{ max: 259_200_000, maxCalendar: { open: 'Mon-Sat 00:00-24:00', closed } }]);
});

test.each([
  ['times and limits', STORED],
  ['waits', STORED_WAITS],
  ['calendars', STORED_CALENDARS],
  ['estimates', STORED_ESTIMATES],
  ['the settings for logs', STORED_LOG_SETTINGS],
])('a modeler writes %s back as they were', async (_, stored) => {
  const moddle = new BpmnModdle({ ontime: ontimeModdle });
  const { rootElement, warnings } = await moddle.fromXML(stored);
  expect(warnings).toEqual([]);
  expect((await moddle.toXML(rootElement, { format: true, preamble: false })).xml).toBe(stored);
});
