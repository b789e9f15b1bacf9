import { formatDuration, formatIsoDuration, parseDuration, readDuration } from '../../../src/bpmn/time/duration.js';
import { LANGUAGES } from '../../../src/bpmn/time/languages.js';
import { MILLISECONDS } from '../../../src/bpmn/time/quantity.js';
import { seeded } from '../../support/random.js';

const [s, min, h, day] = [1000, 60_000, 3_600_000, 86_400_000];

test.each([
  ['PT90M', 90 * min],
  ['p1dt1h30m0s', day + 90 * min],
  ['P2W', 14 * day],
  ['P1W2D', 9 * day],
  ['PT1.5H', 90 * min],
  ['PT0,001S', 1],
  ['PT1.005S', 1005],
  ['P0.1D', 144 * min],
  ['P1Y1M', 395 * day],
  ['-PT5M', -5 * min],
  ['− 5 min', -5 * min],
  ['-0', 0],
  [' 90\u00a0min\n', 90 * min],
  ['1 h 30 min', 90 * min],
  ['1h30m', 90 * min],
  ['1 hour and 30 minutes', 90 * min],
  ['1,5 Std.', 90 * min],
  ['1½ h', 90 * min],
  ['.5 h', 30 * min],
  ['0.125 h', 450 * s],
  ['half an hour', 30 * min],
  ['eine halbe Stunde', 30 * min],
  ['zwei Wochen', 14 * day],
  ['fu\u0308nf Tage', 5 * day],
  ['24 Hours', day],
  ['1d 2h 3m 4s 5ms', day + 2 * h + 3 * min + 4005],
])('%j is %d ms', (text, milliseconds) => expect(parseDuration(text)).toBe(milliseconds));

test.each([
  ['P1H', /Did you mean PT1H\?/],
  ['PT1D', /Did you mean P1D\?/],
  ['PTS5', /Did you mean PT5S\?/],
  ['P1D2H30M', /Did you mean P1DT2H30M\?/],
  ['PT30M1H', /Did you mean PT1H30M\?/],
  ['PT 5 min', /Did you mean PT5M\?/],
  ['PT5', /PT5M or PT5H/],
  ['PT', /Write it like/],
  ['', /not a duration/],
  ['soon', /not a duration/],
  ['30 min 1 h', /not a duration/],
  ['15', /no unit/],
  ['6M', /two ways/],
  ['1.000 min', /two ways/],
  ['1:30 h', /no plain number/],
  ['PT0.0005S', /whole number of milliseconds/],
  ['P1001Y', /longer than 1000 years/],
  ['3 Arbeitsstunden', /calendar/],
  ['20–60 min', /range/],
])('%j is refused with its cure', (text, problem) => expect(readDuration(text).problem).toMatch(problem));

test('every word of every language is read as its table says', () => {
  for (const { units, numbers } of LANGUAGES) {
    for (const [unit, words] of Object.entries(units)) {
      for (const word of words.split('|'))
        expect([word, readDuration(`3 ${word}`).milliseconds]).toEqual([word, 3 * MILLISECONDS[unit]]);
    }
    for (const [value, words] of Object.entries(numbers)) {
      for (const word of words.split('|')) expect([word, parseDuration(`${word} hours`)]).toEqual([word, value * h]);
    }
  }
});

test('only months and years rest on the calendar', () => {
  const texts = ['P1M', '2 Jahre', 'PT1M', 'P0Y0M3D'];
  expect(texts.map((text) => readDuration(text).hasMonths)).toEqual([true, true, false, false]);
});

test('durations are written as people say them', () => {
  const texts = [0, 60 * min, 75 * min, 270 * min, 36 * h, 3 * day, 1500, -2 * h].map(formatDuration);
  expect(texts).toEqual(['0 min', '60 min', '75 min', '4 h 30 min', '36 h', '3 days', '1 s 500 ms', '-2 h']);
  expect([0, 90 * min, 3 * day, -500].map((time) => formatIsoDuration(time))).toEqual([
    'PT0S',
    'PT1H30M',
    'P3D',
    '-PT0.5S',
  ]);
});

test('what is written is read back exactly', () => {
  const random = seeded(1);
  for (let i = 0; i < 2000; i++) {
    const time = random.int(-5000, 5000) * random.pick([1, 7, s, min, h, 999_983]) + 0;
    expect([formatDuration(time), formatIsoDuration(time)].map(parseDuration)).toEqual([time, time]);
  }
});
