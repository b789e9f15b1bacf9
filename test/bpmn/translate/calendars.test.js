/** Known answers for each place at which a calendar can stand. */
import { HOUR, MINUTE } from '../../../src/calendar/calendar.ts';
import { checkModel } from '../../../src/check/check-model.ts';
import { localChecker } from '../../../src/check/local-checker.ts';
import { readModel } from '../../../src/bpmn/read/read-model.ts';
import { answerIn } from '../../support/answers.js';
import { definitions, flow } from '../../support/bpmn-text.js';

const CALENDARS = `
  <ontime:calendar id="Lab" open="Mon-Fri 08:00-16:00" />
  <ontime:calendar id="Easter" open="Mon-Fri 08:00-16:00" closed="2027-03-26 2027-03-29" />
  <ontime:calendar id="Morning" open="Mon-Fri 08:00-12:00" />
  <ontime:calendar id="Night" open="Mon-Sun 22:00-06:00" />`;

const task = (id, min, max, more = '') => `<task id="${id}" ontime:min="${min}" ontime:max="${max}" ${more} />`;
const lab = (id, calendar = 'Lab') => task(id, '1 h', '2 h', `ontime:calendar="${calendar}"`);
const timer = (tag, id, definition, more = '') =>
  `<${tag} id="${id}" ${more}><timerEventDefinition>${definition}</timerEventDefinition></${tag}>`;
const wait = (time) => `<timeDuration>${time}</timeDuration>`;
const board = (id) => timer('intermediateCatchEvent', id, '<timeCycle>0 0 14 * * TUE</timeCycle>');

/** `paths` is like `Start > A > End; A > B`. Start and End are added unless `nodes` has them. */
async function answerOf({ paths, nodes, limits = '', flows = {} }, deadline) {
  const chains = paths.split(';').map((path) => path.match(/\w+/g));
  const events = [...new Set(chains.flat())]
    .filter((id) => /^(Start|End)/.test(id) && !nodes.includes(`id="${id}"`))
    .map((id) => `<${id.startsWith('Start') ? 'start' : 'end'}Event id="${id}" />`);
  const edges = chains.flatMap((chain) =>
    chain.slice(1).map((to, at) => flow(chain[at], to, flows[`${chain[at]}_${to}`])),
  );
  const max = deadline === undefined ? '' : `ontime:max="${deadline / MINUTE} min"`;
  const { model, diagnostics } = await readModel(
    definitions(`<process id="Process" ${max}><extensionElements>${CALENDARS}${limits}</extensionElements>
      ${nodes}${events.join('')}${edges.join('')}</process>`),
  );
  return answerIn(await checkModel(model, localChecker(), { diagnostics }));
}

test.each([
  ['two hours in the laboratory take a weekend', 66, { paths: 'Start > A > End', nodes: lab('A') }],
  ['only one weekend falls into two such tasks', 68, { paths: 'Start > A > B > End', nodes: lab('A') + lab('B') }],
  ['Easter adds two days', 114, { paths: 'Start > A > End', nodes: lab('A', 'Easter') }],
  ['hours run over midnight', 18, { paths: 'Start > A > End', nodes: lab('A', 'Night') }],
  ['five working days take a week', 168, { paths: 'Start > A > End', nodes: task('A', '1 h', '5 working days') }],
  [
    'a least time in working days counts even where the longest is over sooner',
    96,
    { paths: 'Start > A > End', nodes: task('A', '2 working days', '3 days') },
  ],
  [
    'cases that come in the morning are done that day',
    2,
    { paths: 'Start > A > End', nodes: `<startEvent id="Start" ontime:calendar="Morning" />${lab('A')}` },
  ],
  [
    'the calendar of one start event says nothing of the other',
    66,
    { paths: 'Start1 > A > End; Start2 > A', nodes: `<startEvent id="Start1" ontime:calendar="Morning" />${lab('A')}` },
  ],
  [
    'each start event has its own hours',
    3,
    {
      paths: 'Start1 > A > End1; Start2 > B > End2',
      nodes: `<startEvent id="Start1" ontime:calendar="Morning" />${lab('A')}${task('B', '1 h', '3 h')}`,
    },
  ],
  [
    'a flow on a calendar waits until that opens',
    64,
    { paths: 'Start > End', nodes: '', flows: { Start_End: 'ontime:calendar="Lab"' } },
  ],
  [
    'an untimed task waits until it opens',
    64,
    { paths: 'Start > A > End', nodes: '<task id="A" ontime:calendar="Lab" />' },
  ],
  [
    'the agent takes the courier when the laboratory would be slower',
    20,
    {
      paths: 'Start > Way > A > End; Way > B > End',
      nodes: `<exclusiveGateway id="Way" ontime:control="agent" />${lab('A')}${task('B', '10 h', '20 h')}`,
    },
  ],
  [
    'a boundary timer counts from the token, on its own clock',
    5,
    {
      paths: 'Start > A > End1; T > B > End2',
      nodes: lab('A') + timer('boundaryEvent', 'T', wait('PT4H'), 'attachedToRef="A"') + task('B', '1 h', '1 h'),
    },
  ],
  [
    'a timer on the same calendar never beats a shorter task',
    66,
    {
      paths: 'Start > A > End1; T > B > End2',
      nodes:
        lab('A') +
        timer('boundaryEvent', 'T', wait('PT3H'), 'attachedToRef="A" ontime:calendar="Lab"') +
        task('B', '90 h', '90 h'),
    },
  ],
  ['a weekly board is just missed', 168, { paths: 'Start > T > End', nodes: board('T') }],
  [
    'a board on a calendar does not meet on a holiday',
    336,
    {
      paths: 'Start > T > End',
      nodes: board('T').replace('id="T"', 'id="T" ontime:calendar="Easter"').replace('TUE', 'FRI'),
    },
  ],
  ['the next board is a week after the last', 336, { paths: 'Start > T > U > End', nodes: board('T') + board('U') }],
])('%s', async (_, hours, drawn) => {
  const answers = [await answerOf(drawn, hours * HOUR), await answerOf(drawn, hours * HOUR - MINUTE)];
  expect(answers).toEqual(['consistent', 'inconsistent']);
});

