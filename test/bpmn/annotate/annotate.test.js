import { annotateFile } from '../../../src/bpmn/annotate/annotate.js';
import { durationRequest, limitRequest } from '../../../src/bpmn/annotate/request.js';
import { BPMN, constraint, definitions, flow, inProcess, minutes, ONTIME, read } from '../../support/bpmn-text.js';

const agent = (selector) => ({ kind: 'control', selector, control: 'agent' });
const edited = (xml, ...requests) => Buffer.from(annotateFile(Buffer.from(xml), requests).bytes).toString();

const STEPS = `<task id="T" name="Which lab?"/><exclusiveGateway id="G" name="Which&#10;lab?"/><task id="A" name="Test"/>
  <task id="B" name="Test"/><exclusiveGateway id="Join"/>${flow('T', 'G')}${flow('G', 'A')}${flow('G', 'B')}`;

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Latin-1', (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1')],
  ['an undeclared code page', (text) => Buffer.from(`${text}<!-- \x96\x81 -->`, 'latin1')],
])('in %s, only the settings change', (_, encode) => {
  const file = (declaration, task, extensions) =>
    [
      `<b:definitions xmlns:b='${BPMN}'${declaration} >`,
      `\t<b:process id='1'>`,
      `\t\t<b:documentation>é</b:documentation>${extensions}`,
      `\t\t<!-- <b:task id='Prüfung 1'/> --><b:task  id='Prüfung 1' name = "a > b"${task}\r\n/>`,
      `\t</b:process>`,
      `</b:definitions>`,
    ].join('\r\n');
  const limit = '<ontime:constraint id="Limit_1_Prufung_1" from="1" fromPoint="start" to="Prüfung 1" max="PT1H" />';
  const requests = [durationRequest('Prüfung 1=5–10 min'), limitRequest('1.start->Prüfung 1=1 h')];
  const { bytes } = annotateFile(encode(file('', '', '')), requests);
  const extensions = `\r\n\t\t<b:extensionElements>\r\n\t\t\t${limit}\r\n\t\t</b:extensionElements>`;
  expect(Buffer.from(bytes)).toEqual(encode(file(` ${ONTIME}`, ' ontime:min="PT5M" ontime:max="PT10M"', extensions)));
  expect(annotateFile(bytes, requests).changes).toEqual([]);
});

test.each([
  ['which LAB?', ['G']],
  ['*', ['G']],
  ['wh*l*?', ['G']],
  ['T', ['T']],
  ['Test', []],
])('--agent %j marks %j', async (selector, ids) => {
  const { elements } = await read(edited(inProcess(STEPS), agent(selector)));
  expect(Object.keys(elements).filter((id) => elements[id].control === 'agent')).toEqual(ids);
});

const environment = (selector) => ({ ...agent(selector), control: 'environment' });

test('--environment is written out on a gateway, where it differs from the default', async () => {
  const { elements } = await read(edited(inProcess(STEPS), environment('*')));
  expect(Object.keys(elements).filter((id) => elements[id].isControlStated)).toEqual(['G']);
  expect(elements.G_A).not.toHaveProperty('control');
});

test.each([
  [[environment('A_B')], ' ontime:control="environment"'],
  [[agent('waiting LIST')], ' ontime:control="agent"'],
  [[environment('Wait*')], ''],
  [[durationRequest('A_B=max. 3 days')], ' ontime:max="P3D"'],
  [
    [durationRequest('Waiting list=max. 3 days, environment-controlled')],
    ' ontime:max="P3D" ontime:control="environment"',
  ],
])('on a flow, %j writes %j', (requests, written) => {
  const file = (more) => inProcess(`${STEPS}${flow('A', 'B', `name="Waiting list"${more}`)}`);
  expect(edited(file(''), ...requests)).toBe(file(written));
});

test('a name that a gateway has does not also hit a flow', async () => {
  const { elements } = await read(edited(inProcess(STEPS + flow('A', 'B', 'name="Which lab?"')), agent('Which lab?')));
  expect([elements.G.control, elements.A_B.control]).toEqual(['agent', undefined]);
});

