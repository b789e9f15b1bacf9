import { BpmnModdle } from 'bpmn-moddle';
import { ontimeModdle } from '../../../src/bpmn/ontime-moddle.js';
import { xmlForModeler } from '../../../src/bpmn/read/preparse/xml-for-modeler.js';
import { modelOf } from '../../../src/bpmn/read/model-of.js';
import { possibleProcessIdsIn, processIdsIn } from '../../../src/bpmn/read/preparse/process-ids.js';
import { distinctId, originalId, restoreIds, safeId } from '../../../src/bpmn/read/preparse/safe-ids.js';
import { constraint, definitions, flow, inProcess, ONTIME, read } from '../../support/bpmn-text.js';

const moddle = new BpmnModdle({ ontime: ontimeModdle });

const EVERYTHING = definitions(
  `<error id="Fault" errorCode="E1"/>
  <collaboration id="C"><participant id="Pool" name="Ward" processRef="P"/><participant id="Patient"/>
    <messageFlow id="Call" sourceRef="Patient" targetRef="Receive"/></collaboration>
  <process id="P">
    <receiveTask id="Receive" name=" Take&#10;call " default="Receive_Sub">
      <standardLoopCharacteristics loopMaximum="3" testBefore="1"/></receiveTask>
    <subProcess id="Sub"><multiInstanceLoopCharacteristics isSequential="true">
        <loopCardinality>\${4}</loopCardinality></multiInstanceLoopCharacteristics>
      <endEvent id="Throw"><errorEventDefinition errorRef="Fault"/></endEvent>
      <boundaryEvent id="Catch" attachedToRef="tns:Sub" cancelActivity="0"><errorEventDefinition/></boundaryEvent></subProcess>
    <adHocSubProcess id="AdHoc" ordering="Sequential"/>
    <callActivity id="Seven" calledElement="tns:Other"/>
    <callActivity id="Eight"><extensionElements><z:calledElement processId="Other"/></extensionElements></callActivity>
    <boundaryEvent id="Undo" attachedToRef="Seven"><compensateEventDefinition/></boundaryEvent>
    <task id="Refund" isForCompensation="true"/><association sourceRef="Undo" targetRef="Refund"/>
    <intermediateThrowEvent id="Jump"><linkEventDefinition><target>Link</target></linkEventDefinition></intermediateThrowEvent>
    <intermediateCatchEvent id="Land" name="On"><linkEventDefinition id="Link" name=""/></intermediateCatchEvent>
    ${flow('Receive', 'Sub')}
    <sequenceFlow id="If" sourceRef="Receive" targetRef="Seven"><conditionExpression xsi:type="tns:Odd"/></sequenceFlow>
  </process>`,
  'xmlns:tns="urn:here" xmlns:z="http://camunda.org/schema/zeebe/1.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
);

test('each kind of element becomes plain data', async () => {
  const { model, elements, codes, lineOf } = await read(EVERYTHING);
  expect(codes).toEqual([]);
  expect(elements).toMatchObject({
    Receive: { kind: 'receive', name: 'Take call', repetition: { kind: 'loop', count: 3, testBefore: true } },
    Sub: { repetition: { kind: 'sequential', count: 4 }, contents: { nodes: [{ id: 'Throw' }] } },
    Throw: { kind: 'end', events: [{ kind: 'error', reference: 'E1' }] },
    Catch: { kind: 'boundary', attachedTo: 'Sub', interrupting: false },
    AdHoc: { kind: 'adHoc', sequential: true },
    Seven: { calls: 'Other' },
    Eight: { calls: 'Other' },
    Undo: { handler: 'Refund' },
    Refund: { forCompensation: true },
    Jump: { events: [{ kind: 'link', reference: 'On' }] },
    Land: { events: [{ kind: 'link', reference: 'On' }] },
    Receive_Sub: { isDefault: true, conditional: false },
    If: { isDefault: false, conditional: true },
  });
  expect(model.processes[0].pool).toEqual({ id: 'Pool', name: 'Ward' });
  expect(model.messageFlows).toEqual([{ id: 'Call', source: 'Patient', target: 'Receive' }]);
  expect(['P', 'Receive', 'Nothing'].map(lineOf)).toEqual([5, 6, undefined]);
  expect(processIdsIn(Buffer.from(EVERYTHING))).toEqual(['P']);
});

test('a modeler sees the model that a check sees', async () => {
  const { rootElement } = await moddle.fromXML(xmlForModeler(EVERYTHING).xml);
  expect(modelOf(rootElement).model).toEqual((await read(EVERYTHING)).model);
});

describe.each(['9d1e-77', 'Prüfung 1', '{A}', '検査😀', 'constructor', '__proto__', 'a_20_b c', 'ontime-id.x.1.'])(
  'the id %j',
  (id) => {
    const xml = inProcess(
      `${constraint(`id="L" from="${id}" to="B" max="PT1M" when="!${id}_B"`)}<task id="${id}"/><task id="B"/>${flow(id, 'B')}`,
    );

    test('is read as the file spells it', async () => {
      const { model, codes, lineOf } = await read(xml);
      expect([codes, lineOf(id)]).toEqual([[], 3]);
      expect(model.processes[0]).toMatchObject({ nodes: [{ id }, { id: 'B' }], flows: [{ source: id }] });
      expect(model.limits).toMatchObject([{ from: id, when: [{ flow: `${id}_B`, taken: false }] }]);
    });

    test('survives a load and a save', async () => {
      const { rootElement, warnings, elementsById } = await moddle.fromXML(xmlForModeler(xml).xml);
      expect([warnings, originalId(elementsById[safeId(id)].id)]).toEqual([[], id]);
      const saved = restoreIds((await moddle.toXML(rootElement)).xml);
      expect((await read(saved)).model).toEqual((await read(xml)).model);
    });
  },
);

