import { definitions, inProcess, minutes, note, ONTIME, read } from '../../support/bpmn-text.js';

const timer = (definition, attributes = '') =>
  `<intermediateCatchEvent id="T" ${attributes}><timerEventDefinition>${definition}</timerEventDefinition></intermediateCatchEvent>`;
const duration = (text) => `<timeDuration><![CDATA[${text}]]></timeDuration>`;
const cycle = (text) => `<timeCycle>${text}</timeCycle>`;
const named = (name, definition = '') => read(inProcess(timer(definition, `name="${name}"`)));

test.each([
  [duration('\n PT20M\n'), 20, undefined],
  [duration('20 Minuten'), 20, undefined],
  [duration('=duration("PT20M")'), 20, undefined],
  [duration('= @"PT20M"'), 20, undefined],
  [duration('="PT20M"'), 20, undefined],
  [duration("${'PT20M'}"), 20, undefined],
  [duration('1h 30m'), 90, undefined],
  [cycle('R3/PT10M'), 10, 3],
  [cycle('R/PT10M'), 10, Infinity],
  [cycle('PT10M'), 10, Infinity],
  [cycle('=cycle(3, duration("PT10M"))'), 10, 3],
  [cycle('10m###10m'), 10, Infinity],
  [cycle('1m###10m'), 1, Infinity],
  [cycle('1m###soon'), undefined, Infinity],
  [duration('timedelta(hours=n)'), undefined, undefined],
  [duration('timedelta(months=2)'), undefined, undefined],
  [duration('start + timedelta(hours=2)'), undefined, undefined],
  [duration('${clock.now().plusHours(2)}'), undefined, undefined],
  [cycle('R3/${period}'), undefined, 3],
  [cycle('0 0 12 L-3 * ?'), undefined, Infinity],
  ['<timeDate>2030-01-01T08:00:00Z</timeDate>', undefined, undefined],
  [duration('${delay}'), undefined, undefined],
  [duration('PT${minutes}M'), undefined, undefined],
  [duration('=duration("PT20M") + duration("PT5M")'), 25, undefined],
  [duration('60000'), undefined, undefined],
  [
    '<timeDuration xmlns:f="http://flowable.org/bpmn" f:businessCalendarName="office">PT8H</timeDuration>',
    undefined,
    undefined,
  ],
])('%s waits %s min, %s times', async (definition, wait, repetitions) => {
  const { elements, diagnostics } = await read(inProcess(timer(definition)));
  expect(elements.T.range).toEqual(minutes(wait, wait));
  expect(elements.T.events).toEqual([{ kind: 'timer', repetitions }]);
  expect(diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('jBPM counts a bare number in milliseconds', async () => {
  const { elements } = await read(
    inProcess(timer(duration('60000')), '', `${ONTIME} xmlns:tns="http://www.jboss.org/drools"`),
  );
  expect(elements.T.range).toEqual(minutes(1, 1));
});

test.each([
  [duration('P1H'), 'PT1H'],
  [duration('=duration("PT1D")'), 'P1D'],
  [cycle('R2/P10S'), 'PT10S'],
  [cycle('R2PT10S'), 'R2/PT10S'],
])('%s is an error that proposes %s', async (definition, likely) => {
  const [error] = (await read(inProcess(timer(definition)))).diagnostics;
  expect(error).toMatchObject({ code: 'bad-duration', elements: ['T'], line: 3 });
  expect(error.message).toContain(`Did you mean ${likely}?`);
});

test.each([
  ['5 Minuten vergangen', 5],
  ['Wait 2h', 120],
  ['Wait2h', 120],
  ['a 15-minute break', 15],
  ['Timeout (1 day)', 1440],
  ['nach einer Stunde', 60],
  ['1 h&#10;30 min', 90],
  ['&gt; 5 min', 5],
])('a timer called %j waits %d min', async (name, wait) => {
  const { elements, diagnostics } = await named(name, duration(' '));
  expect(elements.T.range).toEqual(minutes(wait, wait));
  expect(diagnostics).toMatchObject([{ code: 'timer-from-name', assumption: true, elements: ['T'] }]);
});

test.each([
  '&lt; 1 Woche',
  'within 2 months',
  'Max. Wartezeit 1 Woche',
  'up to 3 days',
  'spätestens nach 2 Tagen',
  '2–3 days',
  '2 or 3 days',
  '5 min, then 2 h',
  '3 days before the visit',
  'twice a day',
  'um 8 h',
  '14:30 h',
  '1h30',
  '10 000 ms',
  'thirty-six hours',
  '7 Arbeitsstunden',
])('a timer called %j has no wait', async (name) => {
  const { elements, codes } = await named(name);
  expect([elements.T.range, codes]).toEqual([{}, ['time-in-text']]);
});

test('"every" in a name makes a cycle', async () => {
  expect((await named('alle 5 Minuten')).elements.T.events[0].repetitions).toBe(Infinity);
});

test('a name does not stand in for an expression', async () => {
  const { elements, diagnostics } = await named('5 min', duration('${delay}'));
  expect(elements.T.range).toEqual({});
  expect(diagnostics).toMatchObject([{ code: 'time-in-text', suggestion: { kind: 'range', ...minutes(5, 5) } }]);
});

test('a name that disagrees with its definition is a warning', async () => {
  expect((await named('1 minute', duration('P1M'))).codes).toEqual(['calendar-length', 'name-disagrees']);
  expect((await named('1 day', duration('PT24H'))).codes).toEqual([]);
});

test('an attribute wins over a definition, that over a note, and that over a name', async () => {
  const wait = async (definition, attributes, notes) =>
    (await read(inProcess(timer(definition, `name="4 min" ${attributes}`) + notes))).elements.T.range;
  expect(await wait(duration('PT2M'), 'ontime:max="PT1M"', note('T', '3 min'))).toEqual(minutes(undefined, 1));
  expect(await wait(duration('PT2M'), '', note('T', '3 min'))).toEqual(minutes(2, 2));
  expect(await wait('', '', note('T', '3 min'))).toEqual(minutes(3, 3));
  expect(await wait('', '', '')).toEqual(minutes(4, 4));
});

test('a start timer has a wait only in a sub-process, here by a shared definition', async () => {
  const start = (id) => `<startEvent id="${id}"><eventDefinitionRef> tns:Shared </eventDefinitionRef></startEvent>`;
  const { elements } = await read(
    definitions(`<process id="P">${start('Top')}<subProcess id="S" triggeredByEvent="true">${start('Inner')}</subProcess>
      <subProcess id="T">${start('Plain')}</subProcess></process><timerEventDefinition id="Shared">${duration('PT5M')}</timerEventDefinition>`),
  );
  expect([elements.Top.range, elements.Inner.range, elements.Plain.range]).toEqual([{}, minutes(5, 5), minutes(5, 5)]);
});
