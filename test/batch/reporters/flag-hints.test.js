import { cureWithFlag, detailsWithFlags } from '../../../src/batch/reporters/flag-hints.js';
import { CODES } from '../../../src/bpmn/codes.js';
import { detailsOf } from '../../../src/pipeline/report/details.js';
import { stoppedReport } from '../../../src/pipeline/report/verdict-report.js';

test('no cure names a flag', () => {
  expect(Object.values(CODES).filter(({ cure }) => cure.includes('--'))).toEqual([]);
});

test.each([
  ['out-of-time', '--timeout'],
  ['out-of-memory', '--memory'],
  ['no-evidence', '--timeout and --memory'],
])('for %s only the command names %s', (code, flag) => {
  const report = stoppedReport('a.bpmn', code, 'The budget ended.');
  expect(detailsOf(report)).toEqual([]);
  expect(detailsWithFlags(report)).toEqual([{ label: 'note', text: expect.stringContaining(flag) }]);
  expect(cureWithFlag(code, CODES[code].cure)).toContain(flag);
});
