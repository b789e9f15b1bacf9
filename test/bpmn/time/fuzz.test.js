import { readDuration } from '../../../src/bpmn/time/duration.js';
import { mentionsIn } from '../../../src/bpmn/time/mention.js';
import { statementsIn } from '../../../src/bpmn/time/statement.js';
import { ExpressionReader } from '../../../src/bpmn/expressions/expression-reader.js';
import { readCron } from '../../../src/bpmn/time/cron.js';
import { readTimer } from '../../../src/bpmn/time/timer.js';
import { seeded } from '../../support/random.js';

const PIECES = `0 1 7 30 1,5 .5 1.000 9999999999999999999999 ½ P PT T R R3/ Y M W D H S min h Std. Tage weeks months ms
  Arbeitstage a half zwei max. within bis to between and von duration: decision [ ] ( ) , ; : . .. - – < <= ≥ / = @ " '
  \${ } ### * ? cycle( duration( constructor __proto__ İ ß \ud800 \u0301 😀 \u200b \0`.split(/[ \n]+/);

/** Every time that any of the parsers finds in a text. */
function timesIn(text) {
  const spans = mentionsIn(text).map(({ span }) => span);
  const durations = [
    readDuration(text),
    readTimer(text, 'timeCycle', { dialect: 'jbpm', expressions: new ExpressionReader(), readCron }).wait,
    ...spans.flatMap(({ from, to }) => [from, to]),
  ];
  const stated = statementsIn(text).flatMap(({ range, max }) => [range?.min, range?.max, max]);
  return [...durations.map((duration) => duration?.milliseconds), ...stated].filter((time) => time !== undefined);
}

test('any text gives exact whole milliseconds or nothing', () => {
  const random = seeded(7);
  const times = [];
  for (let i = 0; i < 15_000; i++) {
    const pieces = Array.from({ length: random.int(1, 7) }, () => random.pick(PIECES) + random.pick(['', ' ']));
    times.push(...timesIn(pieces.join('')));
  }
  expect(times.length).toBeGreaterThan(500);
  expect(times.filter((time) => !Number.isSafeInteger(time))).toEqual([]);
});

test.each(['1', '1,', '1 h ', ' ', 'P1', '[', 'max ', '1-', 'a-', '=("', 'R1/', '${', '###'])(
  'a long run of %j is read to its end',
  (piece) => {
    for (const opening of ['', 'P']) expect(timesIn(`${opening}${piece.repeat(20_000)}:1 h!`).length).toBeLessThan(50);
  },
);
