/** How ranges, like diagnostics, working days and names from right to left are put into words. */
import { rangeText } from '../../plugin/ui/words.js';
import { describe as asText } from '../../src/batch/reporters/text.js';
import { formatRange } from '../../src/bpmn/time/duration.js';
import { statementsIn } from '../../src/bpmn/time/statement.js';
import { MONDAY_TO_FRIDAY } from '../../src/calendar/working-days.js';
import { plainText, rangeInWords } from '../../src/check/words/sentence.js';
import { withIsolatedNames } from '../../src/common/isolated.js';
import { checkFile } from '../../src/index.js';
import { flow, inProcess, MINUTE, note, read } from '../support/bpmn-text.js';
import { seeded } from '../support/random.js';

const [HOUR, DAY] = [60 * MINUTE, 24 * 60 * MINUTE];
const LAB = { id: 'Lab', open: 'Mon-Fri 08:00-16:00' };

const chain = (...ids) => ids.slice(1).map((id, index) => flow(ids[index], id));
const check = (contents, limit) =>
  checkFile(
    { path: 'p.bpmn', text: inProcess(contents.flat().join('\n'), `ontime:max="${limit}"`) },
    { explain: true, explainTimeout: 600 },
  );
const printed = (report) => asText({ report }, { strict: false, colour: false });

describe('a range', () => {
  test.each([
    [DAY, 10 * DAY, '1–10 days'],
    [HOUR, 2 * HOUR, '1–2 h'],
    [30 * MINUTE, HOUR, '30–60 min'],
    [45 * MINUTE, 2 * HOUR, '45–120 min'],
    [12 * HOUR, 2 * DAY, '12–48 h'],
    [0, 3 * DAY, '0–3 days'],
  ])('of %i to %i ms is %s everywhere', (min, max, words) => {
    const range = { min, max };
    expect([formatRange(range), rangeText(range), plainText(rangeInWords(range))]).toEqual([words, words, words]);
  });

  test('keeps two units where one would be unnatural or untrue', () => {
    expect(formatRange({ min: 10 * MINUTE, max: 8 * HOUR })).toBe('10 min to 8 h');
    expect(formatRange({ min: -HOUR, max: 2 * HOUR })).toBe('-60 min to 2 h');
    expect(formatRange({ min: 2 * DAY, max: 3 * DAY, maxCalendar: MONDAY_TO_FRIDAY })).toBe('2 days to 3 working days');
    const open = { min: DAY, max: 4 * DAY, minCalendar: LAB, maxCalendar: LAB };
    expect(plainText(rangeInWords(open))).toBe('24–96 h of open time');
  });

  test('reads back as itself', () => {
    const { int, pick } = seeded(1);
    for (let round = 0; round < 2000; round++) {
      const [min, max] = [0, 1].map(() => int(0, 90) * pick([1000, MINUTE, HOUR, DAY])).sort((a, b) => a - b);
      expect(statementsIn(formatRange({ min, max }))[0].range).toEqual({ min, max });
    }
  });

  test('that is reversed in a note is called so', async () => {
    const { diagnostics } = await read(inProcess(`<task id="A" name="Scan"/>${note('A', '40–20 min')}`));
    expect(diagnostics[0].message).toBe(
      'The range noted on "Scan" as "40–20 min" is reversed: at least 40 min, but at most 20 min. Swap or correct them.',
    );
  });
});

test('like diagnostics are one line for people, and an entry each for programs', async () => {
  const tasks = ['name="Triage"', 'name="Scan"', '', 'name="Triage"'].map((name, n) => `<task id="T${n}" ${name}/>`);
  const timers = ['name="Rest"', ''].map(
    (name, n) => `<intermediateCatchEvent id="W${n}" ${name}><timerEventDefinition/></intermediateCatchEvent>`,
  );
  const report = await check([tasks, timers, chain('T0', 'T1', 'T2', 'T3', 'W0', 'W1')], '1 h');
  expect(report.diagnostics.map(({ elements }) => elements.join())).toEqual(['T0', 'T1', 'T2', 'T3', 'W0', 'W1']);
  expect(printed(report).match(/p\.bpmn:\d+: assumption.*/g)).toEqual([
    'p.bpmn:3: assumption: "Triage" has no longest duration, and is taken to fit. Give it a range. The same goes for "Scan", the task after "Scan" and "Triage" (line 6). [untimed]',
    'p.bpmn:7: assumption: The timer "Rest" has no fixed wait, and is taken to fit. Give it a range. The same goes for the timer after "Rest". [untimed]',
  ]);
});

test('a cause keeps working days, and counts the rounds of a loop', async () => {
  const { cause } = await check(
    [
      '<startEvent id="S"/><exclusiveGateway id="G" name="Valid?"/><endEvent id="E"/>',
      '<task id="R" name="Review" ontime:min="1 working day" ontime:max="2 working days"/>',
      chain('S', 'R', 'G', 'E'),
      flow('G', 'R', 'name="no" ontime:maxRepeats="2"'),
    ],
    '6 days',
  );
  expect(cause.detail).toMatch(
    /"Valid\?" is "no" twice: "Review" 3 × 2 working days \+ 4 days outside working days = 10 days/,
  );
});

test('a repair to less than a working day says on which days that time passes', async () => {
  const timer = `<intermediateCatchEvent id="W" name="Rest" ontime:min="1 working day" ontime:max="1 working day"><timerEventDefinition/></intermediateCatchEvent>`;
  const { explanation } = await check(['<startEvent id="S"/>', timer, chain('S', 'W')], '60 h');
  expect(explanation.repairs.map(({ text }) => text)).toContain('Set "Rest" to 12 h on working days');
});

describe('a name that runs from right to left', () => {
  const shown = (line) => withIsolatedNames(line).replaceAll('\u2068', '<').replaceAll('\u2069', '>');

  test.each([
    [
      '"فحص CT الدم" 10 min + "Scan" 5 min + "בי"ח 2" 1 min',
      '<"فحص CT الدم"> 10 min + "Scan" 5 min + <"בי"ח 2"> 1 min',
    ],
    ['בדיקת דם  10 min  → فرز المرضى: 4–6 h', '<בדיקת דם>  10 min  → <فرز المرضى>: 4–6 h'],
    ['\u2068שלב 2\u2069 ≤ 2 h', '<שלב 2> ≤ 2 h'],
    ['"Triage" 10 min', '"Triage" 10 min'],
  ])('is isolated in %s', (line, expected) => expect(shown(line)).toBe(expected));

  test('is isolated on the terminal, and stays clean in the report', async () => {
    const tasks = ['فرز', 'בדיקה'].map((name, n) => `<task id="T${n}" name="${name}" ontime:max="20 min"/>`);
    const report = await check([tasks, chain('T0', 'T1')], '30 min');
    expect(printed(report)).toContain('\u2068"فرز"\u2069 20 min + \u2068"בדיקה"\u2069 20 min = 40 min');
    expect(JSON.stringify(report)).not.toMatch(/[\u2066-\u2069]/);
  });
});
