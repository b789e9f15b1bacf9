/** What a configuration gives a model, held against the same settings written into the model. */
import { CODES } from '../../src/bpmn/codes.js';
import { readModel } from '../../src/bpmn/read/read-model.js';
import { fails } from '../../src/batch/tally.js';
import { LEVELS } from '../../src/configuration/levels.js';
import { readConfiguration } from '../../src/configuration/read-configuration.js';
import { checkSource } from '../../src/pipeline/check/check-source.js';
import { ASSUMING, call, LATE, MIXED } from '../batch/models.js';
import { constraint, definitions, flow, inProcess, minutes, note } from '../support/bpmn-text.js';
import { configurationText, doorToScan, named, TABLE, WARD } from '../support/configuration.js';
import { seeded } from '../support/random.js';

function configured(settings, table = TABLE) {
  const readTable = (path) => ({ path, bytes: Buffer.from(table) });
  return { ...readConfiguration('c.json', Buffer.from(configurationText(settings)), readTable).shared, severities: {} };
}

const check = (text, configuration, options) =>
  checkSource({ path: 'm.bpmn', bytes: Buffer.from(text), configuration }, options);

async function nodesOf(text, configuration) {
  const { model } = await readModel(text, configuration);
  const within = ({ nodes }) => nodes.flatMap((node) => [node, ...(node.contents ? within(node.contents) : [])]);
  return Object.fromEntries(model.processes.flatMap(within).map((node) => [node.id, node]));
}

/** A, then B or C, then D. `on` gives the attributes of each element. */
const choice = (on, limit = '') =>
  inProcess(
    `${limit && constraint(limit)}<startEvent id="S"/><endEvent id="E"/><exclusiveGateway id="J"/>
    <exclusiveGateway id="G" name="Which?" ${on.G ?? ''}/>
    ${[...'ABCD'].map((id) => `<task id="${id}" name="Task ${id}" ${on[id] ?? ''}/>`).join('')}
    ${['SA', 'AG', 'GB', 'GC', 'BJ', 'CJ', 'JD', 'DE'].map((ends) => flow(...ends)).join('')}`,
    on.P,
  );

test('a configured model has the result of one in which the winning settings are written', async () => {
  const verdicts = [];
  for (let seed = 0; seed < 80; seed++) {
    const random = seeded(seed);
    const range = () => [random.int(1, 10), random.int(11, 30)];
    const maybe = (make, probability = 0.4) => (random.chance(probability) ? make() : undefined);
    const attributes = (times) => times && `ontime:min="${times[0]} min" ontime:max="${times[1]} min"`;
    const [own, written, rows] = [{}, {}, ['name,min,max', 'Elsewhere,1 min,2 min']];
    const other = maybe(range, 0.8);
    for (const id of 'ABCD') {
      const [inModel, inTable] = [maybe(range), maybe(range)];
      if (inTable) rows.push(`task  ${id},${inTable[0]} min,${inTable[1]} min`);
      [own[id], written[id]] = [attributes(inModel), attributes(inModel ?? inTable ?? other)];
    }
    const [control, isListed] = [maybe(() => random.pick(['agent', 'environment'])), random.chance(0.6)];
    own.G = control && `ontime:control="${control}"`;
    written.G = own.G ?? (isListed ? 'ontime:control="agent"' : '');
    const [whole, ownWhole] = [random.int(50, 90), maybe(() => random.int(50, 90))];
    [own.P, written.P] = [ownWhole && `ontime:max="${ownWhole} min"`, `ontime:max="${ownWhole ?? whole} min"`];
    const [house, ownHouse] = [random.int(15, 35), maybe(() => random.int(15, 35))];
    const limit = (max) => max && `id="L" name="House" from="A" to="D" max="${max} min"`;
    const settings = {
      times: 't.csv',
      ...(other && { otherTasks: `${other[0]} to ${other[1]} min` }),
      agentGateways: isListed ? ['which?'] : [],
      processLimit: `${whole} min`,
      limits: [{ name: 'House', from: 'Task A', to: 'Task D', max: `${house} min` }],
    };
    const [found, expected] = [
      await check(choice(own, limit(ownHouse)), configured(settings, rows.join('\n')), { measure: 'slack' }),
      await check(choice(written, limit(ownHouse ?? house)), undefined, { measure: 'slack' }),
    ].map(({ verdict, limitResults, measures }) => ({
      seed,
      verdict,
      results: limitResults.map(({ text }) => text),
      slack: measures.slack.map((slack) => ({ ...slack, limit: undefined })),
    }));
    expect(found).toEqual(expected);
    verdicts.push(found.verdict);
  }
  for (const wanted of ['consistent', 'inconsistent'])
    expect(verdicts.filter((verdict) => verdict === wanted).length).toBeGreaterThan(15);
});

