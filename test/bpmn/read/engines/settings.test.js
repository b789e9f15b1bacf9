import { instanceCounts } from '../../../../src/bpmn/translate/activities/multi-instance.js';
import { translate } from '../../../../src/bpmn/translate/translate.js';
import { minutes } from '../../../support/bpmn-text.js';
import { chain, escaped, executable, extensions, metaData, readEverywhere } from './engine-text.js';

const readOne = (contents, options) => readEverywhere(executable(contents, options));
const timer = (kind, text, attributes = '') =>
  `<intermediateCatchEvent id="T" ${attributes}><timerEventDefinition><${kind}>${escaped(text)}</${kind}></timerEventDefinition></intermediateCatchEvent>`;
const header = (key, value, more = '') =>
  extensions(`${more}<zeebe:taskHeaders><zeebe:header key="${key}" value="${escaped(value)}"/></zeebe:taskHeaders>`);

describe('timers', () => {
  test.each([
    ['timeDate', '=now() + duration("PT2H")', undefined],
    ['timeDate', '${dateTime().plusMinutes(120).toDate()}', undefined],
    ['timeDuration', '=duration("PT1H") * 2', undefined],
    ['timeDuration', "'PT2H'", undefined],
    ['timeCycle', '"R3/PT2H"', 3],
    ['timeDate', '${dateTime().now().plusHours(2).toDate()}', undefined],
    ['timeDuration', 'timedelta(hours=2)', undefined],
    ['timeDuration', 'datetime.timedelta(0, 1800, hours = 1.5)', undefined],
    ['timeDate', 'datetime.now() + timedelta(hours=2)', undefined],
    ['timeDate', '(datetime.datetime.now(timezone.utc) + 2 * timedelta(minutes=60)).isoformat()', undefined],
    ['timeCycle', '2h###5h', Infinity],
  ])('the %s %s waits 2 h', async (kind, text, repetitions) => {
    const { elements, codes } = await readOne(timer(kind, text));
    expect([elements.T.range, elements.T.events[0].repetitions, codes]).toEqual([minutes(120, 120), repetitions, []]);
  });

  test.each([
    'R/2020-01-01T00:00:00+01:00[Europe/Berlin]/PT2H',
    'R/2020-01-01T00:00:00-03:00[America/Argentina/Buenos_Aires]/PT2H',
    'R/PT2H/2035-01-01T00:00:00Z',
    'R3/PT2H/2035-01-01T00:00:00Z',
  ])('%s ticks within 2 h, between its dates', async (text) => {
    const { elements, codes } = await readOne(timer('timeCycle', text));
    expect([elements.T.range, codes]).toEqual([minutes(0, 120), ['dated-cycle']]);
  });

  test.each([
    ['1h###2h', true, 60, 60],
    ['1h###2h', false, 60, 120],
    ['2h###1h', false, 60, 120],
  ])('%s on a boundary with cancelActivity=%s waits %d to %d min', async (text, interrupts, min, max) => {
    const event = timer('timeCycle', text, `attachedToRef="A" cancelActivity="${interrupts}"`);
    const { elements } = await readOne(`<task id="A"/>${event.replaceAll('intermediateCatch', 'boundary')}`);
    expect(elements.T.range).toEqual(minutes(min, max));
  });

  test.each([
    ['PT2H', 'ontime:min="PT10M" ontime:max="PT10M"', ['engine-differs']],
    ['PT2H', 'ontime:min="PT10M"', ['engine-differs']],
    ['PT2H', 'ontime:max="PT3H" ontime:control="agent"', ['engine-differs']],
    ['PT2H', 'ontime:max="PT3H"', ['time-overridden']],
    ['PT2H', 'ontime:min="PT2H" ontime:max="PT2H"', []],
    ['0 0 * * * ?', 'ontime:control="agent"', ['engine-differs']],
    ['0 0 * * * ?', 'ontime:max="PT30M"', ['engine-differs']],
    ['R2/P1D', 'name="Twice in 48 h"', []],
    ['R2/P1D', 'name="Twice in 72 h"', ['name-disagrees']],
  ])('%s with %s gives %j', async (text, attributes, codes) => {
    expect((await readOne(timer('timeCycle', text, attributes))).codes).toEqual(codes);
  });

  test.each([
    'Within the first 2 hours',
    'within about 2 h',
    'innerhalb der ersten 2 Monate',
    'in den ersten 3 Tagen',
    '2 h pre-op',
    '2 h präoperativ',
    'T-2h',
    'T - 2 h',
    'T minus 2 h',
    '-3 days',
  ])('the name %j is no wait', async (name) => {
    const { elements, codes } = await readOne(timer('timeDuration', '', `name="${name}"`));
    expect([elements.T.range, codes]).toEqual([{}, ['time-in-text']]);
  });

  test.each(['Timeout - 2 h', 'Timeout-2h', '2 h post-op', 'T+2h'])('the name %j is a wait', async (name) => {
    expect((await readOne(timer('timeDuration', '', `name="${name}"`))).elements.T.range).toEqual(minutes(120, 120));
  });
});

