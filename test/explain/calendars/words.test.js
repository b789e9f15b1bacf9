/** What is said of small models with calendars, whose answers can be worked out by hand. */
import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { checkFile, explainModel, plainText, ScenarioError } from '../../../src/index.js';
import { ASSAY, withCourier, withLab, withSample } from './laboratory.js';
import { HOUR, MINUTE, momentOf, MONDAY, opennessOf, WEEK } from './week-pathways.js';

const PATIENT = { timeout: 600 };
const EASTER = { closed: '2027-03-26 2027-03-29' };
const texts = (findings) => findings.map(({ text }) => plainText(text));
const report = (text, options) =>
  checkFile({ path: 'p.bpmn', text }, { explain: true, explainTimeout: 600, ...options });
const limit = (attributes) => ({ more: `<ontime:constraint id="Report" name="Report" toPoint="end" ${attributes}/>` });

test('the cause names the worst start and the closed time, and the report says which starts are safe', async () => {
  const { cause, starts, explanation } = await report(withLab('2 days'));
  expect(cause.detail).toBe(
    'If the case starts on Friday just after 14:00: "Assay" 2 h + 2 days 16 h while "Laboratory" is closed = 2 days 18 h.',
  );
  expect(cause).toMatchObject({ miss: 18 * HOUR, scenario: { start: 'Fri 14:00:00.001' } });
  expect(starts).toEqual({
    unsafe: [{ from: 'Fri 14:00:00.001', to: 'Sat 10:00' }],
    undecided: [],
    text: 'A limit can be missed if the case starts between Friday 14:00 and Saturday 10:00. Every other start is safe.',
  });
  expect(explanation.repairs).toContainEqual({
    kind: 'hours',
    text: 'Open "Laboratory" on Saturday too (Mon-Sat 08:00-16:00)',
    edits: [{ element: 'Lab', open: 'Mon-Sat 08:00-16:00', closed: [] }],
  });
});

test('a holiday is named by its date', async () => {
  const { cause, starts, explanation } = await report(withLab('4 days', ASSAY, undefined, EASTER));
  expect(cause.detail).toMatch(/^If the case starts on Thursday 2027-03-25 just after 14:00: .* = 4 days 18 h\.$/);
  expect(starts.unsafe).toEqual([{ from: '2027-03-25T14:00:00.001', to: '2027-03-26T10:00' }]);
  expect(explanation.repairs.map(({ text }) => text)).toContain('Open "Laboratory" on 2027-03-29');
});

test('a verdict for one start says so, and without calendars the start changes nothing', async () => {
  const safe = await report(withLab('2 days'), { start: 'friday 13:00' });
  expect(safe).toMatchObject({ verdict: 'consistent', start: 'Fri 13:00' });
  expect(safe.summary).toMatch(
    /can be met whatever happens\. This is only for a case that starts on Friday at 13:00\.$/,
  );
  expect(safe.explanation.durations[0].milliseconds).toBe(2 * HOUR);
  const late = await report(withLab('2 days'), { start: '2027-03-26 15:00' });
  expect(late.summary).toMatch(/missed by 18 h\. This is only for a case that starts on Friday 2027-03-26 at 15:00\.$/);

  const plain = withLab('90 min', ASSAY.replace(' ontime:calendar="Lab"', ''));
  const [given, open] = [await report(plain, { start: 'Sun 03:00' }), await report(plain)];
  expect({ ...given, milliseconds: 0 }).toEqual({ ...open, milliseconds: 0 });
  expect(await report(plain, { start: 'Fri 25:00' })).toMatchObject({
    verdict: 'invalid',
    summary: expect.stringMatching(/start.*Fri 25:00/),
  });
});

test('the safe starts are those of the whole week, also after a check of one', async () => {
  const { week } = await (await explainModel(withLab('2 days'), { start: 'Mon 09:00' })).safeStarts(PATIENT);
  expect(week.unsafe).toEqual([{ from: momentOf('Fri 14:00') + 1, to: momentOf('Sat 10:00') }]);
  const noTime = await (await explainModel(withLab('2 days'))).safeStarts({ timeout: 0 });
  expect(noTime.week).toMatchObject({ safe: [], undecided: [{ from: MONDAY, to: MONDAY + WEEK }] });
});

test('a limit in working days is missed, relaxed and told in working days', async () => {
  const slow = ASSAY.replace('"2 h"', '"17 h"');
  const { summary, cause, explanation } = await report(
    withLab('', slow, undefined, limit('from="Start" to="Assay" max="2 working days"')),
  );
  expect(summary).toBe('"Report" (2 working days) can be missed by 17 h.');
  expect(cause.detail).toMatch(/which counts as 2 working days 17 h\.$/);
  expect(explanation.repairs[0]).toMatchObject({
    text: 'Allow 3 working days for "Report"',
    edits: [{ range: { max: 72 * HOUR, maxCalendar: { countsDays: true } } }],
  });
});

test('the slack of a process that is limited in working days counts on them', async () => {
  const { slack } = (await report(withLab('2 working days'))).explanation;
  // Two hours of work take 18 h over night, and a weekend does not count.
  expect(slack).toMatchObject([
    { milliseconds: 30 * HOUR, text: expect.stringContaining('has 1 working day 6 h to spare') },
  ]);
});

test('a limit from the start of a task counts from its first open moment', async () => {
  const xml = withLab('', ASSAY, undefined, limit('from="Assay" fromPoint="start" to="Assay" max="90 min"'));
  const { cause } = await report(xml, { start: 'Sat 10:00' });
  expect(cause).toMatchObject({ miss: 30 * MINUTE, detail: '"Assay" alone takes 2 h.' });
});

