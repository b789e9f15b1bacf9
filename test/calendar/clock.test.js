import { DAY, HOUR, ORDINARY_WEEK, WEEK } from '../../src/calendar/calendar.ts';
import { clockOf } from '../../src/calendar/clock.ts';
import { readMoment } from '../../src/calendar/moments.ts';
import { workingDaysOf } from '../../src/calendar/working-days.ts';
import { WEEKDAYS } from '../support/generators/calendar-models.js';
import { seeded } from '../support/random.js';

const LAB = { id: 'Lab', open: 'Mon-Fri 08:00-16:00', closed: ['2027-03-26', '2027-03-29'] };
const after = (calendar, start, amount) => clockOf(calendar).after(readMoment(start), amount);

test.each([
  ['2027-03-19T14:00', 2 * HOUR, '2027-03-19T16:00'],
  ['2027-03-19T14:01', 2 * HOUR, '2027-03-22T08:01'],
  ['2027-03-25T15:00', 2 * HOUR, '2027-03-30T09:00'],
  ['2027-03-19T16:00', 0, '2027-03-22T08:00'],
  ['2027-03-19T15:00', 0, '2027-03-19T15:00'],
])('from %s, %d ms in the laboratory end at %s', (start, amount, end) => {
  expect(after(LAB, start, amount)).toBe(readMoment(end));
});

test('three working days from Thursday 14:00 end on Tuesday 14:00, and from a Saturday with Wednesday', () => {
  const days = workingDaysOf(LAB);
  expect(after(days, '2027-03-11T14:00', 3 * DAY)).toBe(readMoment('2027-03-16T14:00'));
  expect(after(days, '2027-03-13T10:00', 3 * DAY)).toBe(readMoment('2027-03-18T00:00'));
});

test('the longest that two hours can take is a weekend, or Easter', () => {
  expect(clockOf({ ...LAB, closed: [] }).longest(2 * HOUR)).toBe(66 * HOUR);
  expect(clockOf(LAB).longest(2 * HOUR)).toBe(114 * HOUR);
});

test('a tick that comes in the very moment is missed', () => {
  const board = clockOf({ id: 'Board', ticks: [0, DAY + 14 * HOUR] });
  const tuesday = ORDINARY_WEEK + DAY + 14 * HOUR;
  expect([tuesday - 1, tuesday].map((moment) => board.after(moment, 1))).toEqual([tuesday, ORDINARY_WEEK + WEEK]);
});

test('agrees with stepping through the hours, for random shifts and holidays', () => {
  const first = readMoment('2027-03-01T00:00');
  for (let seed = 0; seed < 60; seed++) {
    const { int } = seeded(seed);
    const shifts = Array.from({ length: int(1, 6) }, () => ({ day: int(0, 6), from: int(0, 23), hours: int(1, 23) }));
    const holidays = Array.from({ length: int(0, 5) }, () => int(7, 20));
    const time = (hour) => `${String(hour % 24).padStart(2, '0')}:00`;
    const clock = clockOf({
      id: 'Random',
      open: shifts.map(({ day, from, hours }) => `${WEEKDAYS[day]} ${time(from)}-${time(from + hours)}`).join('; '),
      closed: holidays.map((day) => `2027-03-${String(day + 1).padStart(2, '0')}`),
    });
    const isOpen = (hour) =>
      !holidays.includes(Math.floor(hour / 24)) &&
      shifts.some(({ day, from, hours }) => (hour + 168 - day * 24 - from) % 168 < hours);

    const amount = int(0, 4);
    let longest = 0;
    for (let start = 0; start < 5 * 168; start++) {
      let end = start;
      if (amount === 0) while (!isOpen(end)) end++;
      for (let left = amount; left > 0; end++) left -= isOpen(end);
      longest = Math.max(longest, end - start);
      const [from, to] = [start, end].map((hour) => first + hour * HOUR);
      if (start % 7 > 0) continue;
      expect([seed, start, clock.after(from, amount * HOUR), clock.between(from, to)]).toEqual([
        seed,
        start,
        to,
        amount * HOUR,
      ]);
      const open = clock.openings({ from, to }).reduce((sum, period) => sum + period.to - period.from, 0);
      expect([seed, start, open]).toEqual([seed, start, amount * HOUR]);
    }
    expect([seed, clock.longest(amount * HOUR)]).toEqual([seed, longest * HOUR]);
  }
});