describe('a limit to a step that waits for a message', () => {
  const file = (limit = '') =>
    definitions(`<collaboration><participant id="Lab"/><messageFlow sourceRef="Lab" targetRef="Read"/></collaboration>
      <process id="P">${limit}<task id="A"/><receiveTask id="Get"/><task id="Read"/></process>`);

  test.each([
    ['A->Get', 'end'],
    ['A->Read', 'end'],
    ['A->Get.start', 'start'],
    ['Get->A', 'start'],
    ['Get->Get', 'start'],
  ])('%s counts to the %s, with no warning', async (ends, toPoint) => {
    const request = limitRequest(`${ends}=1 h`);
    const xml = edited(file(), request);
    expect(await read(xml)).toMatchObject({ codes: [], model: { limits: [{ fromPoint: 'end', toPoint }] } });
    expect(edited(xml, request)).toBe(xml);
  });

  test('one that is stored is changed, and keeps its meaning', () => {
    const stored = (rest) => file(constraint(`id="L" from="A" to="Get" ${rest}`));
    expect(edited(stored('max="PT1M"'), limitRequest('A->Get=1 h'))).toBe(stored('max="PT1H"'));
    expect(edited(stored('max="PT1M"'), limitRequest('A->Get.start=1 h'))).toBe(stored('max="PT1H" toPoint="start"'));
  });
});

test("the file's own prefix and quotes are kept, a bad value is mended, and an equal one is left", () => {
  const file = (attributes) => inProcess(`<task id="A"${attributes}/>`, '', 'xmlns:t="urn:bpmn-ontime:1"');
  const before = file(` t:max='P1H' t:min="90 s"`);
  expect(edited(before, durationRequest('A=1.5 min to 1 h, agent-controlled'))).toBe(
    file(` t:max='PT1H' t:min="90 s" t:control="agent"`),
  );
  expect(edited(before, durationRequest('A=<=2 h'))).toBe(file(` t:max='PT2H'`));
  expect(edited(before, durationRequest('A=5 min'), durationRequest('A=none'))).toBe(file(''));
});

test('a prefix that another namespace has is not taken', async () => {
  const xml = edited(inProcess('<task id="A"/>', '', 'xmlns:ontime="urn:other"'), durationRequest('*=5 min'));
  expect((await read(xml)).elements.A.range).toEqual(minutes(5, 5));
});

test('a process is limited by the name of its pool', async () => {
  const xml = definitions(
    '<collaboration><participant id="X" name="Ward" processRef="P"/></collaboration><process id="P"/>',
  );
  expect((await read(edited(xml, limitRequest('ward=2 h')))).model.processes[0].limit).toEqual(minutes(undefined, 120));
});

test.each([
  '',
  '<extensionElements/>',
  '<extensionElements>\n</extensionElements>',
  constraint('id="Soon" from="A" to="B" max="PT1M"'),
])('limits are added beside %j', async (extensions) => {
  const named = { ...limitRequest('T->A.end=10 to 20 min'), name: 'Soon', when: '!G_B' };
  const { model, codes } = await read(edited(inProcess(extensions + STEPS), named, limitRequest('T->B=1 h')));
  expect(codes).toEqual([]);
  expect(model.limits.slice(-2)).toMatchObject([
    { name: 'Soon', from: 'T', to: 'A', toPoint: 'end', ...minutes(10, 20), when: [{ flow: 'G_B', taken: false }] },
    { from: 'T', to: 'B', ...minutes(undefined, 60) },
  ]);
});

test('a limit is changed or removed by its name or by its ends', () => {
  const file = (max) => inProcess(constraint(`id="L" name="Soon" from="T" to="A" max="${max}"`) + STEPS);
  for (const selector of ['soon', 'T->A']) {
    expect(edited(file('PT1M'), limitRequest(`${selector}=75 min`))).toBe(file('PT1H15M'));
    expect(edited(file('PT1M'), limitRequest(`${selector}=none`))).toBe(
      inProcess(`<extensionElements></extensionElements>${STEPS}`),
    );
  }
});

test('a name with markup in it stays text', async () => {
  const name = `"/><task id='X'/> & <b>`;
  const { model } = await read(edited(inProcess(STEPS), { ...limitRequest('T->A=1 h'), name }));
  expect(model.limits[0].name).toBe(name);
});

test('the end of a limit must be one element', () => {
  expect(() => edited(inProcess(STEPS), limitRequest('T->Test=1 h'))).toThrow('"Test" names 2 elements (A, B)');
});

test.each([
  ['Scan', /like "Scan=/],
  ['Scan=5', /no unit/],
  ['Scan=P1H', /PT1H/],
  ['Scan=9 to 5 min', /is reversed: at least 9 min, but at most 5 min/],
  ['Scan=within 1 h', /--limit/],
])('--duration %j is refused', (text, message) => expect(() => durationRequest(text)).toThrow(message));