test('the wait for a weekly timer is time on the clock, and no repair moves it', async () => {
  const board = `<intermediateCatchEvent id="Board"><timerEventDefinition><timeCycle>0 0 14 * * TUE</timeCycle>
    </timerEventDefinition></intermediateCatchEvent>`;
  const { cause, explanation } = await report(withLab('6 days', board + ASSAY, 'Start Board Assay End'));
  expect(cause.detail).toBe('If the case starts on Tuesday at 14:00: "Board" 7 days + "Assay" 2 h = 7 days 2 h.');
  expect(explanation.repairs.map(({ text }) => text)).toEqual(['Allow 7 days 2 h for the process']);
});

test('the time that remains for an untimed step counts on its calendar; several such steps get no figure', async () => {
  const untimed = '<task id="Read" ontime:calendar="Lab"/>';
  const one = await report(withLab('68 h', ASSAY + untimed, 'Start Assay Read End'));
  expect(one.summary).toMatch(/still open: 2 h of open time remain for "Read"/);
  const two = await report(withLab('68 h', `${ASSAY}${untimed}<task id="Sign"/>`, 'Start Assay Read Sign End'));
  expect(two.summary).toMatch(/still open: it depends on "Read" and "Sign"/);
});

test('a rule goes by the day, and keeps clear of holidays', async () => {
  const weekend = 'At "Where", take "Courier" if the case started between Friday 14:00 and Sunday 14:00';
  const rulesOf = async (xml) => texts((await (await explainModel(xml)).rules(PATIENT)).rules);
  expect(await rulesOf(withCourier('20 h'))).toEqual([`${weekend}; otherwise "Assay" works too.`]);
  expect(await rulesOf(withCourier('20 h', EASTER))).toEqual([
    `${weekend}, or on a holiday or the day before one; otherwise "Assay" works too.`,
  ]);
});

test('a step that has to be held back gets its hours, and a sample taken in them stays fresh', async () => {
  const { timings } = await (await explainModel(withSample('69 h'))).rules(PATIENT);
  expect(texts(timings)).toEqual([
    'Start "Sample" only Monday to Friday between 06:50 and 13:40. At any other time, hold it back until then.',
  ]);
  const [{ startsWhile }] = (await (await explainModel(withSample('6 days', EASTER))).rules(PATIENT)).timings;
  const mayStart = (text) => opennessOf(startsWhile)(momentOf(text));
  expect(['2027-03-25T13:39', '2027-03-26T09:00', '2027-03-29T09:00', '2027-03-30T06:50'].map(mayStart)).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test('a simulated duration counts on the calendar, and the run shows the closed time', async () => {
  const model = await explainModel(withLab('2 days'));
  const run = await model.simulate({ start: 'Fri 15:30', durations: { Assay: HOUR } }, PATIENT);
  expect(plainText(run.summary)).toBe(
    'This run starts on Friday at 15:30, takes 2 days 17 h and misses the time limit of the process by 17 h.',
  );
  expect(run.visits.find(({ element }) => element === 'Assay').closed).toEqual([
    { from: 30 * MINUTE, to: 64.5 * HOUR },
  ]);
  expect(run.scenario).toEqual({ outcomes: {}, durations: { Assay: HOUR }, start: 'Fri 15:30' });
  await expect(model.simulate({ start: 'soon' })).rejects.toThrow(ScenarioError);
  await expect(model.simulate({ durations: { Assay: 3 * HOUR } })).rejects.toThrow('takes 1–2 h of open time');
});

test('a run takes only a way of starting that is open at its start', async () => {
  const night = '<startEvent id="Night"/><task id="Cover" ontime:min="1 h" ontime:max="2 h"/>';
  const xml = withLab('150 min', ASSAY + night, 'Start Assay End; Night Cover End', { start: 'ontime:calendar="Lab"' });
  const model = await explainModel(xml);
  expect(await model.simulate({ start: 'Sat 10:00' }, PATIENT)).toMatchObject({ met: true, duration: 2 * HOUR });
  expect(await model.simulate({ start: 'Fri 15:00' }, PATIENT)).toMatchObject({ met: false, duration: 66 * HOUR });
});

test('the guide needs the start, and speaks in clock times', async () => {
  const model = await explainModel(withSample('69 h'));
  await expect(model.follow()).rejects.toThrow(/Say when the case starts/);
  const guide = await model.follow({ start: 'Fri 15:00', ...PATIENT });
  expect(plainText(guide.next().text)).toMatch(/^Start "Sample" between Mon 06:50 and Mon \d\d:\d\d\.$/);
  expect(() => guide.act(0)).toThrow(/^Fri 15:00 is outside the window/);
});

test('the schema describes every field that calendars add to a report', async () => {
  const closed = (_, value) =>
    value?.properties && value.type === 'object' ? { ...value, additionalProperties: false } : value;
  const isValid = new Ajv().compile(JSON.parse(readFileSync('src/pipeline/report/report.schema.json', 'utf8'), closed));
  const models = [
    withLab('1 working day', ASSAY.replace('"2 h"', '"9 h"')),
    withCourier('20 h', EASTER),
    withSample('69 h'),
  ];
  const files = [
    ...(await Promise.all(models.map((xml) => report(xml)))),
    await report(models[0], { start: 'Fri 15:00' }),
  ];
  isValid(JSON.parse(JSON.stringify({ format: 'ontime-report/1', files })));
  expect(isValid.errors).toBeNull();
});
