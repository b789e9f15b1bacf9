/** Calendars count the open time of the clock on the wall where the log was written. */
import { readModel } from '../../src/bpmn/read/read-model.js';
import { auditLog, learnFromLog } from '../../src/index.js';
import { flow, inProcess } from '../support/bpmn-text.js';
import { sourceOf } from './logs.js';

const HOUR = 3_600_000;

const fileWith = (limit, test = '') => ({
  path: 'lab.bpmn',
  text: inProcess(`<extensionElements>
      <ontime:calendar id="Lab" open="Mon-Fri 08:00-16:00" closed="2026-04-03"/>
      <ontime:constraint id="L" from="Take" to="Test" toPoint="end" ${limit}/>
    </extensionElements>
    <task id="Take"/><task id="Test" ontime:calendar="Lab" ${test}/>${flow('Take', 'Test')}`),
});

const logOf = (taken, start, end) =>
  sourceOf(`case,activity,start,end\n1,Take,${taken},${taken}\n1,Test,${start},${end}`);

/** From Friday 15:00 to Monday 09:00 and 10:30 in Berlin, over the night in which summer time starts. */
const BERLIN = ['2026-03-27T15:00+01:00', '2026-03-30T09:00+02:00', '2026-03-30T10:30+02:00'];
const IN_UTC = BERLIN.map((time) => new Date(time).toISOString());

const gapOf = async (limit, times, options) =>
  (await auditLog(fileWith(limit), logOf(...times), options)).limits[0].gap.max / HOUR;

test('a limit counts real time, open time or working days', async () => {
  const limits = ['max="PT3H"', 'max="PT3H" calendar="Lab"', 'max="1 working day"'];
  expect(await Promise.all(limits.map((limit) => gapOf(limit, BERLIN)))).toEqual([66.5, 3.5, 19.5]);
});

test('a log in UTC goes by the wall clock of the zone that is named', async () => {
  const limit = 'max="PT3H" calendar="Lab"';
  expect([await gapOf(limit, IN_UTC), await gapOf(limit, IN_UTC, { timeZone: 'Europe/Berlin' })]).toEqual([2.5, 3.5]);
});

test('a task and the wait for it are learnt in open time, without a holiday', async () => {
  const log = logOf('2026-04-02 14:00', '2026-04-02 15:00', '2026-04-06 09:00');
  const { bytes, report } = await learnFromLog(fileWith('max="P9D"'), log);
  const [{ nodes, flows }] = (await readModel(bytes)).model.processes;
  expect(nodes[1].range).toMatchObject({ max: 2 * HOUR, maxCalendar: { id: 'Lab' } });
  expect(flows[0].delay).toMatchObject({ max: HOUR, maxCalendar: { id: 'Lab' } });
  expect(report.inside).toBe(1);
});

test('a stated range on a calendar is not contradicted by a weekend', async () => {
  const contradictions = async (max, times) =>
    (await auditLog(fileWith('max="P9D"', `ontime:max="${max}"`), logOf(...times))).contradictions;
  const times = ['2026-03-27 14:00', '2026-03-27 15:00', '2026-03-30 09:00'];
  expect([await contradictions('PT2H', times), await contradictions('PT1H', times)]).toMatchObject([
    [],
    [{ found: 2 * HOUR }],
  ]);
});

test('where the log has only the end of a task, its stated range takes the last open hours before that', async () => {
  const log = logOf('2026-02-27 12:00', '', '2026-03-30 09:00');
  const { report } = await learnFromLog(fileWith('max="P9D"', 'ontime:max="PT2H"'), log);
  expect(report.elements).toContainEqual(expect.objectContaining({ element: 'Take_Test', max: (4 * 40 + 3) * HOUR }));
});
