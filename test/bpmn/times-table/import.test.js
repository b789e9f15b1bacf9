import { readdirSync, readFileSync } from 'node:fs';
import { withTimes } from '../../../src/bpmn/annotate/times.js';
import { entriesOf, lacksTime } from '../../../src/bpmn/times-table/entries.js';
import { readTimesTable } from '../../../src/bpmn/times-table/read-table.js';
import { writeTimesTable } from '../../../src/bpmn/times-table/write-table.js';
import { Catalog } from '../../../src/check/words/catalog.js';
import { constraint, definitions, flow, inProcess, minutes, note, read } from '../../support/bpmn-text.js';
import { seeded } from '../../support/random.js';
import { seedsUpTo } from '../../support/seeds.js';
import { SEPSIS_PROTOCOL, SEPSIS_SHEET } from '../../support/sepsis-protocol.js';

async function entriesIn(xml) {
  const { model } = await read(xml);
  const catalog = new Catalog(model);
  return entriesOf(model, (id) => catalog.label(id));
}

async function imported(xml, sheet) {
  const { rows, problems } = readTimesTable(sheet);
  expect(problems).toEqual([]);
  const { bytes, plan } = withTimes(Buffer.from(xml), rows, { entries: await entriesIn(xml) });
  const text = Buffer.from(bytes).toString();
  const messages = (list) => list.map(({ line, message }) => `${line}: ${message}`);
  return { text, problems: messages(plan.problems), remarks: messages(plan.remarks), ...(await read(text)) };
}

const task = (id, name, more = '') => `<task id="${id}" name="${name}" ${more}/>`;
const fixtures = readdirSync('fixtures').filter((name) => name.endsWith('.bpmn'));

test.each(fixtures)('exporting and importing %s changes no byte', async (name) => {
  const xml = readFileSync(`fixtures/${name}`, 'utf8');
  const { text, problems, remarks } = await imported(xml, writeTimesTable(await entriesIn(xml)));
  expect([text, problems, remarks]).toEqual([xml, [], []]);
});

test('a stored table gives its model every time, control and limit', async () => {
  const stored = (name) => readFileSync(`test/bpmn/times-table/stored/${name}`);
  const { elements, model, problems, codes } = await imported(stored('untimed.bpmn').toString(), stored('times-1.csv'));
  expect([problems, codes]).toEqual([[], []]);
  expect(elements.Scan.range).toEqual(minutes(10, 90));
  expect(elements.Lab.range).toMatchObject({ max: 2 * 86_400_000, maxCalendar: { countsDays: true } });
  expect(elements.Which.control).toBe('agent');
  expect(elements.Scan_Which).toMatchObject({ delay: minutes(5, 15), control: 'environment' });
  expect(model.processes[0].limit).toEqual(minutes(undefined, 7 * 1440));
  expect(model.limits).toEqual([
    {
      id: 'Door',
      name: 'Door to scan',
      from: 'Start',
      fromPoint: 'end',
      to: 'Scan',
      toPoint: 'end',
      ...minutes(-5, 120),
      when: [],
    },
  ]);
});

test('random times arrive in the file, and go from there into another', async () => {
  const tasks = (await entriesIn(SEPSIS_PROTOCOL)).filter(lacksTime);
  expect(tasks).toHaveLength(26);
  for (const seed of seedsUpTo(8)) {
    const random = seeded(seed);
    const wanted = random.shuffle(tasks).map((entry) => [entry, random.int(1, 99), random.int(100, 9999)]);
    const sheet = wanted.map(
      ([{ label }, min, max]) => ` ${label.toUpperCase().replace(' ', '\u00a0 ')};${min};${max};min`,
    );
    const first = await imported(SEPSIS_PROTOCOL, sheet.join('\n'));
    for (const [{ id }, min, max] of wanted) expect(first.elements[id].range).toEqual(minutes(min, max));
    expect((await imported(SEPSIS_PROTOCOL, writeTimesTable(await entriesIn(first.text)))).text).toBe(first.text);
  }
});

test('a row with two ends adds a limit, once', async () => {
  const first = await imported(SEPSIS_PROTOCOL, SEPSIS_SHEET);
  expect(first.model.limits[0]).toMatchObject({
    from: 'Arrival',
    to: 'Antibiotics',
    toPoint: 'start',
    ...minutes(undefined, 60),
  });
  expect([first.problems, first.model.limits.length, first.model.limits[0].min]).toEqual([[], 2, undefined]);
  expect((await imported(first.text, SEPSIS_SHEET)).text).toBe(first.text);
  const second = await imported(
    first.text,
    'name,max,from,to\n,50 min,patient arrives,Antibiotics.start\nSource control,,,end of CT scan\n,2 h,Triage,Get the CT report',
  );
  expect(second.model.limits).toMatchObject([
    minutes(undefined, 50),
    { to: 'Scan', toPoint: 'end', ...minutes(undefined, 360) },
    { to: 'Report', toPoint: 'end' },
  ]);
});

test('rows come in flow order, whatever the order of the file', async () => {
  const xml = inProcess(`${['Last', 'B2', 'A2', 'B1', 'A1', 'Late', 'First'].map((id) => task(id, id)).join('')}
    <subProcess id="Sub" name="Sub">${task('Y', 'Y')}${task('X', 'X')}${flow('X', 'Y')}</subProcess>
    <boundaryEvent id="Timer" attachedToRef="A1"><timerEventDefinition/></boundaryEvent>
    ${'First A1,First B1,A1 A2,B1 B2,Timer Late,Late Sub,A2 Sub,B2 Sub,Sub Last,Last Sub'
      .split(',')
      .map((ends) => flow(...ends.split(' ')))
      .join('')}`);
  const listed = (await entriesIn(xml)).filter(({ isListed }) => isListed);
  expect(listed.map(({ id }) => id).join(' ')).toBe('P First A1 Timer A2 Late B1 B2 Sub X Y Last');
});