describe("a model's own setting wins", () => {
  const settings = { times: 't.csv', otherTasks: '1 to 2 min', agentGateways: ['Which?'] };
  const all = configured(settings, 'name,min,max\nX,5 min,10 min');
  const timer = '<timerEventDefinition><timeDuration>PT3M</timeDuration></timerEventDefinition>';

  test.each([
    ['nothing', '<task id="X" name="X"/>', minutes(5, 10)],
    [
      'nothing, on an event',
      '<intermediateCatchEvent id="X" name="X"><messageEventDefinition/></intermediateCatchEvent>',
      minutes(5, 10),
    ],
    ['only a max', '<task id="X" name="X" ontime:max="20 min"/>', minutes(undefined, 20)],
    ['only a min', '<task id="X" name="X" ontime:min="1 min"/>', minutes(1)],
    ['a note', `<task id="X" name="X"/>${note('X', '20–60 min')}`, minutes(20, 60)],
    ['a timer', `<intermediateCatchEvent id="X" name="X">${timer}</intermediateCatchEvent>`, minutes(3, 3)],
    ['quantiles', '<task id="X" name="X" ontime:quantiles="50% 1 h; 100% 3 h"/>', {}],
    ['contents', '<subProcess id="X" name="X"><task id="Y"/></subProcess>', {}],
    ['a called process', '<callActivity id="X" name="X" calledElement="Elsewhere"/>', {}],
    ['nothing, under another name', '<task id="X"/>', minutes(1, 2)],
    ['nothing, and waits for a message', '<receiveTask id="X"/>', {}],
  ])('a step that states %s', async (_, contents, range) => {
    expect((await nodesOf(inProcess(contents), all)).X.range).toEqual(range);
  });

  test('a gateway whose flows have conditions stays with the engine', async () => {
    const condition = '><conditionExpression>${x}</conditionExpression></sequenceFlow>';
    const texts = [choice({}), choice({}).replace(/(id="G_B".*?)\/>/, `$1${condition}`)];
    const nodes = await Promise.all(texts.map((text) => nodesOf(text, all)));
    expect(nodes.map(({ G }) => G.control)).toEqual(['agent', 'environment']);
  });

  test.each([
    ['the same points', 'max="2 h"', 'consistent'],
    ['the other side', 'min="1 min"', 'inconsistent'],
    ['other points', 'toPoint="end" max="2 h"', 'inconsistent'],
    ['some runs only', 'when="G_B" max="2 h"', 'inconsistent'],
  ])('a limit on %s', async (_, attributes, verdict) => {
    const house = configured({ otherTasks: '10 min', limits: [{ from: 'Task A', to: 'Task D', max: '5 min' }] });
    expect((await check(choice({}, `id="L" from="A" to="D" ${attributes}`), house)).verdict).toBe(verdict);
  });
});

test('a row for one pool wins over one for all, and a limit binds every pair of its names within a pool', async () => {
  const pool = (id) =>
    `<process id="${id}" name="${id}"><task id="${id}1" name="A"/><task id="${id}2" name="B"/><task id="${id}3" name="B"/></process>`;
  const text = definitions(pool('Adults') + pool('Children'));
  const settings = { times: 't.csv', limits: [{ from: 'A', to: 'B', max: '1 h' }] };
  const configuration = configured(settings, 'name,max,in\nA,9 min,\nA,2 min,children');
  const { Adults1, Children1 } = await nodesOf(text, configuration);
  expect([Adults1.range, Children1.range]).toEqual([minutes(undefined, 9), minutes(undefined, 2)]);
  const { limits } = (await readModel(text, configuration)).model;
  expect(limits.map(({ from, to }) => `${from} ${to}`)).toEqual([
    'Adults1 Adults2',
    'Adults1 Adults3',
    'Children1 Children2',
    'Children1 Children3',
  ]);
});

