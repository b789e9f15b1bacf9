import { readTimesTable } from '../../../src/bpmn/times-table/read-table.js';
import { placeInSheet } from '../../../src/bpmn/times-table/table.js';
import { csvRow } from '../../../src/common/csv.js';
import { MINUTE } from '../../support/bpmn-text.js';
import { seeded } from '../../support/random.js';
import { seedsUpTo } from '../../support/seeds.js';

const inMinutes = (time) => (time === undefined ? null : time / MINUTE);
const problemsOf = (input) => readTimesTable(input).problems.map((found) => `${placeInSheet(found)}: ${found.message}`);

/** Each row as its name and its bounds in minutes. */
function rowsOf(input) {
  expect(problemsOf(input)).toEqual([]);
  return readTimesTable(input).rows.map(({ name, time }) => [
    name,
    inMinutes(time?.range.min),
    inMinutes(time?.range.max),
  ]);
}

test.each([
  'Scan,10-90 min',
  'Scan, 10 min, 1.5 h',
  'Scan;10 min;1,5 Std.',
  'Scan\t10 min to 1,5 h\t\t',
  'Scan\t10–90 min\t\r\n',
  'Scan,10,90,minutes',
  'Scan;10–90;min',
  'Scan, "10 min", "1,5 h"',
  '\ufeffName,Min,Max\r\nScan,PT10M,PT90M\r\n',
  'sep=;\nTask;Time\nScan;between 10 and 90 min',
  'max (h);Step;min [min]\n1,5;Scan;10',
  'Activity,Min duration (minutes),Max duration in hours\nScan,10,1.5',
  'name,Duration (min)\nScan,10-90',
  'name,Duration (min),Duration (max)\nScan,10 min,90 min',
  'What,Minutes\nScan,10 to 90',
  'name,min_minutes,maxMinutes\nScan,10,90',
  'Schritt;von;bis;Einheit\nScan;10;90;Minuten',
  'name,min (h),max (h),unit\nScan,10,90,min',
  'name,min (h),max (h)\nScan,10 min,1.5',
  'Our times,,\n\nname,min,max,comment\rScan,10 min,90 min,"Ask; then, wait"\r,,\rname,min,max,comment',
])('reads %j', (text) => {
  expect(rowsOf(text)).toEqual([['Scan', 10, 90]]);
});

test('reads the encodings that spreadsheets write', () => {
  const text = 'Röntgen\t1–2 Tage\r\n';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const ansi = Buffer.from(text.replace('–', '\x96'), 'latin1');
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
    ansi,
  ])
    expect(rowsOf(bytes)).toEqual([['Röntgen', 1440, 2880]]);
});

test('says that it has guessed a code page, and takes the guard off a cell behind a space', () => {
  const { rows, remarks } = readTimesTable(Buffer.from("Röntgen, '-5 min", 'latin1'));
  expect([rows[0].time.range.min, remarks[0].message]).toEqual([-5 * MINUTE, expect.stringContaining('Windows-1252')]);
});

test('counts lines through quoted line breaks and blank lines', () => {
  const { rows, problems } = readTimesTable('"CT\r\nscan",5 min\r\n\r\nLab,soon\r\nWard,1–3 working days');
  expect(rows.map(({ line, name }) => [line, name])).toEqual([
    [1, 'CT\nscan'],
    [5, 'Ward'],
  ]);
  expect(rows[1].time.range.maxCalendar.countsDays).toBe(true);
  expect(problems).toMatchObject([{ line: 4, column: 2 }]);
});

test.each([
  ['Scan,15', 'line 1, column B: "15" has no unit'],
  ['Scan;1,5', 'line 1, column B: "1,5" has no unit'],
  ['Scan,1-10', 'line 1, column B: "1-10" has no unit'],
  ['Scan,5,10 min', 'line 1, column B: "5" has no unit'],
  ['name,min\nScan,15', 'line 2, column B: "15" has no unit'],
  ['name,min,max (min)\nScan,5,15', 'line 2, column B: "5" has no unit'],
  ['name,Duration (min),Duration (max)\nScan,5,15', 'line 2, column B: "5" has no unit'],
  ['name,max (h)\nScan,1,5', 'line 2, column C: "5" stands in no known column'],
  ['name,max (min)\nScan,"1,500"', 'line 2, column B: "1,500 min" can be read in two ways'],
  ['name,max,unit\nScan,5,kg', 'line 2, column C: "kg" is no unit'],
  ['Scan,2 h,5 min', 'line 1, column C: The range is reversed'],
  ['Scan,10-5 min', 'line 1, column B: The range is reversed'],
  ['Scan,5-10 min,20 min', 'line 1, column C: The row gives its max twice'],
  ['name,min,max\nScan,max. 5 min,', 'line 2, column B: "max. 5 min" is a max'],
  ['name,max,maximum\nScan,1 h,2 h', 'line 1, column C: "maximum" is a second column'],
  ['name,control\nScan,maybe', 'line 2, column B: "maybe" does not say who chooses'],
  ['name,max,kind\nScan,1 h,limt', 'line 2, column C: "limt" is no kind of row. Did you mean "limit"?'],
  [',5 min', 'line 1, column A: The row names no element'],
  ['Lab,1 h\n"Scan,5 min\nWard,1 h', 'line 2: A quote is not closed'],
  ['name,max,ontime-times/2\nScan,1 h', 'line 1, column C: The table is in "ontime-times/2"'],
  ['5 min\n10 min', 'line 1: The table has one column'],
  ['name,min,max\n', 'line 1: The table has no rows'],
  ['PK\x03\x04\0\0', 'line 1: The file is a workbook'],
  ['<?xml version="1.0"?>\n<definitions/>', 'line 1: The file is XML'],
])('refuses %j', (text, problem) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(problem)]);
});

test('says which columns and titles it passes over', () => {
  const { remarks } = readTimesTable('Ward 3\nname,max,Owner,ontime-times/1\nScan,1 h,Radiology,');
  expect(remarks.map(placeInSheet).sort()).toEqual(['line 1', 'line 2, column C']);
});

test('any name comes back as it was written, and none starts a formula', () => {
  const pieces = ['=', '+', '-', '@', "'", '"', ',', ';', '\t', '\n', ' ', 'a', 'ü', 'فحص', '1'];
  for (const seed of seedsUpTo(1000)) {
    const random = seeded(seed);
    const name = `${Array.from({ length: random.int(1, 6) }, () => random.pick(pieces)).join('')}x`.trim();
    const separator = random.pick([',', '\t']);
    const row = csvRow([name, '5 min'], separator);
    expect(row).not.toMatch(/^"?[=+\-@]/);
    expect(rowsOf(csvRow(['name', 'max'], separator) + row)).toEqual([[name, null, 5]]);
  }
});
