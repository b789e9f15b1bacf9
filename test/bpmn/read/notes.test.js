import { definitions, flow, inProcess, MINUTE, minutes, note, read } from '../../support/bpmn-text.js';

const noted = (text, attributes = '') => read(inProcess(`<task id="A" ${attributes}/>${note('A', text)}`));

test.each([
  ['20–60 min', 20, 60],
  ['20 - 60 Min.', 20, 60],
  ['20..60 min', 20, 60],
  ['[20, 60] minutes', 20, 60],
  ['[20,60] min', 20, 60],
  ['[1 h, 90 min]', 60, 90],
  ['1,5–2 h', 90, 120],
  ['30 min to 1 h 30 min', 30, 90],
  ['PT20M - PT1H', 20, 60],
  ['between 20 and 60 minutes', 20, 60],
  ['between 1 h and 90 min', 60, 90],
  ['Done at the bedside\r\nDuration: 10 to 45 min', 10, 45],
  ['Dauer: von 10 bis 45 Minuten.', 10, 45],
  ['• 30 min', 30, 30],
  ['(30 min)', 30, 30],
  ['max. 2 h', undefined, 120],
  ['Max duration: 2h', undefined, 120],
  ['2 h max', undefined, 120],
  ['≤ 90 Minuten', undefined, 90],
  ['<=90 min', undefined, 90],
  ['bis zu 2 Stunden', undefined, 120],
  ['takes no more than an hour', undefined, 60],
  ['at least 5 min', 5, undefined],
  ['mind. 5 Min.', 5, undefined],
  ['min 5 min max 10 min', 5, 10],
  ['min. 5 min\nmax. 10 min', 5, 10],
])('the note %j is a range', async (text, min, max) => {
  const { elements, codes } = await noted(text);
  expect([elements.A.range, codes]).toEqual([minutes(min, max), []]);
});

test.each(['within 60 minutes', 'Deadline: 1 h', 'innerhalb von einer Stunde', 'Frist: max. 60 min'])(
  'the note %j limits the end, from the start of the process',
  async (text) => {
    const { model, elements } = await read(
      inProcess(`<subProcess id="S"><task id="A"/>${note('A', text)}</subProcess>`),
    );
    expect(elements.A.range).toEqual({});
    expect(model.limits).toMatchObject([
      { id: 'Note', from: 'P', fromPoint: 'start', to: 'A', toPoint: 'end', max: 60 * MINUTE, when: [] },
    ]);
  },
);

test.each([
  ['Alter: 50–75 Jahre', undefined],
  ['max. 3 Arbeitsstunden', undefined],
  ['2 days before surgery', undefined],
  ['usually 20 to 30 min', { kind: 'range', element: 'A', ...minutes(20, 30) }],
  ['Observe for at least 2 h', { kind: 'range', element: 'A', ...minutes(120) }],
  ['max. 20–30 min', { kind: 'range', element: 'A', ...minutes(undefined, 30) }],
  ['Report due within 2 h of arrival', { kind: 'deadline', element: 'A', from: 'P', max: 120 * MINUTE }],
])('the note %j sets nothing, and is pointed out', async (text, suggestion) => {
  const { elements, model, diagnostics } = await noted(text);
  expect([elements.A.range, model.limits]).toEqual([{}, []]);
  expect(diagnostics).toMatchObject([{ code: 'time-in-text', elements: ['A', 'Note'] }]);
  expect(diagnostics[0].suggestion).toEqual(suggestion);
});

test.each(['Ask for a second opinion', 'CO2 min and max', '5 mg', 'Decision of the board'])(
  'the note %j holds no time',
  async (text) => expect(await noted(text)).toMatchObject({ codes: [], elements: { A: { control: 'environment' } } }),
);

test.each(['Agent-controlled', 'decision', 'agent controlled, 5–10 min'])(
  'the note %j hands over control',
  async (text) => {
    expect((await noted(text)).elements.A.control).toBe('agent');
    expect((await noted(text, 'ontime:control="environment"')).elements.A.control).toBe('environment');
  },
);

test('an attribute wins over a note, which fills an open end where it can', async () => {
  const both = await noted('20–60 min', 'ontime:min="PT1M" ontime:max="PT2M"');
  expect([both.elements.A.range, both.codes]).toEqual([minutes(1, 2), ['time-overridden']]);
  expect((await noted('20–60 min', 'ontime:max="PT2M"')).elements.A.range).toEqual(minutes(undefined, 2));
  expect(await noted('max. 1 h', 'ontime:min="PT5M"')).toMatchObject({
    elements: { A: { range: minutes(5, 60) } },
    codes: [],
  });
});

test('notes that no time fits are an error', async () => {
  expect((await noted('60–20 min')).codes).toEqual(['empty-range']);
  expect((await noted('at least 2 h\nmax. 1 h')).codes).toEqual(['empty-range']);
});

test('a note may be tied either way, and to a flow or a pool', async () => {
  const { model, elements } = await read(
    definitions(`<collaboration id="C"><participant id="Pool" processRef="P"/>${note('Pool', 'max. 2 h')}
      <textAnnotation id="Back"><text>5 min</text></textAnnotation><association sourceRef="Back" targetRef="A_B"/>
      </collaboration><process id="P"><task id="A"/><task id="B"/>${flow('A', 'B')}</process>`),
  );
  expect([model.processes[0].limit, elements.A_B.delay]).toEqual([minutes(undefined, 120), minutes(5, 5)]);
});

test('a time that nothing can take is pointed out: untied, on an end event, or in a name', async () => {
  const { diagnostics } = await read(
    inProcess(`<endEvent id="E"/>${note('E', '30 min')}<task id="A" name="Observe for 2 h"/>
      <textAnnotation id="Loose"><text>within 1 h</text></textAnnotation>`),
  );
  expect(diagnostics.map(({ code, elements, suggestion }) => [code, elements[0], suggestion?.kind])).toEqual([
    ['time-in-text', 'E', 'deadline'],
    ['time-in-text', 'Loose', undefined],
    ['time-in-text', 'A', 'range'],
  ]);
});