describe('multi-instance markers', () => {
  const marked = (inside, attributes = 'isSequential="true"', tag = 'task') =>
    readOne(
      `<${tag} id="A"><multiInstanceLoopCharacteristics ${attributes}>${inside}</multiInstanceLoopCharacteristics></${tag}>`,
    );
  const collection = (text) => extensions(`<zeebe:loopCharacteristics inputCollection="${escaped(text)}"/>`);
  const until = (count, condition) =>
    `${count ? `<loopCardinality>${count}</loopCardinality>` : ''}<completionCondition>${escaped(condition)}</completionCondition>`;

  test.each([
    ['=["a", b, {c: 1}]', 3],
    ['=[]', 0],
    ['=for i in 1..4 return i', 4],
    ['=for i in 4..2 return i', 3],
    ['=split("a,b", ",")', 2],
    ['=[1, 2, 3][item > 1]', undefined],
    ['=for i in 1..n return i', undefined],
    ['=items', undefined],
    ['=1..5', 5],
    ['=for i in 1..2, j in [a, b, c] return i', 6],
    ['=for i in 1..2 return for j in 1..3 return j', 2],
    ['=for i in 1..2, j in 1..i return j', undefined],
  ])('the collection %s has %s items', async (text, count) => {
    expect((await marked(collection(text))).elements.A.repetition.count).toBe(count);
  });

  test.each([
    ["${S('[1, [2, 3], 4]').elements()}", 3],
    ["${JSON('[1, 2]').mapTo('java.util.ArrayList')}", 2],
    ["${JSON('[1, 1]').mapTo('java.util.HashSet')}", undefined],
    ["${S('[1, 2').elements()}", undefined],
    ['${S(items).elements()}', undefined],
    ['${java.util.Arrays.asList(1, b, 3)}', 3],
    ["${Arrays.asList('a,b'.split(','))}", 2],
    ["${List.of('a')}", 1],
    ['${Arrays.asList(items)}', undefined],
    ['${orders.of(1, 2)}', undefined],
  ])('the collection %s has %s items, as an attribute and as an element', async (text, count) => {
    const inside = `<flowable:collection><flowable:expression>${text}</flowable:expression></flowable:collection>`;
    expect((await marked('', `camunda:collection="${text}"`)).elements.A.repetition.count).toBe(count);
    expect((await marked(extensions(inside))).elements.A.repetition.count).toBe(count);
  });

  test.each([
    ['["a", "b,c"]', 2],
    ['a, b', undefined],
  ])("Flowable's string %s has %s items", async (text, count) => {
    const inside = `<flowable:collection><flowable:string>${text}</flowable:string></flowable:collection>`;
    expect((await marked(extensions(inside))).elements.A.repetition.count).toBe(count);
  });

  test.each([
    [5, '${nrOfCompletedInstances >= 2 || ok}', { least: 1, most: 2 }, []],
    [5, '=numberOfCompletedInstances = 4 or (ok and numberOfCompletedInstances > 1)', { least: 2, most: 4 }, []],
    [undefined, '${ok || nrOfCompletedInstances == 3}', { least: 1, most: 3 }, []],
    [5, '${nrOfCompletedInstances >= 2 && ok}', { least: 5, most: 5 }, ['unread-attribute']],
  ])('of %s instances in turn, %s runs %j', async (count, condition, counts, expected) => {
    const { elements, codes } = await marked(until(count, condition));
    expect([instanceCounts({}, elements.A, elements.A.repetition), codes]).toEqual([counts, expected]);
  });

  test('the advice for an unknown count is one that the engine follows', async () => {
    const adviceFor = async (inside) =>
      translate((await marked(inside)).model).diagnostics.find(({ code }) => code === 'loop-bound').message;
    expect(await adviceFor('')).toMatch(/Give it a cardinality/);
    expect(await adviceFor(collection('=items'))).toMatch(/Write out its input collection/);
  });

  test('Camunda 8 ignores a cardinality, and the others a collection beside one', async () => {
    const { elements, codes } = await marked(`${collection('=items')}<loopCardinality>2</loopCardinality>`);
    expect([elements.A.repetition.count, codes]).toEqual([undefined, ['no-effect']]);
    const list = `camunda:collection="\${'a,b,c'.split(',')}"`;
    expect((await marked('', list)).elements.A.repetition.count).toBe(3);
    expect((await marked('<loopCardinality>${1 + 1}</loopCardinality>', list)).elements.A.repetition.count).toBe(2);
  });

  test.each([
    [5, '${nrOfCompletedInstances == 2}', 2],
    [5, '${2 lt nrOfCompletedInstances}', 3],
    [5, '${nrOfCompletedInstances / nrOfInstances >= 0.6}', 3],
    [5, '=numberOfCompletedInstances >= 4', 4],
    [5, '${loopCounter == 1}', 2],
    [5, '=loopCounter = 1', 1],
    [5, '=true', 1],
    [5, '${nrOfCompletedInstances == 9}', undefined],
    [undefined, '${nrOfCompletedInstances > 2}', 3],
    [undefined, '${nrOfCompletedInstances == nrOfInstances}', undefined],
  ])('of %s instances, %s stops after %s', async (count, condition, completesAfter) => {
    const { elements, codes } = await marked(until(count, condition));
    expect([elements.A.repetition.completesAfter, codes]).toEqual([completesAfter, []]);
  });

  test.each([
    [5, '${rejected}', 'task'],
    [5, '${rejected || nrOfCompletedInstances == 2}', 'task'],
    [undefined, '${nrOfCompletedInstances / nrOfInstances > 0.5}', 'task'],
    [5, '${nrOfCompletedInstances == 2}', 'subProcess'],
  ])('of %s instances side by side, %s on a %s is an assumption', async (count, condition, tag) => {
    const { elements, codes } = await marked(until(count, condition), '', tag);
    expect([elements.A.repetition.completesAfter, codes]).toEqual([undefined, ['unread-attribute']]);
  });
});