test('an event that need not come gets a time only from a row that states its kind', async () => {
  const text = inProcess(`<eventBasedGateway id="G"/><task id="T"/>${flow('G', 'Racing')}
    <intermediateCatchEvent id="Racing" name="Reply"><messageEventDefinition/></intermediateCatchEvent>
    <boundaryEvent id="Boundary" name="Reply" attachedToRef="T"><messageEventDefinition/></boundaryEvent>`);
  const rangesWith = async (kind) => {
    const { Racing, Boundary } = await nodesOf(
      text,
      configured({ times: 't.csv' }, `name,max,kind\nReply,9 min,${kind}`),
    );
    return [Racing.range, Boundary.range];
  };
  expect(await rangesWith('')).toEqual([{}, {}]);
  expect(await rangesWith('wait')).toEqual([minutes(undefined, 9), minutes(undefined, 9)]);
});

test.each(['<timeDate>2030-01-01T00:00:00Z</timeDate>', '<timeDuration>${delay}</timeDuration>'])(
  'a timer that is set to %s gets a time only from a row that states its kind',
  async (definition) => {
    const text = inProcess(
      `<intermediateCatchEvent id="X" name="X"><timerEventDefinition>${definition}</timerEventDefinition></intermediateCatchEvent>`,
    );
    const rangeWith = async (kind) =>
      (await nodesOf(text, configured({ times: 't.csv' }, `name,max,kind\nX,9 min,${kind}`))).X.range;
    expect([await rangeWith(''), await rangeWith('wait')]).toEqual([{}, minutes(undefined, 9)]);
  },
);