test('what the table does not show stays', async () => {
  const hidden = 'ontime:typical="PT15M" ontime:calendar="C" ontime:activity="CT"';
  const limit = 'id="L" from="A" to="B" max="PT1H" when="A_B" target="90%"';
  const xml = inProcess(
    `<extensionElements><ontime:calendar id="C" open="Mon-Fri 08:00-16:00"/><ontime:constraint ${limit}/></extensionElements>
     ${task('A', 'Scan', `ontime:min="10 min" ontime:max="PT20M" ${hidden}`)}${task('B', 'Lab')}${flow('A', 'B')}`,
  );
  const { text } = await imported(xml, 'id,min,max\nA,10 min,48 h\nL,,2 h');
  expect(text).toBe(xml.replace('PT20M', 'PT48H').replace('PT1H', 'PT2H'));
});

test('an empty row keeps a time, an empty cell beside a time removes its bound, and "none" removes both', async () => {
  const xml = inProcess(['A', 'B', 'C', 'E'].map((id) => task(id, id, 'ontime:min="PT1M" ontime:max="PT2M"')).join(''));
  const { elements } = await imported(xml, 'name,min,max\nA,,\nB,,5 min\nC,none,none');
  expect([elements.A.range, elements.B.range, elements.C.range]).toEqual([minutes(1, 2), minutes(undefined, 5), {}]);
  expect((await imported(xml, 'name,max\nE,5 min')).elements.E.range).toEqual(minutes(1, 5));
});

test('a wait goes by the name of its flow, and a process by that of its pool', async () => {
  const xml = definitions(`<collaboration id="C"><participant id="Pool" name="Clinic" processRef="P"/></collaboration>
    <process id="P" name="Scan">${task('A', 'Refer')}${task('B', 'Scan')}${flow('A', 'B', 'name="Waiting list"')}</process>`);
  const { elements, model, problems } = await imported(xml, 'waiting list,1–10 days\nClinic,3 weeks\nScan,1 h');
  expect(elements.A_B).toMatchObject({ delay: minutes(1440, 14_400), control: 'environment' });
  expect(model.processes[0].limit).toEqual(minutes(undefined, 21 * 1440));
  expect(problems).toEqual([expect.stringContaining('3: 2 elements are called')]);
});

test('a name from right to left is exported with no invisible marks', async () => {
  const table = writeTimesTable(await entriesIn(inProcess(task('A', 'فحص الدم'))));
  expect(table).toContain('\r\nفحص الدم,,,,step,');
});

test('a timer keeps the bound that the row leaves alone', async () => {
  const timer =
    '<intermediateCatchEvent id="T"><timerEventDefinition><timeDuration>PT5M</timeDuration></timerEventDefinition></intermediateCatchEvent>';
  expect((await imported(inProcess(timer), 'id,max\nT,9 min')).elements.T.range).toEqual(minutes(5, 9));
});

describe('rows that do not fit', () => {
  const xml = inProcess(
    `${constraint('id="L" name="Door" from="A" to="B" max="PT1H"')}
     ${task('A', 'Triage', 'ontime:min="PT5M"')}${task('B', 'Check')}${task('N', 'Noted')}<endEvent id="E" name="Done"/>
     <subProcess id="S" name="Ward">${task('C', 'check')}</subProcess>${note('N', '5–10 min')}${note('A', 'within 2 h', 'Due')}`,
  );

  test.each([
    ['Trage,5 min', '1: No step, wait, gateway or limit is called "Trage". Did you mean "Triage"?'],
    ['Do the triage,5 min', 'Did you mean "Triage"?'],
    ['Check,5 min', '1: 2 elements are called "Check". Repeat the row for each, or give the id of one (B, C).'],
    ['id,name,max\nZ,Triage,9 min', '2: No element called "Triage" has the id "Z". Clear the id'],
    ['name,max\nTriage,1 min', '2: The range is reversed'],
    ['Triage,within 1 h', 'is no limit'],
    ['Triage,-5 min', 'cannot be negative'],
    ['Done,5 min', 'takes no time'],
    ['Noted,none', 'comes from a note'],
    ['Due,1 h', 'is stated by a note'],
    ['name,control\nDoor,agent', 'Nobody chooses'],
    ['name,max,from,to\nNew,1 h,Trage,Done', 'Did you mean "Triage"?'],
    ['name,max,from,to\nNew,1 h,Triage,', 'needs both ends'],
    ['name,max,from,to\nNew,,Triage,Done', 'has no time'],
  ])('%j is reported and changes nothing', async (sheet, problem) => {
    const { text, problems } = await imported(xml, sheet);
    expect([text, problems]).toEqual([xml, [expect.stringContaining(problem)]]);
  });

  test('equal names are told apart by where they are, or all take a row that is repeated for each', async () => {
    const placed = await imported(xml, 'name,time,in\nCheck,5 min,Ward');
    expect([placed.elements.B.range, placed.elements.C.range]).toEqual([{}, minutes(5, 5)]);
    const both = await imported(xml, 'Check,5 min\nCheck,5 min');
    expect([both.problems, both.elements.B.range, both.elements.C.range]).toEqual([[], minutes(5, 5), minutes(5, 5)]);
    expect((await imported(xml, 'Check,5 min\nCheck,6 min')).problems).toHaveLength(2);
  });

  test('a second row for one element is reported', async () => {
    const { problems } = await imported(xml, 'Triage,6 min\nA,7 min');
    expect(problems).toEqual([expect.stringContaining('2: Line 1 already says something else')]);
  });
});
