import { BpmnModdle } from 'bpmn-moddle';
import { ontimeModdle } from '../../../src/bpmn/ontime-moddle.js';
import { xmlForModeler } from '../../../src/bpmn/read/preparse/xml-for-modeler.js';
import { modelOf } from '../../../src/bpmn/read/model-of.js';
import { constraint, definitions, flow, inProcess, minutes, read } from '../../support/bpmn-text.js';

const steps = `<task id="Scan"/><task id="B"/>${flow('Scan', 'B')}`;
const limited = (attributes) => inProcess(constraint(`id="L" ${attributes}`) + steps);
const extended = (element) => inProcess(`<extensionElements>${element}</extensionElements>${steps}`);
const task = (attributes, declarations) => inProcess(`<task id="A" ${attributes}/>`, '', declarations);

const SLIPS = [
  [task('ontime:mx="PT5M"'), 'unknown-setting', 'A', 'Did you mean "max"?'],
  [task('ontime:maxDuration="PT5M"'), 'unknown-setting', 'A', 'Did you mean "max"?'],
  [task('ontime:Control="agent"'), 'unknown-setting', 'A', 'Did you mean "control"?'],
  [task('ontime:colour="red"'), 'unknown-setting', 'A', 'min, max, control, calendar, maxRepeats'],
  [task('max="PT5M"'), 'unknown-setting', 'A', 'Write ontime:max'],
  [task('ontime:max="PT5M"', ''), 'unknown-setting', 'A', 'not declared'],
  [task('ontme:max="PT5M"'), 'unknown-setting', 'A', 'not declared'],
  [task('ontime:max="PT5M"', 'xmlns:ontime="urn:bpmn-ontime:2"'), 'unknown-setting', 'A', '"urn:bpmn-ontime:1"'],
  [task('ontime:max="PT5M"', 'xmlns:ontime="http://example.org/"'), 'unknown-setting', 'A', '"urn:bpmn-ontime:1"'],
  [task('t:max="PT5M"', 'xmlns:t="urn:bpmn-ontme:1"'), 'unknown-setting', 'A', '"urn:bpmn-ontime:1"'],
  [task('ontime:control="agnet"'), 'bad-value', 'A', 'Did you mean "agent"?'],
  [task('ontime:control=""'), 'bad-value', 'A', 'agent, environment'],
  [task('ontime:max="10"'), 'bad-duration', 'A', 'no unit'],
  [task('ontime:max=""'), 'bad-duration', 'A', 'not a duration'],
  [task('ontime:min="-PT5M"'), 'bad-duration', 'A', 'negative'],
  [
    task('ontime:min="2 h" ontime:max="1 h"'),
    'empty-range',
    'A',
    'is reversed: at least 2 h, but at most 60 min. Swap',
  ],
  [task('ontime:maxRepeats="2"'), 'misplaced-setting', 'A', 'loopMaximum'],
  [inProcess(`<task id="A"/>${flow('A', 'A', 'ontime:maxRepeats="-1"')}`), 'bad-value', 'A_A', 'whole number'],
  [inProcess(`<task id="A"/>${flow('A', 'A', 'ontime:control="enviroment"')}`), 'bad-value', 'A_A', '"environment"?'],
  [inProcess('<endEvent id="E" ontime:control="agent"/>'), 'misplaced-setting', 'E', 'event or a sequence flow'],
  [inProcess('<endEvent id="E" ontime:max="PT5M"/>'), 'misplaced-setting', 'E', 'ontime:constraint'],
  [inProcess('<laneSet><lane id="Lane" ontime:max="PT5M"/></laneSet>'), 'misplaced-setting', 'Lane', 'Put it on'],
  [
    inProcess('<startEvent id="S"><timerEventDefinition ontime:max="PT5M"/></startEvent>'),
    'misplaced-setting',
    'S',
    'event itself',
  ],
  [
    definitions(
      '<collaboration><participant id="Pool" processRef="P" ontime:max="PT5M"/></collaboration><process id="P"/>',
    ),
    'misplaced-setting',
    'Pool',
    'process',
  ],
  [inProcess('<tsak id="A" ontime:max="PT5M"/>'), 'misplaced-setting', 'A', 'Correct its name'],
  [inProcess('<ontime:constraint id="L" max="PT5M"/>'), 'misplaced-setting', 'L', 'extensionElements'],
  [extended('<ontime:constrant id="L"/>'), 'unknown-setting', 'L', '<ontime:constraint>'],
  [extended('<constraint id="L"/>'), 'unknown-setting', 'L', '<ontime:constraint>'],
  [extended('<ontme:constraint id="L"/>'), 'unknown-setting', 'L', 'not declared'],
  [extended('<ontime:max>PT5M</ontime:max>'), 'unknown-setting', 'P', 'attribute'],
  [extended('<t:constraint xmlns:t="urn:bpmn-ontime"/>'), 'unknown-setting', 'P', 'namespace'],
  [limited('from="Scan" to="B" max="PT5M" wen="Scan_B"'), 'unknown-setting', 'L', 'Did you mean "when"?'],
  [limited('from="Scan" to="B" max="PT5M" toPoint="finish"'), 'bad-value', 'L', 'start, end'],
  [limited('from="scan" to="B" max="PT5M"'), 'unknown-element', 'L', 'Did you mean "Scan"?'],
  [limited('from="Scan" max="PT5M"'), 'unknown-element', 'L', 'has no to'],
  [limited('from="Scan" to="Scan_B" max="PT5M"'), 'unknown-element', 'L', 'no task'],
  [limited('from="Scan" to="B" max="PT5M" when="!B"'), 'unknown-element', 'L', 'sequence flow'],
];