test.each([
  [extensions('<camunda:errorEventDefinition id="X" errorRef="Declined" expression="${no}"/>'), ['DECLINED']],
  [extensions('<flowable:mapException errorCode="IO">java.io.IOException</flowable:mapException>'), ['IO']],
  [
    header('errorExpression', '=if a then bpmnError("A", "x") else if b then bpmnError("B", "y") else null'),
    ['A', 'B'],
  ],
  [header('errorExpression', '=if a then bpmnError(error.code, "x") else null'), 'any'],
  [header('errorExpression', '=if a then jobError("x") else null'), undefined],
])('%s declares %j', async (inside, declared) => {
  const beside = '<error id="Declined" errorCode="DECLINED"/>';
  const { elements } = await readOne(`<serviceTask id="A">${inside}</serviceTask><userTask id="B"/>`, { beside });
  expect([elements.A.declaredErrors, elements.A.isAutomated, elements.B.isAutomated]).toEqual([
    declared,
    true,
    undefined,
  ]);
});

test('a plain task is automated if it names a handler of jBPM', async () => {
  const { elements } = await readOne('<task id="A" drools:taskName="Rest"/><task id="B"/>');
  expect([elements.A.isAutomated, elements.B.isAutomated]).toEqual([true, undefined]);
});

test.each(['error', 'escalation'])('an %s without a code is marked', async (kind) => {
  const end = (id) => `<endEvent id="${id}"><${kind}EventDefinition ${kind}Ref="Of${id}"/></endEvent>`;
  const beside = `<${kind} id="OfA" name="Late"/><${kind} id="OfB" ${kind}Code="LATE"/>`;
  const { elements } = await readOne(end('A') + end('B'), { beside });
  expect([...elements.A.events, ...elements.B.events]).toEqual([
    { kind, reference: 'Late', lacksCode: true },
    { kind, reference: 'LATE' },
  ]);
});

describe('retries', () => {
  const cycle = (text, prefix = 'camunda') =>
    extensions(`<${prefix}:failedJobRetryTimeCycle>${text}</${prefix}:failedJobRetryTimeCycle>`);
  const codesWithin = async (inside, max) =>
    (await readOne(`<serviceTask id="A" ontime:max="PT${max}M">${inside}</serviceTask>`)).codes;

  test.each([
    [cycle('R3/PT10M'), 20],
    [cycle('R5/PT1M', 'flowable'), 4],
    [cycle('PT1M, PT5M,PT20M'), 26],
    [header('retryBackoff', 'PT10M'), 20],
    [header('retryBackoff', 'PT10M', '<zeebe:taskDefinition type="x" retries="4"/>'), 30],
  ])('%s pauses for %d min', async (inside, pauses) => {
    expect([await codesWithin(inside, pauses), await codesWithin(inside, pauses - 1)]).toEqual([
      [],
      ['retries-left-out'],
    ]);
  });

  test('that are not known, or on a step that takes no time, are named', async () => {
    expect(await codesWithin(cycle('${retries}'), 600)).toEqual(['retries-left-out']);
    expect((await readOne(`<endEvent id="E">${cycle('R2/PT1M')}</endEvent>`)).codes).toEqual(['retries-left-out']);
    expect((await readOne(`<serviceTask id="A">${cycle('R2/PT1M')}</serviceTask>`)).codes).toEqual([]);
  });
});

