import { testDeadlines } from '../../../support/deadlines.js';
import { guarded } from './guarded.js';
import { event, model, on, scope, sub, task } from '../../../support/models.js';
import { notesOf } from '../../../support/verdicts.js';

const fixed = (time) => task(time, time);

describe('compensation', () => {
  const undoable = (paths, more) =>
    scope(paths, {
      A: fixed(10),
      B: fixed(20),
      UndoA: task(3, 3, { forCompensation: true }),
      UndoB: task(7, 7, { forCompensation: true }),
      OnA: { ...on('A', event('catch', 'compensate')), handler: 'UndoA' },
      OnB: { ...on('B', event('catch', 'compensate')), handler: 'UndoB' },
      Undo: event('throw', 'compensate'),
      ...more,
    });
  const cancelled = sub(undoable('Start1 > A > B > Undo', { Undo: event('end', 'cancel') }), { kind: 'transaction' });
  testDeadlines([
    ['runs the handlers at the throw', 40, undoable('Start > A > B > Undo > End')],
    ['of what has been completed', 33, undoable('Start > A > Undo > B > End')],
    ['of the activity that it names', 33, undoable('Start > A > B > Undo', { Undo: event('end', 'compensate', 'A') })],
    ['only once', 40, undoable('Start > A > B > Undo > Again', { Again: event('end', 'compensate') })],
    ['and before a cancelled transaction is left', 60, guarded(cancelled, event('catch', 'cancel'))],
  ]);

  test('is an assumption, like the transaction', () => {
    expect(notesOf(model(guarded(cancelled, event('catch', 'cancel'))))).toEqual([
      'transaction Host',
      'compensation Undo',
    ]);
  });
});
