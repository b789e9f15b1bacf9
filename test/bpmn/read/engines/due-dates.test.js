import { definitions, MINUTE, read } from '../../../support/bpmn-text.js';
import { chain, escaped, executable, extensions, metaData, readEverywhere } from './engine-text.js';
import { notesOf, verdictOf } from '../../../support/verdicts.js';

const attribute = (prefix, value, more = '') => `<userTask id="A" ${prefix}:dueDate="${escaped(value)}" ${more}/>`;
const schedule = (value) =>
  `<userTask id="A">${extensions(`<zeebe:taskSchedule dueDate="${escaped(value)}"/>`)}</userTask>`;
const input = (source) => `<userTask id="A">
  <ioSpecification><dataInput id="In1" name="Comment"/><dataInput id="In2" name="DueDate"/></ioSpecification>
  <dataInputAssociation><targetRef>In1</targetRef><assignment><from>PT1M</from><to>In1</to></assignment></dataInputAssociation>
  <dataInputAssociation><targetRef>In2</targetRef>${source}</dataInputAssociation></userTask>`;

test.each([
  [attribute('camunda', 'P2D'), 2880],
  [attribute('flowable', ' PT90M '), 90],
  [attribute('activiti', "${'PT90M'}"), 90],
  [attribute('camunda', '${dateTime().plusWeeks(1).toDate()}'), 10_080],
  [attribute('camunda', '#{dateTime().plusHours(2).minusMinutes(2 * 15).toDate()}'), 90],
  [attribute('flowable', '${date:addDays(date:now(), 1)}'), 1440],
  [attribute('flowable', 'PT1H', 'flowable:businessCalendarName="dueDate"'), 60],
  [schedule('=now() + duration("PT45M")'), 45],
  [schedule('= string(@"PT15M" * 2 + now() + duration("PT15M"))'), 45],
  [input('<assignment><from><![CDATA[PT4H]]></from><to>In2</to></assignment>'), 240],
  [input('<assignment><from>179m</from><to>In2</to></assignment>').replace('DueDate', 'dueDate'), 179],
  [`<task id="A">${metaData('customSLADueDate', '1h 30m')}</task>`, 90],
  [`<task id="A">${metaData('customSLADueDate', '60000')}</task>`, 1],
])('%s is due in %d min', async (task, minutes) => {
  const { model, codes } = await readEverywhere(executable(task));
  const limit = { from: 'A', fromPoint: 'start', to: 'A', toPoint: 'end', max: minutes * MINUTE };
  expect([model.limits, codes]).toMatchObject([[limit], []]);
});

test.each([
  attribute('camunda', '${deadline}'),
  attribute('camunda', '2030-01-01T08:00:00'),
  attribute('camunda', '${dateTime().plusDays(days).toDate()}'),
  attribute('camunda', '${dateTime().plusDays(1).withHourOfDay(9).toDate()}'),
  attribute('camunda', '${dateTime().minusDays(1).toDate()}'),
  attribute('camunda', '${created.plusDays(1)}'),
  attribute('flowable', 'P1D', 'flowable:businessCalendarName="office"'),
  schedule('=today() + duration("P2D")'),
  schedule('=now() + now()'),
  schedule('="P1D" + "P1D"'),
  input('<sourceRef>Variable</sourceRef>'),
  `<userTask id="A">${extensions('<camunda:taskListener event="create" expression="${task.setDueDate(due)}"/>')}</userTask>`,
  `<userTask id="A">${extensions('<camunda:taskListener event="create"><camunda:script scriptFormat="groovy">task.dueDate = due</camunda:script></camunda:taskListener>')}</userTask>`,
  `<task id="A">${extensions('<flowable:executionListener event="end" expression="${taskService.setDueDate(id, due)}"/>')}</task>`,
  '<scriptTask id="A"><script>review.setDueDate(due)</script></scriptTask>',
  '<serviceTask id="A" flowable:expression="${taskService.setDueDate(id, due)}"/>',
  `<task id="A">${metaData('customSLADueDate', '#{sla}')}</task>`,
])('%s is named as not checked', async (task) => {
  const { model, diagnostics } = await readEverywhere(executable(task));
  expect([model.limits, diagnostics]).toMatchObject([
    [],
    [{ code: 'due-date-unchecked', assumption: true, elements: ['A'] }],
  ]);
});

test('a due date says where it is wrong or inexact, and an empty one says nothing', async () => {
  const codesOf = async (value) => (await readEverywhere(executable(attribute('camunda', value)))).codes;
  expect(await codesOf('2031-02-30T10:00:00')).toEqual(['no-such-date', 'due-date-unchecked']);
  expect(await codesOf('${dateTime().plusMonths(1).toDate()}')).toEqual(['calendar-length']);
  expect(await codesOf(' ')).toEqual([]);
});

describe('the verdict', () => {
  const verdictFor = async (contents) => verdictOf((await readEverywhere(executable(contents))).model);
  const review = (range, inside = '') => `<userTask id="A" camunda:dueDate="PT60M" ${range}>${inside}</userTask>`;
  const inTurn =
    '<multiInstanceLoopCharacteristics isSequential="true"><loopCardinality>3</loopCardinality></multiInstanceLoopCharacteristics>';
  const timeout = (wait) =>
    `<boundaryEvent id="T" attachedToRef="A"><timerEventDefinition><timeDuration>${wait}</timeDuration></timerEventDefinition></boundaryEvent>`;

  test.each([
    ['a task that fits', review('ontime:max="PT60M"'), 'consistent'],
    ['a task that does not', review('ontime:max="PT61M"'), 'inconsistent'],
    ['instances that each fit', review('ontime:max="PT60M"', inTurn), 'consistent'],
    ['instances that do not', review('ontime:max="PT61M"', inTurn), 'inconsistent'],
    ['untimed instances that each can fit', review('ontime:min="PT60M"', inTurn), 'consistent'],
    [
      'a task that is always cut off in time',
      review('ontime:min="PT2H" ontime:max="PT3H"') + timeout('PT60M'),
      'consistent',
    ],
    [
      'a task that is always cut off too late',
      review('ontime:min="PT2H" ontime:max="PT3H"') + timeout('PT61M'),
      'inconsistent',
    ],
  ])('of %s', async (_, contents, verdict) => {
    expect(await verdictFor(contents)).toBe(verdict);
  });

  test.each(['customSLADueDate', 'processDuration'])('of a process with a %s', async (name) => {
    const steps = `<task id="A" ontime:max="PT40M"/><task id="B" ontime:max="PT50M"/>${chain('A B')}`;
    expect(await verdictFor(metaData(name, 'PT90M') + steps)).toBe('consistent');
    expect(await verdictFor(metaData(name, 'PT89M') + steps)).toBe('inconsistent');
  });

  test('binds each round of a loop by itself, with no assumption on the pairing', async () => {
    const loop = `<startEvent id="S"/>${review('ontime:max="PT60M"')}<exclusiveGateway id="G"/><endEvent id="E"/>${chain('S A G E')}
      <sequenceFlow id="Again" sourceRef="G" targetRef="A" ontime:maxRepeats="2"/>`;
    const { model } = await readEverywhere(executable(loop));
    expect([verdictOf(model), notesOf(model)]).toEqual(['consistent', []]);
  });
});

test('a due date has the line of its element, and a diagnostic without an element has none', async () => {
  const { lineOf } = await read(executable(`\n\n${attribute('camunda', 'P2D')}`));
  expect(lineOf('A@dueDate')).toBe(4);
  expect((await read(definitions(''))).diagnostics).toMatchObject([{ code: 'no-process', elements: [] }]);
});