test.each([
  ['<userTask id="A" flowable:skipExpression="${skip}"/>', 'engine-setting'],
  ['<endEvent id="A"><terminateEventDefinition flowable:terminateAll="true"/></endEvent>', 'engine-setting'],
  ['<callActivity id="A" drools:waitForCompletion="false"/>', 'engine-setting'],
  [`<task id="A">${metaData('customActivationCondition', 'return ready;')}</task>`, 'engine-setting'],
  ['<endEvent id="A"><errorEventDefinition errorRef="Computed"/></endEvent>', 'engine-setting'],
  ['<userTask id="A" camunda:followUpDate="P1D"/>', 'engine-reminder'],
  [`<userTask id="A">${extensions('<camunda:taskListener event="timeout" class="x"/>')}</userTask>`, 'engine-reminder'],
  ['<adHocSubProcess id="A"><completionCondition>=done</completionCondition></adHocSubProcess>', 'unread-attribute'],
  [
    '<task id="A"><documentation>&lt;p&gt;Call them.&lt;/p&gt; Answer within 2 h.</documentation></task>',
    'time-in-text',
  ],
  ['<group id="A" categoryValueRef="Label"/>', 'time-in-text'],
  ['<callActivity id="A" drools:waitForCompletion="true"/>', undefined],
  [`<userTask id="A">${extensions('<camunda:taskListener event="create" class="x"/>')}</userTask>`, undefined],
  ['<task id="A"><documentation>Form 12, version 3: https://example.org/d/19S</documentation></task>', undefined],
])('%s gives %s', async (element, code) => {
  const beside =
    '<error id="Computed" errorCode="=code"/><category id="C"><categoryValue id="Label" value="First 24 hours"/></category>';
  const { diagnostics } = await readOne(element, { beside });
  expect(diagnostics).toMatchObject(code ? [{ code, elements: ['A'] }] : []);
});

test('one diagnostic names all the elements that have a setting', async () => {
  const tasks = [...'ABCEF'].map((id) => `<userTask id="${id}" camunda:followUpDate="P1D"/>`).join('');
  const { diagnostics } = await readOne(tasks);
  expect(diagnostics).toMatchObject([
    { elements: [...'ABCEF'], message: expect.stringMatching(/^"A", "B", "C" and 2 more/) },
  ]);
});

describe('Java code that the engine runs itself', () => {
  const java = (id, how = 'camunda:class="x"') => `<serviceTask id="${id}" ontime:max="PT10M" ${how}/>`;
  const named = async (contents) => (await readOne(contents)).diagnostics.map(({ elements }) => elements.join());
  const beside = (how) =>
    `<parallelGateway id="F"/>${java('A')}${java('B', how)}<parallelGateway id="J"/>${java('C')}${chain('F A J C')}${chain('F B J')}`;
  const timeout = (wait) =>
    `<boundaryEvent id="T" attachedToRef="A"><timerEventDefinition><timeDuration>${wait}</timeDuration></timerEventDefinition></boundaryEvent>`;

  test('is named where it is drawn side by side', async () => {
    expect(await named(beside())).toEqual(['A,B']);
    expect(await named(beside('camunda:type="external"'))).toEqual([]);
    expect(await named(beside('camunda:class="x" camunda:asyncBefore="true" camunda:exclusive="false"'))).toEqual([]);
  });

  test('is named where a timer would fire meanwhile', async () => {
    expect([await named(java('A') + timeout('PT5M')), await named(java('A') + timeout('PT11M'))]).toEqual([
      ['T,A'],
      [],
    ]);
  });
});

test('a parallel event-based gateway takes all its events only if it starts the process', async () => {
  const gateway = (more) => readOne(`<eventBasedGateway id="G" eventGatewayType="Parallel" ${more}/>`);
  const [starting, other] = [await gateway('instantiate="true"'), await gateway('')];
  expect([starting.elements.G.kind, starting.codes]).toEqual(['parallel', []]);
  expect([other.elements.G.kind, other.codes]).toEqual(['eventBased', ['unread-attribute']]);
});

test.each([
  ['cancelActivity="false"', '<messageEventDefinition/>', []],
  ['', '<messageEventDefinition/>', ['misplaced-setting']],
  ['cancelActivity="false"', '<timerEventDefinition/>', ['misplaced-setting']],
])('maxRepeats on a boundary event with %j and %s gives %j', async (attributes, definition, expected) => {
  const event = `<boundaryEvent id="B" attachedToRef="A" ontime:maxRepeats="2" ${attributes}>${definition}</boundaryEvent>`;
  expect((await readOne(`<task id="A"/>${event}`)).codes).toEqual(expected);
});