describe('a limit', () => {
  const within = (attributes) => ({
    paths: 'Start > Sample > A > End',
    nodes: task('Sample', '10 min', '20 min') + lab('A'),
    limits: `<ontime:constraint id="Limit" ${attributes} />`,
  });

  test.each([
    ['from="A" fromPoint="start" to="A" toPoint="end" calendar="Lab" max="2 h"', 'consistent'],
    ['from="A" fromPoint="start" to="A" toPoint="end" calendar="Lab" max="119 min"', 'inconsistent'],
    ['from="Start" to="A" max="64 h 20 min"', 'consistent'],
    ['from="Start" to="A" max="64 h 19 min"', 'inconsistent'],
    ['from="Start" to="End" max="1 working day"', 'consistent'],
    ['from="Sample" to="A" toPoint="end" max="66 h"', 'consistent'],
    ['from="Sample" to="A" toPoint="end" max="3 h"', 'must-wait'],
    ['from="Sample" to="A" toPoint="end" max="119 min"', 'inconsistent'],
    ['from="Sample" to="A" min="21 days" max="28 days"', 'must-wait'],
    ['from="Sample" to="A" min="30 working days"', 'must-wait'],
  ])('%s is %s', async (attributes, answer) => {
    expect(await answerOf(within(attributes))).toBe(answer);
  });

  test('that keeps a sample fresh costs the wait over the weekend', async () => {
    const fresh = within('from="Sample" to="A" toPoint="end" max="3 h"');
    expect([await answerOf(fresh, 4100 * MINUTE), await answerOf(fresh, 4099 * MINUTE)]).toEqual([
      'must-wait',
      'inconsistent',
    ]);
  });
});

test('a limit in working days is not met by starting the work just before a weekend', async () => {
  const taking = (longest) => ({
    paths: 'Start > Biopsy > Pathology > End',
    nodes: task('Biopsy', '1 h', '1 h') + task('Pathology', '1 day', longest),
    limits: '<ontime:constraint id="Limit" from="Biopsy" to="Pathology" toPoint="end" max="3 working days" />',
  });
  expect([await answerOf(taking('3 days')), await answerOf(taking('4 days'))]).toEqual(['consistent', 'inconsistent']);
});

test.each([
  ['P2D', ['days-of-open-time']],
  ['1 week', ['days-of-open-time']],
  ['PT48H', []],
  ['2 working days', []],
])('a limit of %s on opening hours is reported as %j', async (max, codes) => {
  const limit = `<ontime:constraint id="Limit" from="A" to="A" fromPoint="start" toPoint="end" calendar="Lab" max="${max}" />`;
  const { diagnostics } = await readModel(
    definitions(
      `<process id="Process"><extensionElements>${CALENDARS}${limit}</extensionElements>${lab('A')}</process>`,
    ),
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test('a task is not held back until the weekend so that its timer cuts it off', async () => {
  const drawn = {
    paths: 'Start > A > Long > End1; T > End2',
    nodes: lab('A') + timer('boundaryEvent', 'T', wait('PT4H'), 'attachedToRef="A"') + task('Long', '400 h', '400 h'),
  };
  expect(await answerOf(drawn, 300 * HOUR)).toBe('inconsistent');
});