describe('no limit of the configuration is lost in silence', () => {
  const process = (id, ...steps) => {
    const elements = steps.map((step, at) =>
      step.startsWith('<') ? step.replace(' ', ` id="${id}${at}" `) : `<task id="${id}${at}" name="${step}"/>`,
    );
    const flows = steps.slice(1).map((_, at) => flow(`${id}${at}`, `${id}${at + 1}`));
    return `<process id="${id}">${elements.join('')}${flows.join('')}</process>`;
  };
  const calling = (id) => `<callActivity name="Imaging" calledElement="${id}"/>`;
  const house = configured({ otherTasks: '30 min', limits: [doorToScan('5 min')] });
  const withRows = (rows, more) => configured({ times: 't.csv', otherTasks: '30 min', ...more }, rows);
  const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code).filter((code) => code.startsWith('limit-'));

  test.each([
    ['ontime:min="1 min"', 'inconsistent'],
    ['ontime:max="2 h"', 'consistent'],
  ])('a process with %s takes the side that it leaves open', async (own, verdict) => {
    const text = named({ A: '', B: '', C: '' }, { process: own });
    expect((await check(text, configured({ otherTasks: '30 min', processLimit: '1 h' }))).verdict).toBe(verdict);
  });

  test('a row with only a min leaves the max of all processes in force', async () => {
    const text = named({ A: '', B: '', C: '' }, { process: 'name="Stroke"' });
    const configuration = withRows('name,kind,min\nStroke,limit,1 min', { processLimit: '1 h' });
    expect((await check(text, configuration)).cause.miss).toBe(30 * 60_000);
  });

  test.each([
    ['a call activity', process('P', calling('Q')) + process('Q', 'Scan')],
    ['an empty sub-process', process('P', '<subProcess name="Imaging"/>')],
  ])('a row limits %s', async (_, processes) => {
    const report = await check(definitions(processes), withRows('name,kind,max\nImaging,limit,10 min'));
    expect(report.cause.miss).toBe(20 * 60_000);
  });

  test('a row for a time does not count as matched by a sub-process', async () => {
    const text = inProcess('<subProcess id="X" name="Imaging"><task id="Y"/></subProcess>');
    expect((await readModel(text, withRows('Imaging,10 min'))).configured.matched).toEqual([]);
  });

  test.each([
    ['End of shift', 'P2', 'start'],
    ['end of Consent', 'P1', 'end'],
    ['Consent.end', 'P1', 'end'],
  ])('the end %s', async (end, to, toPoint) => {
    const text = definitions(process('P', 'Triage', 'Consent', 'End of shift', 'Shift'));
    const { model } = await readModel(text, withRows(`name,max,from,to\nL,1 h,Triage,${end}`));
    expect(model.limits).toMatchObject([{ to, toPoint }]);
  });

  test('an end with no partner in its process is paired with those in linked processes only', async () => {
    const messages =
      '<collaboration id="C"><messageFlow id="M" sourceRef="Ward0" targetRef="Radiology0"/></collaboration>';
    const others = ['Radiology', 'Called', 'Apart'].map((id) => process(id, 'CT scan')).join('');
    const text = definitions(messages + process('Ward', 'Triage', 'CT scan', calling('Called')) + others);
    const { model } = await readModel(text, house);
    expect(model.limits.map(({ to }) => to)).toEqual(['Ward1', 'Radiology0', 'Called0']);
  });

  test.each([
    ['CT-scan', ['limit-name-differs']],
    ['CT scan (head)', ['limit-name-differs']],
    ['Scan, CT', ['limit-name-differs']],
    ['Scan', []],
    ['MRI scan', []],
  ])('a model with "Triage" and "%s"', async (name, codes) => {
    expect(codesOf(await check(definitions(process('P', 'Triage', name)), house))).toEqual(codes);
  });

  test('a step that the configuration knows by its own name is not taken for a renamed end', async () => {
    const knowing = withRows('name,max\nOrder CT scan,5 min', { limits: [doorToScan('5 min')] });
    expect(codesOf(await check(definitions(process('P', 'Triage', 'Order CT scan')), knowing))).toEqual([]);
  });

  test.each([
    [['Triage', calling('Q')], 'CT scan', ['limit-across-files']],
    [[calling('R'), calling('Q')], 'CT scan', ['limit-across-files']],
    [['Triage', calling('Q')], 'X-ray', []],
  ])('a caller of %j, where Q has "%s"', async (steps, name, codes) => {
    const findFile = async (id) => ({
      path: `${id}.bpmn`,
      bytes: Buffer.from(definitions(process(id, id === 'Q' ? name : 'Triage'))),
      configuration: house,
    });
    expect(codesOf(await check(definitions(process('P', ...steps)), house, { findFile }))).toEqual(codes);
  });
});

test('a limit to a receive task counts the wait for its message', async () => {
  const text = WARD.replace(/<task (id="CTscan".*)<\/task>/, '<receiveTask $1</receiveTask>');
  const configuration = configured({ times: 't.csv', limits: [doorToScan('25 min')] });
  expect([(await check(WARD, configuration)).verdict, (await check(text, configuration)).cause.miss]).toEqual([
    'consistent',
    20 * 60_000,
  ]);
});

describe('a shared calendar', () => {
  const shared = configured({
    times: 't.csv',
    processLimit: '2 h',
    calendars: { Lab: { open: 'Mon-Fri 08:00-16:00', lanes: ['Pathology'] } },
  });
  const always = (id) =>
    `<extensionElements><ontime:calendar id="${id}" open="Mon-Sun 00:00-24:00"/></extensionElements>`;
  const lane = (attributes) =>
    `<laneSet><lane id="Lane" ${attributes}><flowNodeRef>Triage</flowNodeRef></lane></laneSet>`;
  test.each([
    ['is found by its id', 'ontime:calendar="Lab"', '', 'inconsistent', ['Triage']],
    ['is put on a lane by name', '', lane('name="pathology"'), 'inconsistent', ['Lane']],
    ['is not put on other lanes', '', lane('name="Ward"'), 'consistent', []],
    ['gives way to one with its id', 'ontime:calendar="Lab"', always('Lab'), 'consistent', []],
    [
      "gives way to the lane's own",
      '',
      always('Own') + lane('name="Pathology" ontime:calendar="Own"'),
      'consistent',
      [],
    ],
  ])('%s', async (_, attributes, besides, verdict, users) => {
    const report = await check(named({ Triage: attributes }, { besides }), shared);
    const elements = report.configuration.settings.flatMap(({ setting, element }) =>
      setting === 'calendar' ? element : [],
    );
    expect([report.verdict, elements]).toEqual([verdict, users]);
  });
});

