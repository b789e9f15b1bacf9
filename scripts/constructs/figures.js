/** The examples of docs/constructs.md, in minutes. `grid` places each node by its row and column. */
import {
  event,
  gateway,
  handler,
  limit,
  model,
  on,
  ownTask,
  pool,
  scope,
  startOn,
  sub,
  task,
  timer,
} from '../../test/support/models.js';

const message = event('catch', 'message');
const [Scan, Lab, Treat] = [task(5, 10), task(20, 25), task(3, 3)];

const block = (split, join, nodes) => ({
  model: model(
    scope(`Start > ${split} > Scan > ${join} > Treat > End; ${split} > Lab > ${join}`, { Scan, Lab, Treat, ...nodes }),
  ),
  grid: [`Start ${split} Scan ${join} Treat End`, '. . Lab'],
});

const guarded = (caught, interrupting, Help) => ({
  model: model(
    scope(`Start > Lab > Treat > End; Alarm > ${Help} > End2`, {
      Lab: task(10, 40),
      Treat,
      Alarm: on('Lab', caught, interrupting),
      [Help]: task(15, 15),
    }),
  ),
  grid: ['Start Lab Treat End', `. . ${Help} End2`],
});

export const FIGURES = {
  limit: {
    model: model(scope('Start > And > Lab > End; And > Thaw > End2', { Lab: task(20, 60), Thaw: ownTask(5, 5) }), {
      limits: [limit('Thaw', 'Lab', { min: 0, max: 10 }, { toPoint: 'end', name: 'ends 0–10 before' })],
    }),
    grid: ['Start And Lab End', '', '. . Thaw End2'],
  },
  exclusive: block('Xor', 'Xor2'),
  decision: block('Xor', 'Xor2', { Xor: gateway('exclusive', 'agent') }),
  inclusive: block('Or', 'Or2'),
  deadlock: block('Xor', 'And'),
  race: {
    model: model(
      scope('Start > Race > Reply > Lab > End; Race > Late > Scan > End2', {
        Reply: message,
        Late: timer(30),
        Lab,
        Scan,
      }),
    ),
    grid: ['Start Race Reply Lab End', '. . Late Scan End2'],
  },
  'boundary-timer': guarded(timer(30), true, 'Bedside'),
  'boundary-message': guarded(message, false, 'Answer'),
  'sub-process': {
    model: model(
      scope('Start > Work > End; Failed > Redo > End2', {
        Work: sub(scope('Start1 > Scan > Xor > Lab > End1; Xor > Fail', { Scan, Lab, Fail: event('end', 'error') })),
        Failed: on('Work', event('catch', 'error')),
        Redo: task(30, 30),
      }),
    ),
    grid: ['Start Start1 Scan Xor Lab End1 End', '. . . . Fail', '', '. . . . . Redo End2'],
  },
  'event-sub-process': {
    model: model(
      scope('Start > Lab > End', {
        Lab,
        Handler: handler(scope('Call > Inform > End2', { Call: startOn(message), Inform: task(15, 15) })),
      }),
    ),
    grid: ['Start Lab End', '', 'Call Inform End2'],
  },
  terminate: {
    model: model(scope('Start > And > Scan > Stop; And > Lab > End', { Scan, Lab, Stop: event('end', 'terminate') })),
    grid: ['Start And Scan Stop', '. . Lab End'],
  },
  loop: {
    model: model(
      scope('Start > Scan > Xor > Treat > End; Xor > Scan', { Scan, Treat }, { Xor_Scan: { maxRepeats: 2 } }),
    ),
    grid: ['Start Scan Xor Treat End'],
  },
  messages: {
    model: model(
      scope('Start > Scan > Order > Result > Treat > End', {
        Scan,
        Treat,
        Order: event('throw', 'message'),
        Result: message,
      }),
      {
        others: [
          pool(
            'Laboratory',
            scope('Start2 > Lab > End2', { Lab, Start2: event('start', 'message'), End2: event('end', 'message') }),
          ),
        ],
        messages: ['Order > Start2', 'End2 > Result'],
      },
    ),
    grid: ['Start Scan Order . Result Treat End', '', '. . Start2 Lab End2'],
  },
};