describe('a repeated id', () => {
  const pair = `<task id="A"/><task id="B"/>${flow('A', 'B')}`;

  test('means the element of the same process', async () => {
    const xml = definitions(`<process id="P">${pair}</process>\n<process id="Q">${pair}</process>`);
    const { model, diagnostics } = await read(xml);
    expect(model.processes.map(({ flows }) => flows[0])).toMatchObject([
      { source: 'A', target: 'B' },
      { source: 'A#2', target: 'B#2' },
    ]);
    expect(diagnostics[0]).toMatchObject({ code: 'duplicate-id', severity: 'warning', elements: ['A'], line: 3 });
    const { rootElement } = await moddle.fromXML(xmlForModeler(xml).xml);
    expect(modelOf(rootElement, distinctId).model).toEqual(model);
  });

  test('is an error where a flow could mean either', async () => {
    expect((await read(inProcess(`<task id="A"/>${pair}`))).codes).toEqual(['duplicate-id', 'ambiguous-id']);
  });

  test('does no harm on an element that is no step', async () => {
    const xml = inProcess(`<laneSet id="A"/>${pair}`);
    expect(await read(xml)).toMatchObject({ codes: [], elements: { A_B: { source: 'A' } } });
    expect(modelOf((await moddle.fromXML(xmlForModeler(xml).xml)).rootElement).model).toEqual((await read(xml)).model);
  });
});

test('elements without ids are kept apart', async () => {
  const { elements } = await read(
    inProcess(`<task id="A"/>${'<sequenceFlow sourceRef="A" targetRef="A"/>'.repeat(2)}`),
  );
  expect(Object.keys(elements).sort()).toEqual(['A', 'sequenceFlow#1', 'sequenceFlow#2']);
});

test('what hangs loose is reported and left out, and a flow in the wrong container is kept', async () => {
  const { elements, diagnostics } = await read(
    inProcess(`<task id="A"/><boundaryEvent id="Loose"/><subProcess id="S"><task id="B"/><task id="C"/></subProcess>
      ${flow('A', 'Gone')}${flow('A', 'B')}${flow('B', 'C')}`),
  );
  expect(diagnostics.map(({ code, elements }) => `${code} ${elements[0]}`).sort()).toEqual(
    ['A_B', 'A_Gone', 'Loose'].map((id) => `dangling-flow ${id}`),
  );
  expect(Object.keys(elements).sort()).toEqual(['A', 'B', 'B_C', 'C', 'S']);
  expect(elements.S.contents.flows).toHaveLength(1);
});

test.each([
  ['<tsak id="X"/>', { code: 'unread-element', assumption: true, line: 3 }],
  ['<startEvent id="X"><timerDefinition/></startEvent>', { code: 'unread-element', elements: ['X'] }],
  [`<v:step xmlns:v="urn:v" id="X"/><task id="A"/>${flow('A', 'X')}`, { code: 'unread-step', blocking: true }],
  ['<startEvent id="X"><eventDefinitionRef>Gone</eventDefinitionRef></startEvent>', { code: 'broken-reference' }],
  ['<task id="X" completionQuantity="2"/>', { code: 'unread-attribute', assumption: true }],
  ['<task id="X" ontime:max="PT1M" ontime:max="PT2M"/>', { code: 'bad-xml', severity: 'error' }],
])('%s is not dropped in silence', async (contents, expected) => {
  expect((await read(inProcess(contents))).diagnostics[0]).toMatchObject(expected);
});

test('a pool with no process is said to be so', async () => {
  const { diagnostics } = await read(
    definitions('<collaboration id="C"><participant id="Pool"/></collaboration>', ONTIME),
  );
  expect(diagnostics).toMatchObject([{ code: 'no-process', severity: 'warning', elements: ['Pool'] }]);
});

test('a tree may hold markup of no namespace', async () => {
  const xml = inProcess('<extensionElements><v:style xmlns:v="urn:v"><font/></v:style></extensionElements>')
    .replace(/xmlns=/, 'xmlns:b=')
    .replace(/(?<=<\/?)(?=definitions|process|extensionElements)/g, 'b:');
  expect(modelOf((await moddle.fromXML(xml)).rootElement).diagnostics).toEqual([]);
});

test.each([
  ['after other attributes', `<process name='a < b > "c"' uuid="U" id = ' P&amp;Q '/>`, ['P&Q']],
  ['with a prefix', '<b:process\nid="P"/><b:process id="Q"></b:process>', ['P', 'Q']],
  ['behind a broken tag in a comment', '<!-- <process name=" --><process id="P"/>', ['P']],
  ['beside one in a comment', '<!-- <process id="Old"/> --><process id="P"/>', ['P']],
])('the quick search for process ids finds a process %s', (_, contents, ids) => {
  const uri = 'http://www.omg.org/spec/BPMN/20100524/MODEL';
  const bytes = Buffer.from(`\ufeff<definitions xmlns="${uri}" xmlns:b="${uri}">${contents}</definitions>`, 'utf16le');
  expect(processIdsIn(bytes)).toEqual(ids);
  expect(possibleProcessIdsIn(bytes)).toEqual(expect.arrayContaining(ids));
});
