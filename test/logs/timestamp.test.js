import { TimeZone } from '../../src/logs/read/time-zone.js';
import { orderShownBy, parseTimestamp } from '../../src/logs/read/timestamp.js';
import { seeded } from '../support/random.js';

function instantOf(text, order = 'day-first') {
  const read = parseTimestamp(text, order);
  return read && new Date(read.wallClock - (read.offset ?? 0) * 60_000).toISOString();
}

test.each([
  '2026-03-24T21:05:00Z',
  '2026-03-24T22:05:00.000+01:00',
  '2026-03-24T22:05:00.000+0100',
  '2026-03-24 22:05:00+01',
  '2026-03-24 16:35:00.0000000 -04:30',
  '2026-03-24T22:05+01:00[Europe/Berlin]',
  '2026-03-24 22:05:00 CET',
  '2026-03-24 21:05:00 UTC',
  '2026/03/24 21:05:00.000',
  '24.03.2026 21:05',
  '24.3.26, 21.05 Uhr',
  'Di., 24. März 2026 um 21:05',
  '24/03/2026 9:05 pm',
  '24-MAR-26 09.05.00.000000 PM',
  'Tue, 24 Mar 2026 21:05:00 GMT',
  'March 24th, 2026 at 9:05\u202fPM',
  '20260324210500',
  '202603242205+0100',
  '20260324T210500Z',
  '1774386300',
  '1774386300000',
])('%s is read', (text) => expect(instantOf(text)).toBe('2026-03-24T21:05:00.000Z'));

test('any time in ISO 8601 is read as Date reads it', () => {
  const { int, pick } = seeded(2);
  for (let n = 0; n < 2000; n++) {
    const local = new Date(int(0, 2 ** 31) * 1000 + int(0, 999)).toISOString().slice(0, pick([19, 23]));
    const text = local + pick(['Z', '+02:00', '-09:30']);
    expect([instantOf(text), instantOf(local)]).toEqual([
      new Date(text).toISOString(),
      new Date(`${local}Z`).toISOString(),
    ]);
  }
});

test('twelve o’clock and fractions of a second', () => {
  const times = ['3/24/2026 12:05 AM', '3/24/2026 12:05 PM', '3/24/2026 1:02:03,4567'];
  expect(times.map((text) => instantOf(text, 'month-first').slice(11, -1))).toEqual([
    '00:05:00.000',
    '12:05:00.000',
    '01:02:03.456',
  ]);
});

test.each([
  '2026-02-29 10:00',
  '31.04.2026 10:00',
  '2026-03-24 25:00',
  '2026-03-24 10:60',
  '2026-03-24 13:00 PM',
  '2026-03-24 10:00 IST',
  '2026-03-24T09:1',
  '9999-12-31 00:00',
  '1900-01-01 00:00',
  '46105.378',
  '1.77439E+12',
  '09:05',
  '05:00.0',
])('%s is not', (text) => expect(instantOf(text)).toBeUndefined());

test('only a number above 12 shows the order of day and month', () => {
  const dates = ['24/03/2026', '3/24/26', '06/04/2026', '06.04.2026', '04/04/2026', '2026/04/06', '26-03-24'];
  expect(dates.map(orderShownBy)).toEqual([
    'day-first',
    'month-first',
    'either',
    'usually day-first',
    undefined,
    undefined,
    'either',
  ]);
});

test.each(['Europe/Berlin', 'America/St_Johns', 'Australia/Lord_Howe'])(
  '%s agrees with what Intl shows',
  (timeZone) => {
    const zone = new TimeZone(timeZone);
    const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    const shown = (instant) => Date.parse(`${format.format(instant).replace(' ', 'T')}Z`);
    const random = seeded(1);
    for (let instant = Date.UTC(2026, 0, 1); instant < Date.UTC(2027, 0, 1); instant += random.int(1, 600) * 60_000) {
      const wallClock = shown(instant);
      expect([zone.offsetAt(instant) * 60_000, shown(zone.instantOf(wallClock))]).toEqual([
        wallClock - instant,
        wallClock,
      ]);
    }
  },
);
