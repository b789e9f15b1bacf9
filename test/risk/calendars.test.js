/** Estimates under opening hours, against shares of the week that are worked out by hand. */
import { estimateRisk } from '../../src/api/estimate-risk.js';
import { checkSource } from '../../src/pipeline/check/check-source.js';
import { flow, inProcess } from '../support/bpmn-text.js';

const RUNS = 6_000;
const LAB = '<ontime:calendar id="Lab" open="Mon-Fri 08:00-16:00"/>';
const takes = (min, max = min) => `ontime:min="${min}" ontime:max="${max}"`;

const file = ({ task, start = '', limit = 'max="2 h"', calendars = LAB, more = '' }) => ({
  path: 'lab.bpmn',
  text: inProcess(`<extensionElements>${calendars}<ontime:constraint id="L" from="P" fromPoint="start" to="End" ${limit}/></extensionElements>
    <startEvent id="Start" ${start}/><task id="A" ${task}/><endEvent id="End"/>${flow('Start', 'A')}${flow('A', 'End')}${more}`),
});
const IN_LAB = 'ontime:calendar="Lab"';
const ONE_HOUR = `${takes('1 h')} ${IN_LAB}`;

test.each([
  // In time are the cases that come from 07:00 to 15:00 on a working day.
  ['cases that come at any time', { task: ONE_HOUR }, {}, 40 / 168],
  ['cases that come while it is open', { task: ONE_HOUR, start: IN_LAB }, {}, 7 / 8],
  ['one start', { task: `${takes('0 min', '4 h')} ${IN_LAB}`, limit: 'max="3 h"' }, { start: 'Fri 15:00' }, 1 / 4],
  ['a limit in open time', { task: takes('24 h'), limit: 'max="4 h" calendar="Lab"' }, {}, 48 / 168],
  ['a limit in working days', { task: takes('36 h'), limit: 'max="1 working day"' }, {}, 60 / 168],
  [
    'quantiles in open time',
    { task: `ontime:quantiles="0% 0 min; 30% 1 h; 100% 9 h" ${IN_LAB}` },
    { start: 'Fri 15:00' },
    0.3,
  ],
  [
    'two kinds of case, each with its own hours',
    {
      task: ONE_HOUR,
      start: IN_LAB,
      calendars: `${LAB}<ontime:calendar id="Night" open="Mon-Sun 00:00-04:00"/>`,
      more: `<startEvent id="Urgent" ontime:calendar="Night"/>${flow('Urgent', 'A')}`,
    },
    {},
    7 / 16,
  ],
  [
    'a year in which the laboratory is closed on each Monday',
    {
      task: ONE_HOUR,
      calendars: LAB.replace(
        '/>',
        ` closed="${Array.from({ length: 52 }, (_, week) => new Date(Date.UTC(2027, 0, 4 + 7 * week)).toISOString().slice(0, 10)).join(' ')}"/>`,
      ),
    },
    {},
    (209 * 8) / (365 * 24),
  ],
])('%s', async (_, parts, options, share) => {
  const [{ met }] = (await estimateRisk(file(parts), { ...options, runs: RUNS })).limits;
  expect(Math.abs(met - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / RUNS));
});

test('a strategy is followed from whichever moment a case starts', async () => {
  const parts = { task: `${takes('1 h', '2 h')} ${IN_LAB}`, limit: 'min="24 h" max="70 h"' };
  expect(await estimateRisk(file(parts), { runs: 300 })).toMatchObject({ play: 'strategy', limits: [{ met: 1 }] });
});

test('a target is judged for the start that the check is given, and the verdict says so', async () => {
  const withTarget = file({ task: ONE_HOUR, limit: 'max="2 h" target="90%"' });
  const [early, late] = await Promise.all(
    ['Fri 09:00', 'Fri 15:30'].map((start) => checkSource(withTarget, { start })),
  );
  expect([early.verdict, late.verdict]).toEqual(['consistent', 'inconsistent']);
  expect(early.summary).toMatch(/only for a case that starts on Friday/);
});
