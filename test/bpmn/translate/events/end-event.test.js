import { testDeadlines } from '../../../support/deadlines.js';
import { event, scope, sub, task } from '../../../support/models.js';

const fixed = (time) => task(time, time);

describe('terminate ends', () => {
  const stopping = scope('Start1 > And > A > Stop; And > B > End1', {
    A: task(5, 10),
    B: fixed(60),
    Stop: event('end', 'terminate'),
  });
  testDeadlines([
    ['cut the other branches off', 10, stopping],
    ['end only their sub-process', 30, scope('Start > Sub > C', { Sub: sub(stopping), C: fixed(20) })],
    ['leave the branches beside it', 40, scope('Start > And0 > Sub; And0 > C', { Sub: sub(stopping), C: fixed(40) })],
  ]);
});
