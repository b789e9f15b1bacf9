/** Hours and moments as text, and changes to hours, against a week that is counted minute by minute. */
import { DAY, MINUTE, ORDINARY_WEEK, WEEK } from '../../src/calendar/calendar.js';
import { clockOf } from '../../src/calendar/clock.js';
import { openOn, withHoursOpen, withHoursClosed } from '../../src/calendar/edit-hours.js';
import { formatHours, readHours } from '../../src/calendar/hours.js';
import { readDate, readMoment, writeMoment } from '../../src/calendar/moments.js';
import { seeded } from '../support/random.js';

const [IN_DAY, IN_WEEK] = [DAY / MINUTE, WEEK / MINUTE];
const NAMES = [
  ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'],
  ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'],
  ['Mo', 'Di', 'Mi', 'Do', 'Fr', 'Sa', 'So'],
];
const clock = (minute) => `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, '0')}`;

/** A letter for each minute of the week: `#` while it is open. */
function minutesOf(shifts, week = Array(IN_WEEK).fill('.'), mark = '#') {
  for (const { day, from, to } of shifts)
    for (let minute = from / MINUTE; minute < to / MINUTE; minute++) week[(day * IN_DAY + minute) % IN_WEEK] = mark;
  return week;
}
const picture = (...args) => minutesOf(...args).join('');
const firstDays = (shifts) => [...new Set(shifts.map(({ day }) => day))].sort();

/** Hours in one of many spellings, and the shifts that they stand for. */
function randomHours({ int, pick }) {
  const shifts = [];
  const rules = Array.from({ length: int(1, 3) }, () => {
    const [names, first, count, from] = [pick(NAMES), int(0, 6), int(1, 7), int(0, 95) * 15];
    const to = from + int(1, 95) * 15;
    for (let n = 0; n < count; n++) shifts.push({ day: (first + n) % 7, from: from * MINUTE, to: to * MINUTE });
    const dash = pick(['-', ' - ', '–']);
    const days = count > 1 ? names[first] + dash + names[(first + count - 1) % 7] : names[first];
    return `${days}${pick([' ', ': '])}${clock(from)}${dash}${clock(to > IN_DAY ? to - IN_DAY : to)}`;
  });
  return { text: rules.join(pick([';', '; ', '\n', ', '])), shifts };
}

test('random hours are read as they were meant, and are written back with the same minutes and working days', () => {
  for (let seed = 0; seed < 300; seed++) {
    const { text, shifts } = randomHours(seeded(seed));
    const again = readHours(formatHours(readHours(text)));
    for (const read of [readHours(text), again])
      expect([text, picture(read), firstDays(read)]).toEqual([text, picture(shifts), firstDays(shifts)]);
  }
});

test('opening or closing a part of the week changes just those minutes, also after the text is written', () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = seeded(seed);
    let { shifts } = randomHours(random);
    const expected = minutesOf(shifts);
    for (let step = 0; step < 4; step++) {
      const [from, opens] = [random.int(0, 47), random.chance(0.5)];
      const hours = { from: from * 30 * MINUTE, to: random.int(from + 1, 48) * 30 * MINUTE };
      const part = random
        .shuffle([0, 1, 2, 3, 4, 5, 6])
        .slice(random.int(0, 6))
        .map((day) => ({ day, ...hours }));
      const text = formatHours((opens ? withHoursOpen : withHoursClosed)(shifts, part));
      shifts = text ? readHours(text) : [];
      const byDay = NAMES[0].flatMap((_, day) => openOn(day, shifts).map((period) => ({ day, ...period })));
      const wanted = picture(part, expected, opens ? '#' : '.');
      expect([seed, picture(shifts), picture(byDay)]).toEqual([seed, wanted, wanted]);
    }
  }
});

test('a night shift stays on its first day when other hours change', () => {
  const shifts = withHoursClosed(readHours('Mon-Fri 22:00-06:00'), readHours('Sat 05:00-07:00'));
  expect(formatHours(shifts)).toBe('Mon-Thu 22:00-06:00; Fri 22:00-05:00');
});

test.each([
  ['', 'No hours are given'],
  ['Mon-Fri', 'has no times'],
  ['08:00-16:00', 'has no days'],
  ['Mon-Fry 08:00-16:00', '"Fry" is no day'],
  ['Mon 8-16', 'no span of the day'],
  ['Mon 08:00-25:00', 'no span of the day'],
  ['Mon 08:00-08:00', 'no time or all day'],
])('the hours %j are refused', (text, reason) => {
  expect(readHours(text).problem).toContain(reason);
});

function garbled(text, { int, pick }) {
  const letters = [...text];
  for (let n = int(1, 3); n > 0; n--)
    letters.splice(int(0, letters.length), int(0, 2), pick([...'0249:.,;- TZ+\n\0é–', '', '24:00', 'Sun', '😀']));
  return letters.join('');
}

test('garbled hours are refused with a sentence, or give a clock that runs', () => {
  const counts = { refused: 0, read: 0 };
  for (let seed = 0; seed < 2000; seed++) {
    const random = seeded(seed);
    const open = garbled(randomHours(random).text, random);
    const shifts = readHours(open);
    counts[shifts.problem ? 'refused' : 'read']++;
    if (shifts.problem) expect(shifts.problem).toMatch(/\.$/);
    else {
      const openTime = clockOf({ id: 'C', open }).between(ORDINARY_WEEK, ORDINARY_WEEK + WEEK);
      expect([open, openTime]).toEqual([open, minutesOf(shifts).filter((mark) => mark === '#').length * MINUTE]);
    }
  }
  expect(Math.min(counts.refused, counts.read)).toBeGreaterThan(50);
});

test('every moment is read back as it was written, and a garbled one is refused or stays the same', () => {
  for (let seed = 0; seed < 2000; seed++) {
    const random = seeded(seed);
    const day = random.chance(0.5) ? ORDINARY_WEEK + random.int(0, 6) * DAY : Date.UTC(2000, 0, random.int(1, 365_000));
    const unit = random.pick([1, 1000, MINUTE]);
    const moment = day + random.int(0, DAY / unit - 1) * unit;
    expect(readMoment(writeMoment(moment))).toBe(moment);
    const other = readMoment(garbled(writeMoment(moment), random));
    if (typeof other === 'number') expect(readMoment(writeMoment(other))).toBe(other);
    else expect(other.problem).toMatch(/\.$/);
  }
});

test.each(['2027-02-29', '2027-13-01', '26.03.2027', '03/04/2027', '2027-3-4', '1989-12-31'])(
  '%s is no date',
  (text) => {
    expect(readDate(text).problem).toContain(`"${text}"`);
  },
);

test.each(['Fri', 'Fri 24:00', '2027-03-26T14:00Z', '2027-03-26T14:00+01:00', '14:00'])('%s is no moment', (text) => {
  expect(readMoment(text).problem).toContain('Write it like');
});
