/** From the text of a file to its verdict, since what is read of conditions and listeners decides which gateways agree. */
import { inProcess, MINUTE, ONTIME, read } from '../../../support/bpmn-text.js';
import { notesOf, shortestDeadline } from '../../../support/verdicts.js';

const DECLARATIONS = `${ONTIME} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:camunda="http://camunda.org/schema/1.0/bpmn"`;
const SPIFF = 'xmlns:spiff="http://spiffworkflow.org/bpmn/schema/1.0/core"';
const JAVA = 'http://www.java.com/java';

const step = (id, minutes, tag = 'manualTask', inside = '', more = '') =>
  `<${tag} id="${id}" ontime:min="PT${minutes}M" ontime:max="PT${minutes}M" ${more}>${inside}</${tag}>`;
const extension = (name) => `<extensionElements><camunda:${name}/></extensionElements>`;
const flows = (chain) =>
  chain
    .split(' ')
    .map((to, at, ids) =>
      at > 0 ? `<sequenceFlow id="${ids[at - 1]}_${to}" sourceRef="${ids[at - 1]}" targetRef="${to}"/>` : '',
    )
    .join('');

/** A gateway `id` with one task for each condition, and their merge `${id}J`. `default` is the default flow. */
function choice(id, conditions, minutes, { kind = 'exclusive', language, tag, more = '', inside = '' } = {}) {
  const branches = conditions.map((condition, at) => {
    const text = `<conditionExpression xsi:type="tFormalExpression" ${language ? `language="${language}"` : ''}><![CDATA[${condition}]]></conditionExpression>`;
    const flow = `<sequenceFlow id="${id}_${at}" sourceRef="${id}" targetRef="${id}T${at}">${condition === 'default' ? '' : text}</sequenceFlow>`;
    return flow + step(`${id}T${at}`, minutes[at], tag) + flows(`${id}T${at} ${id}J`);
  });
  const fallback = conditions.includes('default') ? `default="${id}_${conditions.indexOf('default')}"` : '';
  return `<${kind}Gateway id="${id}" ${fallback} ${more}>${inside}</${kind}Gateway><${kind}Gateway id="${id}J"/>${branches.join('')}`;
}

async function outcomeOf(contents, declarations = '') {
  const { model, codes } = await read(
    inProcess(`<startEvent id="S"/>${contents}`, '', `${DECLARATIONS} ${declarations}`),
  );
  expect(codes).toEqual([]);
  const inMinutes = JSON.parse(JSON.stringify(model), (key, value) =>
    key === 'min' || key === 'max' ? value / MINUTE : value,
  );
  return [shortestDeadline(inMinutes, { most: 255 }), ...notesOf(inMinutes)];
}

/** The first branches take 30 and 5 minutes, the second 5 and 30. So the longest run is 35 if they agree, and else 60. */
const first = (conditions = ['${x}', '${!x}'], options = {}) => choice('G', conditions, [30, 5], options);
const second = (conditions = ['${x}', '${!x}'], options = {}) => choice('H', conditions, [5, 30], options);
const IN_A_ROW = flows('S G') + flows('GJ H');
const [TIED, UNTIED] = [[35], [60, 'same-answer H']];

test.each([
  [['${clock.night}', '${!clock.night}'], {}, [35, 'assumed-variable H']],
  [['clock.night', '!clock.night'], { language: JAVA }, [35, 'assumed-variable H']],
  [['= clock.night', '= not(clock.night)'], {}, TIED],
])('a tie on %s is an assumption where that could ask a bean', async (conditions, options, outcome) => {
  expect(await outcomeOf(first(conditions, options) + second(conditions, options) + IN_A_ROW)).toEqual(outcome);
});

