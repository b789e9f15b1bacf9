import { blockIn, readBlock } from '../../../src/bpmn/times-table/block.js';
import { minutes } from '../../support/bpmn-text.js';

const target = { ids: ['A', 'B', 'C'], fields: ['min', 'max', 'control'] };
const pasted = (text) => readBlock(blockIn(text), target);

test.each([
  'Triage\t5 min',
  'Triage, 5 min',
  '12-lead ECG\t5 min',
  'Max\tName\n5 min\tTriage',
  '24 hours\t1 d\nLab\t1 h\nScan\t1 h',
])('%j names its rows', (text) => expect(blockIn(text)).toBeUndefined());

test('a blank line passes over its row', () => {
  const { rows } = pasted('1,5 h\n\n5-10 min\n');
  expect(rows).toMatchObject([
    { id: 'A', time: { sides: ['min'], range: minutes(90) } },
    { id: 'C', time: { sides: ['min', 'max'], range: minutes(5, 10) } },
  ]);
});

test('headings take no row, and give the column and the unit', () => {
  expect(pasted('Max (min)\n5').rows).toMatchObject([
    { id: 'A', time: { sides: ['max'], range: minutes(undefined, 5) } },
  ]);
});

test('what has no place or no unit is reported', () => {
  const { rows, problems } = pasted('5\nsoon\n1 h\t2 h\tyou\tmore\n1 h');
  expect([rows, problems.map(({ line, lacksUnit }) => [line, !!lacksUnit])]).toEqual([
    [],
    [
      [1, true],
      [2, false],
      [3, false],
      [4, false],
    ],
  ]);
});
