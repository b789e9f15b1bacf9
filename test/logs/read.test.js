import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { casesOf } from '../../src/logs/cases.js';
import { readLog } from '../../src/logs/read/read-log.js';
import { sourceOf } from './logs.js';
import { workbookOf } from '../support/workbook.js';

const clock = (instant) => (instant === undefined ? '' : new Date(instant).toISOString().slice(5, 16));

/** The instances as sorted lines, and the summary. */
async function read(contents, options, chunkSize) {
  const log = await readLog(sourceOf(contents, chunkSize), options);
  const lines = [
    ...casesOf(
      log,
      log.activities.map(() => true),
    ),
  ].flatMap(({ id, instances }) =>
    instances.map(({ activity, start, end }) => `${id}|${log.activities[activity]}|${clock(start)}|${clock(end)}`),
  );
  return { lines: lines.sort(), ...log.summary };
}

const EXPECTED = [
  '007|CT Schädel|04-06T09:30|04-06T09:45',
  '007|Lab, "urgent"|04-06T09:05|04-06T10:00',
  'NA|CT Schädel|04-24T23:50|04-25T00:10',
];
const PLAIN = `case_id,activity,start_time,end_time
007,CT Schädel,2026-04-06T09:30:00Z,2026-04-06T09:45:00Z
007,"Lab, ""urgent""",2026-04-06T09:05:00Z,2026-04-06T10:00:00Z
NA,CT Schädel,2026-04-24T23:50:00Z,2026-04-25T00:10:00Z
`;
const GERMAN = `Auswertung;;;\r\n;;;\r\nFall;Aktivität;Beginn;Ende\r
007;CT Schädel;06.04.2026 09:30;06.04.2026 09:45\r
007;"Lab, ""urgent""";06.04.2026 09:05;06.04.2026 10:00\r
NA;CT Schädel;24.04.2026 23:50;25.04.2026 00:10\r\n;;;\r\n`;
const AMERICAN = `Case ID\tActivity\tStart Timestamp\tComplete Timestamp\r007\tCT Schädel\t4/6/26 9:30 AM\t4/6/26 9:45 AM\r007\tLab, "urgent"\t4/6/26 9:05 AM\t4/6/26 10:00 AM\rNA\tCT Schädel\t4/24/26 11:50 PM\t4/25/26 12:10 AM`;
const LIFECYCLE = `case:concept:name,concept:name,lifecycle:transition,Datum,Uhrzeit
NA,CT Schädel,COMPLETE,2026-04-25,00:10
007,CT Schädel,schedule,2026-04-06,09:00
007,CT Schädel,complete,2026-04-06,09:45
007,"Lab, ""urgent""",start,2026-04-06,09:05
007,CT Schädel,start,2026-04-06,09:30
007,"Lab, ""urgent""",complete,2026-04-06,10:00
NA,CT Schädel,START,2026-04-24,23:50`;
const SPLIT = PLAIN.replace('start_time,end_time', 'Start Date,Start Time,End Date,End Time').replace(
  /T(\d\d:\d\d):00Z/g,
  ',$1',
);
const event = (name, start, end) =>
  `<event><string key="concept:name" value="${name}"><string key="concept:name" value="nested"/></string><date key="start_timestamp" value="2026-${start}:00+02:00"/><date key="time:timestamp" value="2026-${end}:00+02:00"/></event>`;
const XES = `<?xml version="1.0" encoding="ISO-8859-1"?>
<log><global scope="event"><string key="concept:name" value="?"/></global>
<trace>${event('CT Schädel', '04-06T11:30', '04-06T11:45')}${event('Lab, &quot;urgent&quot;', '04-06T11:05', '04-06T12:00')}<string key="concept:name" value="007"/></trace>
<trace><string key="concept:name" value="NA"/>${event('CT Schädel', '04-25T01:50', '04-25T02:10')}</trace></log>`;
const at = (text) => new Date(`2026-${text}Z`);
const ROWS = [
  ['Visits'],
  [],
  ['Case', undefined, 'Activity', 'Start', 'End'],
  ['007', 3.5, 'CT Schädel', at('04-06T09:30'), at('04-06T09:45')],
  ['007', undefined, 'Lab, "urgent"', at('04-06T09:05'), '2026-04-06 10:00'],
  ['NA', undefined, 'CT Schädel', at('04-24T23:50'), at('04-25T00:10')],
];