describe('two gateways agree', () => {
  test.each([
    [['${x}', 'default'], ['#{not x}', 'default'].reverse()],
    [
      ['${x == "a"}', "${x ne 'a'}"],
      ['${"a" eq x}', 'default'],
    ],
    [
      ['${x > 10}', 'default'],
      ['${x > 5}', '${x <= 5}'],
    ],
    [
      ['= a.b and c', 'default'],
      ['= a.b', 'default'],
    ],
    [
      ['${execution.getVariable("x") == true}', 'default'],
      ['${x.equals(true)}', 'default'],
    ],
    [
      ['${vars:gte(x, 3)}', 'default'],
      ['${variables:get("x") >= 3}', 'default'],
    ],
    [
      ['${empty x}', 'default'],
      ['${empty x}', '${not empty x}'],
    ],
    [
      ['=x', 'default'],
      ['default', '=not(x)'],
    ],
    [
      ['=x in ["a", "b"]', 'default'],
      ['=x = "a" or x = "b"', '=x = "c"'],
    ],
    [
      ['=x between 1 and 5', 'default'],
      ['=x in [0..6)', 'default'],
    ],
    [['return x;', 'return !x;'], ['return x;', 'default'], { language: JAVA }],
    [['return KieFunctions.greaterThan(x, "9");', 'default'], ['return x > 9;', 'default'], { language: JAVA }],
    [
      ['return KieFunctions.isTrue(x);', 'default'],
      ['return KieFunctions.isTrue(x);', 'return KieFunctions.isFalse(x);'],
      { language: JAVA },
    ],
    [['x == "a"', 'not x == "a"'], ["x in ['a']", 'default'], {}, SPIFF],
    [
      ['Risk class = "high"', 'default'],
      ['Risk class = "high"', 'default'],
      { language: 'https://www.omg.org/spec/DMN/20191111/FEEL/' },
    ],
  ])('on %j and %j', async (...[a, b, options, declarations]) => {
    expect(await outcomeOf(first(a, options) + second(b, options) + IN_A_ROW, declarations)).toEqual(TIED);
  });

  test.each([
    [
      'a timer',
      '<intermediateCatchEvent id="W" ontime:min="PT0M" ontime:max="PT0M"><timerEventDefinition/></intermediateCatchEvent>',
    ],
    ['a sub-process of manual tasks', `<subProcess id="W">${step('Inner', 0)}</subProcess>`],
  ])('across %s', async (_, between) => {
    expect(await outcomeOf(first() + second() + between + flows('S G') + flows('GJ W H'))).toEqual(TIED);
  });

  test('in the runs that pass no writer', async () => {
    const withWriter = (branch) =>
      first().replace(new RegExp(`manualTask( id="GT${branch}"[^>]*>)</manualTask`), 'userTask$1</userTask');
    expect(await outcomeOf(withWriter(1) + second() + IN_A_ROW)).toEqual(TIED);
    expect(await outcomeOf(withWriter(0) + second() + IN_A_ROW)).toEqual([60]);
  });

  test('after parallel writers have been joined', async () => {
    const block = `<parallelGateway id="F"/><parallelGateway id="J"/>${step('U', 0, 'userTask')}${step('V', 0, 'userTask')}`;
    expect(await outcomeOf(first() + second() + block + flows('S F U J G') + flows('F V J') + flows('GJ H'))).toEqual(
      TIED,
    );
  });

  test('at inclusive gateways, which take every flow whose condition holds', async () => {
    const options = { kind: 'inclusive' };
    expect(await outcomeOf(first(undefined, options) + second(undefined, options) + IN_A_ROW)).toEqual(TIED);
  });
});

describe('two gateways stay independent', () => {
  test.each([
    ['the ranges overlap', ['${x > 5}', 'default'], ['${x > 10}', 'default']],
    ['the variable may have no value', ['default', '${x <= 5}'], ['${x > 5}', 'default']],
    ['the types differ', ['${x == "1"}', 'default'], ['${x == 1}', 'default']],
    ['they compare two variables', ['${x > y}', 'default'], ['${x > y}', 'default']],
    ['they ask a bean', ['${stockService.open}', 'default'], ['${stockService.open}', 'default']],
    ['the texts are labels that look like FEEL', ['= yes', '= no'], ['= yes', '= no']],
    ['the texts are for people', ['x', 'not x'], ['x', 'not x']],
    ['the texts are labels that look like constants', ['false', 'true'], ['true', 'false']],
    ['the words are labels in a file that declares FEEL', ['yes', 'default'], ['yes', 'default'], { language: 'feel' }],
  ])('if %s', async (...[, a, b, options]) => {
    expect(await outcomeOf(first(a, options) + second(b, options) + IN_A_ROW)).toEqual([60]);
  });

  test.each([
    ['a task', step('W', 0, 'task')],
    ['a user task', step('W', 0, 'userTask')],
    ['a listener', step('W', 0, 'manualTask', extension('executionListener'))],
    ['a mapping', step('W', 0, 'manualTask', extension('inputOutput'))],
    ['a data output', step('W', 0, 'manualTask', '<dataOutputAssociation/>')],
    [
      'a message',
      '<intermediateCatchEvent id="W" ontime:max="PT0M"><messageEventDefinition/></intermediateCatchEvent>',
    ],
    ['a writer in a sub-process', `<subProcess id="W">${step('Inner', 0, 'userTask')}</subProcess>`],
    [
      'a writer beside the last token of a sub-process',
      `<subProcess id="W">${step('Inner', 0)}${step('Other', 0, 'userTask')}</subProcess>`,
    ],
    [
      'a listener at the start of a sub-process',
      `<subProcess id="W"><startEvent id="I">${extension('executionListener')}</startEvent></subProcess>`,
    ],
  ])('across %s', async (_, between) => {
    expect(await outcomeOf(first() + second() + between + flows('S G') + flows('GJ W H'))).toEqual(UNTIED);
  });

  test('across a listener on a flow or on either gateway, and a condition that calls code', async () => {
    const inside = extension('executionListener');
    const listening = `<sequenceFlow id="L" sourceRef="GJ" targetRef="H">${inside}</sequenceFlow>`;
    for (const contents of [
      first() + second() + flows('S G') + listening,
      first(undefined, { inside }) + second() + IN_A_ROW,
      first() + second(undefined, { inside }) + IN_A_ROW,
      first(['${x && bean.toggle(execution)}', 'default']) + second() + IN_A_ROW,
    ])
      expect(await outcomeOf(contents)).toEqual(UNTIED);
  });

  test.each(['setValue', 'putValue', 'resetValue', 'getAndSet'])('if a condition calls %s', async (method) => {
    const calling = first([`\${x && holder.${method}(false)}`, 'default']);
    expect(await outcomeOf(calling + second() + IN_A_ROW)).toEqual(UNTIED);
  });

  test('beside a parallel writer, and beside an event sub-process that a message starts', async () => {
    const beside = `<parallelGateway id="F"/>${step('W', 10, 'userTask')}${flows('S F W')}${flows('F G')}${flows('GJ H')}`;
    expect(await outcomeOf(first() + second() + beside)).toEqual(UNTIED);
    const handler = `<subProcess id="E" triggeredByEvent="true"><startEvent id="M" isInterrupting="false" ontime:maxRepeats="0"><messageEventDefinition/></startEvent></subProcess>`;
    expect(await outcomeOf(first() + second() + IN_A_ROW + handler)).toEqual(UNTIED);
  });

  test('if a sub-process has variables of its own', async () => {
    const inner = (own) => `<subProcess id="W">${own}${second()}</subProcess>${flows('S G')}${flows('GJ W')}`;
    expect(await outcomeOf(first() + inner(''))).toEqual(TIED);
    expect(await outcomeOf(first() + inner('<dataObject id="X" name="x"/>'))).toEqual(UNTIED);
  });

  test('in a loop that could not end if its manual tasks changed nothing', async () => {
    const gate = choice('G', ['${x}', '${!x}'], [10, 1]).replace(
      'sourceRef="GT0" targetRef="GJ"',
      'sourceRef="GT0" targetRef="G" ontime:maxRepeats="2"',
    );
    expect(await outcomeOf(gate + second() + IN_A_ROW)).toEqual([10 + 10 + 1 + 30, 'never-taken H_0']);
  });
});

