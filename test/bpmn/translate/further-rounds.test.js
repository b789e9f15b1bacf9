import { testDeadlines } from '../../support/deadlines.js';
import { event, handler, limit, model, on, scope, startOn, sub, task } from '../../support/models.js';
import { notesOf } from '../../support/verdicts.js';

const message = (maxRepeats) => event('catch', 'message', undefined, { maxRepeats });
const queried = (maxRepeats, Answer = task(9, 9)) =>
  scope('Start > Work', {
    Work: task(10, 10),
    Queries: handler(scope('Query > Answer', { Query: startOn(message(maxRepeats), false), Answer })),
  });
const adHoc = (maxRepeats, sequential, paths = 'A; B') =>
  scope('Start > Inner', {
    Inner: sub(scope(paths, { A: task(5, 10, { maxRepeats }), B: task(15, 15, { maxRepeats: 0 }) }), {
      kind: 'adHoc',
      sequential,
    }),
  });

testDeadlines([
  ['a message comes once', 19, queried()],
  ['a message comes again while the last is answered', 37, queried(2)],
  ['an ad-hoc activity runs again beside the others', 30, adHoc(2, false)],
  ['and with what follows it', 50, adHoc(1, false, 'A > B')],
  ['an ad-hoc activity runs again in turn', 45, adHoc(2, true)],
  ['also where only one order is checked', 65, adHoc(4, true)],
]);

describe('a further round is named where it could matter', () => {
  const within = { max: 100 };
  const noted = scope('Start > Work > Last; Call > Note', { Call: on('Work', message(), false) });
  test.each([
    ['an event sub-process', model(queried(), { within }), ['loop-bound Query']],
    ['one that says 0', model(queried(0), { within }), []],
    ['one that takes no time', model(queried(undefined, task(0, 0)), { within }), []],
    ['one in a model without limits', model(queried()), []],
    ['one that no limit depends on', model(queried(), { limits: [limit('Start', 'Work', within)] }), []],
    ['an ad-hoc activity', model(adHoc(), { within }), ['loop-bound Inner']],
    ['a boundary event with a branch of its own', model(noted, { within }), []],
    ['one whose branch starts a limit', model(noted, { limits: [limit('Note', 'Last', within)] }), ['loop-bound Call']],
  ])('%s', (_, drawn, notes) => {
    expect(notesOf(drawn)).toEqual(notes);
  });
});
