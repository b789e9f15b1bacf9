import { readCron } from '../../../src/bpmn/time/cron.js';
import { inProcess, minutes, ONTIME, read } from '../../support/bpmn-text.js';
import { seeded } from '../../support/random.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

test.each([
  ['0 0/5 * * * ?', 5 / 60],
  ['*/7 * * * *', 7 / 60],
  ['0 6 * * *', 24],
  ['@hourly', 1],
  ['0 0 8-20 * * ?', 12],
  ['0 0 22-2 * * ?', 20],
  ['0 0/20 * 1/1 * ? *', 1 / 3],
  ['0 0 9-17 * * MON-FRI', 64],
  ['0 0 12 1 * ?', 31 * 24],
  ['0 0 0 L * ?', 31 * 24],
  ['0 0 0 31 * ?', 61 * 24],
  ['0 0 0 ? * 6#3', 35 * 24],
  ['0 0 0 29 2 ?', 1461 * 24],
  ['0 0 13 * FRI', 7 * 24],
  // The longest wait for a Friday the 13th is 14 months.
  ['0 0 0 13 * FRI', 427 * 24],
])('the longest gap of %s is %d h', (line, hours) => {
  expect(readCron(line, false).longestGap).toBe(Math.round(hours * HOUR));
});

test.each([
  ['0 0 14 * * TUE', false, 1],
  ['0 14 * * 2', false, 1],
  ['0 0 14 * * 2', false, 1],
  ['0 0 14 ? * 2', false, 0],
  ['0 0 14 ? * 2', true, 1],
  ['0 0 14 ? * 0', false, 6],
  ['0 0 14 * * 7', false, 6],
])('%s, in Camunda 8: %s, ticks %d days after Monday', (line, isCamunda8, day) => {
  expect(readCron(line, isCamunda8).weeklyTicks).toEqual([day * DAY + 14 * HOUR]);
});

test.each(['0 0 12 1 * ?', '0 0 12 ? * 2#1', '0 0 12 * * ? 2030', '* * * * * *'])(
  '%s lists no weekly ticks',
  (line) => {
    expect(readCron(line, false).longestGap).toBeGreaterThan(0);
    expect(readCron(line, false).weeklyTicks).toBeUndefined();
  },
);

test.each(['every day at six pm', '0 0 25 * * ?', '1 2 3', '0 0 12:30 * * ?'])('%j is no cron line', (line) => {
  expect(readCron(line, false)).toBeUndefined();
});

test('weekly lines agree with a walk through the minutes of two weeks', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const random = seeded(seed);
    const some = (count) => [...new Set([0, 1, 2].map(() => random.int(0, count - 1)))];
    const [mins, hours, weekdays] = [some(60), some(24), some(7)];
    const ticks = [];
    for (let time = 0; time < 14 * DAY; time += 60_000) {
      const date = new Date(Date.UTC(2024, 0, 1) + time);
      if (
        mins.includes(date.getUTCMinutes()) &&
        hours.includes(date.getUTCHours()) &&
        weekdays.includes(date.getUTCDay())
      )
        ticks.push(time);
    }
    const expected = {
      longestGap: Math.max(...ticks.slice(1).map((tick, index) => tick - ticks[index])),
      weeklyTicks: ticks.filter((tick) => tick < 7 * DAY),
    };
    expect(readCron(`${mins} ${hours} * * ${weekdays}`, false)).toMatchObject(expected);
    expect(readCron(`0 ${mins} ${hours} ? * ${weekdays.map((day) => day + 1)}`, false)).toMatchObject(expected);
  }
});

describe('in a model', () => {
  const timer = (kind, text, attributes = '', declarations = ONTIME) =>
    read(
      inProcess(
        `<intermediateCatchEvent id="T" ${attributes}><timerEventDefinition><${kind}>${text}</${kind}></timerEventDefinition></intermediateCatchEvent>`,
        '',
        declarations,
      ),
    );

  test('the environment picks the wait for the next tick', async () => {
    const zeebe = 'xmlns:z="http://camunda.org/schema/zeebe/1.0"';
    const { elements, codes } = await timer('timeCycle', '0 0 0 ? * 1', 'name="2 days"', zeebe);
    expect(elements.T).toMatchObject({ range: { min: 0, max: 7 * DAY }, control: 'environment', weeklyTicks: [0] });
    expect(codes).toEqual([]);
  });

  test('a range of its own replaces the ticks', async () => {
    const { elements } = await timer('timeCycle', '0 0 0 * * MON', 'ontime:max="PT5M"');
    expect([elements.T.range, elements.T.weeklyTicks]).toEqual([minutes(undefined, 5), undefined]);
  });

  test.each(['R3/2030-01-01T08:00:00Z/PT10M', '0 0/10 * * * ? 2030'])('%s is taken to be ticking', async (text) => {
    const { elements, codes } = await timer('timeCycle', text);
    expect([elements.T.range, codes]).toEqual([minutes(0, 10), ['dated-cycle']]);
  });

  test.each([
    ['timeDate', '2031-02-29T10:00:00Z'],
    ['timeDate', '2031-01-01T25:00:00Z'],
    ['timeCycle', 'R/2031-13-01T10:00:00Z/P1D'],
    ['timeCycle', '0 0 0 30 2 ?'],
  ])('the %s %s does not exist', async (kind, text) => {
    const { elements, codes } = await timer(kind, text);
    expect([elements.T.range, codes]).toEqual([{}, ['no-such-date']]);
  });
});