describe('gateways on parallel branches', () => {
  const forked = (before, options) =>
    `<parallelGateway id="F"/><parallelGateway id="J"/>${before}${flows('S F G')}${flows('GT0 J')}${flows('HT0 J')}` +
    (first(options?.conditions, options) + second(options?.conditions, options)).replace(
      /<sequenceFlow id="[GH]T0_.J"[^>]*>/g,
      '',
    );
  const isStuck = async (contents) => (await outcomeOf(contents)).includes('deadlock J');

  test('agree if both follow the fork at once, unless a task can run before the second is evaluated', async () => {
    expect(await outcomeOf(forked(flows('F H'), { tag: 'userTask' }))).toEqual([30]);
    expect(await isStuck(forked(flows('F H'), { tag: 'serviceTask' }))).toBe(true);
    expect(await isStuck(forked(flows('F H'), { tag: 'serviceTask', conditions: ['=x', '=not(x)'] }))).toBe(false);
    expect(await isStuck(forked(flows('F H'), { tag: 'userTask', more: 'camunda:asyncBefore="true"' }))).toBe(true);
  });

  test('agree at different times only if nothing beside them writes, and neither waits for the other', async () => {
    expect(await outcomeOf(forked(step('W', 4) + flows('F W H')))).toEqual([34]);
    expect(await isStuck(forked(step('W', 4) + flows('F W H'), { tag: 'userTask' }))).toBe(true);
  });
});

describe('one gateway', () => {
  test.each([
    [['${false}', '${true}'], 5, 'G_0'],
    [['default', '=true'], 5, 'G_0'],
    [['${1 == 1}', 'default'], 30, 'G_1'],
  ])('with the constants %j never takes a branch, and says so', async (conditions, deadline, flow) => {
    expect(await outcomeOf(first(conditions) + flows('S G'))).toEqual([deadline, `never-taken ${flow}`]);
  });

  test('goes any way, with a warning, where an earlier answer leaves no condition to hold', async () => {
    const contents = first(['${x == "c"}', 'default']) + second(['${x == "a"}', '${x == "b"}']) + IN_A_ROW;
    expect(await outcomeOf(contents)).toEqual([60, 'no-condition-holds H']);
  });

  test("that is marked as the agent's is not bound by its conditions", async () => {
    const contents = first() + second(undefined, { more: 'ontime:control="agent"' }) + IN_A_ROW;
    expect((await outcomeOf(contents)).slice(0, 2)).toEqual([35, 'choice-has-conditions H']);
  });
});