describe.each([
  ['CSV', PLAIN],
  ['CSV with spaces after its commas', PLAIN.replace(/,(?! )/g, ', ')],
  ['CSV with spaces after all commas but those before a quote', PLAIN.replace(/,(?![ "])/g, ', ')],
  ['CSV with an accent as a character of its own', PLAIN.replace('ä', 'a\u0308')],
  ['two joined exports', `\ufeff${PLAIN.replace('NA,', '\ufeffcase_id,activity,start_time,end_time\nNA,')}`],
  ['a German export in Windows-1252', Buffer.from(GERMAN, 'latin1')],
  ['an American export in UTF-16', Buffer.from(`\ufeff${AMERICAN}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['shuffled starts and completions', LIFECYCLE],
  ['a lifecycle with an unusual name', LIFECYCLE.replace('lifecycle:transition', 'phase')],
  [
    'an unusual lifecycle beside a status',
    LIFECYCLE.replace(/$/gm, ',done').replace('done', 'status').replace('lifecycle:transition', 'phase'),
  ],
  ['dates and times in four columns', SPLIT],
  ['those four in German', SPLIT.replace(/.*/, 'Fall,Aktivität,Startdatum,Startuhrzeit,Enddatum,Ende')],
  ['"Vorgang" as the activity', GERMAN.replace('Aktivität', 'Vorgang')],
  ['"Vorgang" as the case', GERMAN.replace('Fall', 'Vorgang')],
  ['XES in Latin-1', Buffer.from(XES, 'latin1')],
  ['gzipped XES', gzipSync(Buffer.from(XES, 'latin1'))],
  ['gzip in two members', Buffer.concat([gzipSync(PLAIN.slice(0, 99)), gzipSync(PLAIN.slice(99))])],
  ['a zipped CSV', zipSync({ 'export/log.csv': strToU8(PLAIN), '__MACOSX/._log.csv': strToU8('x') })],
  ['xlsx behind a cover sheet', workbookOf({ Cover: [['Report']], Events: ROWS })],
  ['gzipped xlsx that counts from 1904', gzipSync(workbookOf({ Events: ROWS }, { date1904: true }))],
])('%s', (_, contents) => {
  test.each([Infinity, 1, 7])('gives the same instances in chunks of %d bytes', async (chunkSize) => {
    expect(await read(contents, {}, chunkSize)).toMatchObject({ lines: EXPECTED, badRows: { count: 0 } });
  });
});

test('a long log keeps its rows and the numbers of its lines across chunks', async () => {
  const rows = Array.from(
    { length: 6000 },
    (_, i) => `${i},"Schädel\r\n${i % 7}",2026-04-06 09:30,${i === 5000 ? 'soon' : '2026-04-06 09:45'}`,
  );
  const { events, badRows } = await read(['case,activity,start,end', ...rows].join('\r\n'), {}, 4099);
  expect([events, badRows.first.map(({ line }) => line)]).toEqual([5999, [10_002]]);
});

test('each bad row is counted and named by its line, and none names its case', async () => {
  const good = 'P1,A,2026-04-06 09:00,2026-04-06 09:10\n';
  const bad = [
    'P2,A,noon,',
    'P2,,2026-04-06 09:00,',
    ',A,2026-04-06 09:00,',
    'P2,A,,NULL',
    'P2,A,2026-04-06 09:10,2026-04-06 09:00',
    'P2,Lab, urgent,2026-04-06 09:00,2026-04-06 09:10',
  ];
  const { badRows, events } = await read(`case,activity,start,end\n${good.repeat(6)}\n${bad.join('\n')}`);
  expect([events, badRows.count, badRows.first.map(({ line }) => line)]).toEqual([6, 6, [9, 10, 11, 12, 13, 14]]);
  expect(JSON.stringify(badRows)).not.toContain('P2');
});

test('a start without a completion is unfinished, unless its activity is never completed', async () => {
  const rows = [
    '1,A,2026-04-06 09:00,2026-04-06 09:10',
    '2,A,2026-04-06 09:00,',
    '2,B,2026-04-06 09:20,',
    '3,A,,2026-04-06 09:30',
  ];
  expect((await read(['case,activity,start,end', ...rows].join('\n'))).lines).toEqual([
    '1|A|04-06T09:00|04-06T09:10',
    '2|A|04-06T09:00|',
    '2|B|04-06T09:20|04-06T09:20',
    '3|A|04-06T09:30|04-06T09:30',
  ]);
});

test('the id of an instance pairs a start with its completion', async () => {
  const rows = ['start,09:00,x', 'start,09:10,y', 'complete,09:20,y', 'complete,09:50,x'].map(
    (row) => `1,A,2026-04-06,${row}`,
  );
  const { lines } = await read(['case,activity,date,status,time,activity_instance_id', ...rows].join('\n'));
  expect(lines).toEqual(['1|A|04-06T09:00|04-06T09:50', '1|A|04-06T09:10|04-06T09:20']);
});

test('options settle columns, dates, the zone, the encoding and the sheet', async () => {
  const named = {
    columns: { case: 'Wer', activity: 'was', time: 'Wann' },
    dates: 'month-first',
    timeZone: 'Europe/Berlin',
    encoding: 'windows-1250',
  };
  expect((await read(Buffer.from('Wer,Was,Wann\n1,\xb3,06/04/2026 09:00', 'latin1'), named)).lines).toEqual([
    '1|ł|06-04T07:00|06-04T07:00',
  ]);
  const workbook = workbookOf({ March: ROWS.slice(0, 4), April: ROWS });
  expect(await read(workbook)).toMatchObject({ events: 1, notes: ['The sheet "March" is read, and not "April".'] });
  expect(await read(workbook, { sheet: 'April' })).toMatchObject({ lines: EXPECTED, notes: [] });
});

test.each(['Fall,Was', 'Patient,Vorgang'])('under the headings %s, the model tells the activity', async (headings) => {
  const source = sourceOf(`Ort,${headings},Zeit\nUlm,1,A,2026-04-06 09:00`);
  const { cases, activities } = await readLog(source, {}, (activity) => activity === 'A');
  expect([cases, activities]).toEqual([['1'], ['A']]);
});

const withPhases = (phases) =>
  ['case,activity,phase,time', ...phases.map((phase) => `1,A,${phase},2026-04-06`)].join('\n');

test('a lifecycle that is found by its cells is noted, and other words make none', async () => {
  expect((await read(withPhases(['start', 'complete']))).notes).toContainEqual(expect.stringContaining('"phase"'));
  expect((await read(withPhases(['start', 'middle', 'late', 'middle', 'end']))).columns.lifecycle).toBeUndefined();
});

const xesPhase = (phase) =>
  `<event><string key="concept:name" value="A"/><string key="phase" value="${phase}"/><date key="time:timestamp" value="2026-04-06T09:00:00Z"/></event>`;

test.each([
  ['late rows', withPhases([...Array(200).fill('start'), ...Array(200).fill('complete')]), 200],
  ['XES', `<log><trace>${xesPhase('start')}${xesPhase('complete')}</trace></log>`, 1],
])('an unusual lifecycle in %s is refused until it is named or ignored', async (_, contents, pairs) => {
  await expect(read(contents)).rejects.toMatchObject({
    message: expect.stringContaining('"phase"'),
    option: 'columns',
  });
  expect((await read(contents, { columns: { lifecycle: 'phase' } })).lines).toHaveLength(pairs);
  expect((await read(contents, { columns: { lifecycle: '' } })).lines).toHaveLength(2 * pairs);
});

const withTimes = (...times) => ['case,activity,time', ...times.map((time) => `1,A,${time}`)].join('\n');

test.each([
  ['dates in either order', withTimes('06/04/2026 09:00'), /day first or the month first.*line 2/, 'dates'],
  ['dates in both orders', withTimes('24/04/2026', '04/25/2026'), /line 2 has the day first.*line 3/, 'dates'],
  [
    'times with and without an offset',
    withTimes('2026-04-06T09:00Z', '2026-04-06T09:00'),
    /line 3 has none/,
    'timeZone',
  ],
  ['mostly bad rows', withTimes('1', '2', '2026-04-06'), /2 of 3 rows cannot be read. Line 2/, 'columns'],
  ['unknown headings', 'Who;What;Time\n1;A;2026-04-06', /the case or the activity.*"Who", "What"/, 'columns'],
  ['no headings', 'P1,A,2026-04-06 09:00', /^(?!.*P1).*row of headings/, undefined],
  ['a heading that comes twice', 'case,activity,time,time\n1,A,2026-04-06,2026-04-07', /Two columns/, undefined],
  ['an open quote', withTimes('"2026-04-06', '2026-04-06', '2026-04-06'), /quote on line 2/, undefined],
  ['nothing', '', /empty/, undefined],
  ['headings alone', withTimes(), /no events/, undefined],
  ['XES that is cut short', XES.slice(0, -20), /cut short on line 4/, undefined],
  ['XES with an entity', '<!DOCTYPE log [<!ENTITY a "b">]><log>&a;</log>', /undefined entity/, undefined],
  ['a model', '<definitions/>', /<definitions>/, undefined],
  ['gzip that is cut short', gzipSync(PLAIN).subarray(0, 90), /damaged or cut short/, undefined],
  ['xlsx that is cut short', workbookOf({ Events: ROWS }).subarray(0, 900), /damaged or cut short/, undefined],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls/, undefined],
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /not a log/, undefined],
])('a log with %s is refused', async (_, contents, message, option) => {
  await expect(read(contents)).rejects.toMatchObject({
    name: 'LogError',
    message: expect.stringMatching(message),
    option,
  });
});

test('a log that is too large is refused before any of it is read', async () => {
  const chunks = { [Symbol.iterator]: () => expect('a chunk').toBe('never asked for') };
  await expect(readLog({ name: 'large.csv', size: 2 ** 32 + 1, chunks })).rejects.toThrow(/larger than the 4 GB/);
});

test('progress rises to the whole', async () => {
  const shares = [];
  await read(PLAIN, { onProgress: (share) => shares.push(share) }, 100);
  const size = Buffer.byteLength(PLAIN);
  expect(shares).toEqual([100 / size, 200 / size, 1]);
});
