import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { isTimesTable } from '../../../src/bpmn/times-table/recognise.js';

test.each([
  ['an empty table of ours', 'name,min,max,ontime-times/1\nTriage,,,'],
  ['a typed sheet', 'Step;At least;At most\nTriage;5 min;10 min'],
  ['rows without headings', 'Triage,5-10 min\nCT scan,25 min'],
  ['bare numbers', 'name,min,max\nTriage,5,10'],
  ['a sheet under a dated title', 'Agreed on 2027-03-26\nname,max\nTriage,5 min\nScan,9 min'],
  ['UTF-16', Buffer.from('\ufeffname\tmax\nTriage\t5 min', 'utf16le')],
])('%s is a table of times', (_, text) => {
  expect(isTimesTable(Buffer.from(text))).toBe(true);
});

test.each([
  ['the example log', readFileSync('fixtures/logs/chest-pain-synthetic.csv')],
  ['a log with durations', 'case,activity,start,duration\n1,Triage,26.03.2027 09:00,5 min'],
  ['a log in seconds since 1970', 'case,activity,time\n1,Triage,1806051600'],
  ['a log in the day numbers of a spreadsheet', 'case,activity,time\n1,Triage,46472.375'],
  ['a log with times of day alone', 'Case ID,activity,time\n1,Triage,09:00'],
  ['a packed file', gzipSync('name,max\nTriage,5 min')],
  ['an empty file', ''],
])('%s is none', (_, text) => {
  expect(isTimesTable(Buffer.from(text))).toBe(false);
});