test('the report lists what came from the configuration, and the time for other tasks is an assumption', async () => {
  const settings = {
    times: 't.csv',
    otherTasks: '1 h',
    limits: [doorToScan('25 min')],
    flags: { maxRepeats: 3, decisions: 'offline' },
  };
  const report = await check(WARD, configured(settings, 'Triage, 5 min\nCT scan, 9 min'), { decisions: 'online' });
  expect(report).toMatchObject({ verdict: 'inconsistent', conflict: { line: 7 } });
  expect(report.diagnostics).toMatchObject([{ code: 'time-of-other-tasks', assumption: true, elements: ['Consent'] }]);
  expect(report.configuration).toEqual({
    path: 'c.json',
    flags: { maxRepeats: 3 },
    severities: {},
    settings: [
      { element: 'Triage', setting: 'time', file: 't.csv', line: 1 },
      { element: 'CTscan', setting: 'time', file: 't.csv', line: 2 },
      { element: 'Consent', setting: 'time', file: 'c.json', line: 4 },
      { element: 'CTscan@configured(Triage)', setting: 'limit', file: 'c.json', line: 5 },
    ],
  });
});

describe('severities', () => {
  const deadlock = choice({ P: 'ontime:max="1 h"' }).replace('exclusiveGateway id="J"', 'parallelGateway id="J"');
  const avoided = choice(
    { G: 'ontime:control="agent"', B: 'ontime:max="1 h"' },
    'from="A" to="B" toPoint="end" max="5 min"',
  );
  const models = [ASSUMING, LATE, MIXED['cut.bpmn'], deadlock, avoided, call({ calls: 'Caller', limit: 30 })];
  const withLevel = (level) => ({
    ...configured({}),
    severities: Object.fromEntries(Object.keys(CODES).map((code) => [code, level])),
  });

  test.each(LEVELS.slice(0, 3))(
    'even %s for every code, which the reader refuses, makes nothing pass',
    async (level) => {
      const essence = (report) => ({
        verdict: report.verdict,
        summary: report.summary,
        fails: [fails(report, false), fails(report, true)],
        listed: report.diagnostics.flatMap(({ code, assumption, blocking, severity }) =>
          assumption || blocking || severity === 'error' || code === 'limit-avoided' ? code : [],
        ),
      });
      const plain = (await Promise.all(models.map((text) => check(text)))).map(essence);
      expect(plain.flatMap(({ listed }) => listed)).toEqual(
        expect.arrayContaining(['untimed', 'bad-xml', 'deadlock', 'limit-avoided', 'recursive-call']),
      );
      expect((await Promise.all(models.map((text) => check(text, withLevel(level))))).map(essence)).toEqual(plain);
    },
  );

  test('an error makes a consistent model invalid, and leaves a miss in view', async () => {
    const late = named({ A: 'ontime:max="2 h"', B: '' }, { process: 'ontime:max="1 h"' });
    const [open, missed] = await Promise.all([ASSUMING, late].map((text) => check(text, withLevel('error'))));
    expect(open).toMatchObject({
      verdict: 'invalid',
      summary: expect.stringMatching(/makes this an error\.$/),
      configuration: { severities: { untimed: 'error' } },
    });
    expect(missed).toMatchObject({ verdict: 'inconsistent', diagnostics: [{ severity: 'error', assumption: true }] });
  });

  test('a remark can be turned off', async () => {
    const text = named({ 'Scan in 10 min': '' });
    const codes = async (configuration) => (await check(text, configuration)).diagnostics.map(({ code }) => code);
    expect([await codes(), await codes(withLevel('off'))]).toEqual([['time-in-text', 'untimed'], ['untimed']]);
  });
});