describe.each(SLIPS.map(([xml, ...rest], i) => [i, ...rest, xml]))(
  'slip %d, %s on %s',
  (_, code, element, cure, xml) => {
    test('is one error with its cure and its line', async () => {
      const { diagnostics } = await read(xml);
      expect(diagnostics).toMatchObject([{ code, severity: 'error', elements: [element], line: expect.any(Number) }]);
      expect(diagnostics[0].message).toContain(cure);
    });

    test('is also found in a modeler', async () => {
      const file = xmlForModeler(xml);
      const { rootElement } = await new BpmnModdle({ ontime: ontimeModdle }).fromXML(file.xml);
      expect([...file.diagnostics, ...modelOf(rootElement).diagnostics].map((found) => found.code)).toContain(code);
    });
  },
);

test('a limit has its defaults, and may be negative', async () => {
  const { model, codes } = await read(limited('name="Soon" from=" Scan" to="B" min="-5 min" when="Scan_B, !Scan_B"'));
  const when = [true, false].map((taken) => ({ flow: 'Scan_B', taken }));
  expect(codes).toEqual([]);
  expect(model.limits).toEqual([
    { id: 'L', name: 'Soon', from: 'Scan', fromPoint: 'end', to: 'B', toPoint: 'start', ...minutes(-5), when },
  ]);
});

test('settings that change nothing are warned of', async () => {
  expect((await read(limited('from="Scan" to="B"'))).codes).toEqual(['no-effect']);
  expect((await read(inProcess('<exclusiveGateway id="Join" ontime:control="agent"/>'))).codes).toEqual(['no-effect']);
});

test('the like-named markup of other vendors is left alone', async () => {
  const xml = inProcess(
    `<task id="A" sim:max="5"><extensionElements><c:validation xmlns:c="http://camunda.org/schema/1.0/bpmn">
     <c:constraint name="max" max="3"/></c:validation></extensionElements></task>`,
    '',
    'xmlns:sim="http://example.org/simulation/time"',
  );
  expect((await read(xml)).codes).toEqual([]);
});

test("a setting on a vendor's element is a slip, unless its task has the same", async () => {
  const codesWith = async (own) => {
    const inner = '<extensionElements><z:userTask xmlns:z="urn:z" ontime:max="PT5M"/></extensionElements>';
    return (await read(inProcess(`<userTask id="A" ontime:max="${own}">${inner}</userTask>`))).codes;
  };
  expect(await codesWith('PT5M')).toEqual([]);
  expect(await codesWith('PT1M')).toEqual(['misplaced-setting']);
});

test.each(['ontime', 'ns7'])(
  'a tree read without the descriptor gives the same, under the prefix %s',
  async (prefix) => {
    const xml = inProcess(
      `${constraint('id="L" from="A" to="B" max="1 h"')}<task id="A" ontime:max="PT5M" ontime:control="agent"/>
     <task id="B" ontime:mni="PT1M"/>${flow('A', 'B', 'ontime:min="PT1M" ontime:maxRepeats="2"')}`,
      'ontime:max="PT2H"',
    ).replace(/(?<!-)ontime/g, prefix);
    const { model, codes } = await read(xml);
    const untyped = modelOf((await new BpmnModdle().fromXML(xml)).rootElement);
    expect([model.limits.length, codes]).toEqual([1, ['unknown-setting']]);
    expect([untyped.model, untyped.diagnostics.map(({ code }) => code)]).toEqual([model, codes]);
  },
);
