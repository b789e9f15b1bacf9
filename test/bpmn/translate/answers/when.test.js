import {
  call,
  event,
  gateway,
  handler,
  limit,
  model,
  on,
  pool,
  scope,
  startOn,
  sub,
  task,
  timer,
} from '../../../support/models.js';
import { notesOf, shortestDeadline, translated, verdictOf } from '../../../support/verdicts.js';

const when = (text, more) => ({
  when: text.split(' ').map((word) => ({ flow: word.replace('!', ''), taken: !word.startsWith('!') })),
  ...more,
});
const fixed = (time) => task(time, time);

/** A or B, and later C or D. Untied, the longest run is A and D with 30. Tied, both runs take 20. */
const FIRST = 'Xor1 > A > XorJ; Xor1 > B > XorJ';
const SECOND = 'Xor2 > C > XorK; Xor2 > D > XorK';
const TASKS = { A: fixed(15), B: fixed(5), C: fixed(5), D: fixed(15) };
const TIE = { Xor2_C: when('Xor1_A'), Xor2_D: when('Xor1_B') };
const twice = (paths, nodes = {}, flows = {}) =>
  scope(`${FIRST}; ${SECOND}; ${paths}`, { ...TASKS, ...nodes }, { ...TIE, ...flows });
const IN_A_ROW = 'Start > Xor1; XorJ > Xor2; XorK > End';

describe('a gateway that repeats an answer', () => {
  test('takes only the branch that goes with it, and needs no letter of its own', () => {
    const drawn = model(twice(IN_A_ROW));
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([20, []]);
    expect(translated(drawn).units[0].choices.map(({ element }) => element)).toEqual(['Xor1']);
  });

  test.each([
    ['environment', 30],
    ['agent', 20],
  ])('leaves the open branches to the %s', (control, deadline) => {
    expect(shortestDeadline(model(twice(IN_A_ROW, { Xor2: gateway('exclusive', control) }, { Xor2_D: {} })))).toBe(
      deadline,
    );
  });

  test('is an error in a run in which no branch is open, which the message names', () => {
    const drawn = model(twice(IN_A_ROW, {}, { Xor2_D: when('Xor1_A') }));
    expect(translated(drawn).diagnostics).toMatchObject([
      { code: 'no-branch', message: expect.stringMatching(/^When "Xor1" leads to "B", no branch of "Xor2" can/) },
    ]);
  });

  test('is an error if it comes before that answer, or if two wait for each other', () => {
    expect(notesOf(model(twice('Start > Xor2; XorK > Xor1; XorJ > End', {}, { Xor2_D: {} })))).toContain(
      'answer-comes-later Xor2',
    );
    const both = twice('Start > And > Xor1; And > Xor2', {}, { Xor2_D: {}, Xor1_A: when('Xor2_C') });
    expect(notesOf(model(both)).join()).toMatch(/answer-comes-later/);
  });

  test('does not await an event behind a closed flow', () => {
    const nodes = { ...TASKS, Soon: timer(5), Late: timer(15) };
    const paths = `Start > Xor1; ${FIRST}; XorJ > Race > Soon; Race > Late`;
    expect(
      shortestDeadline(
        model(
          scope(paths, { A: fixed(1), B: fixed(2), Soon: nodes.Soon, Late: nodes.Late }, { Race_Soon: when('Xor1_B') }),
        ),
      ),
    ).toBe(16);
  });

  test('follows a race that a boundary event has decided', () => {
    const nodes = { Lab: task(1, 20), Late: on('Lab', timer(10)), C: fixed(1), D: fixed(8) };
    const flows = { Xor2_C: when('Late_XorJ'), Xor2_D: when('!Late_XorJ') };
    const paths = `Start > Lab > XorJ; Late > XorJ > Xor2; ${SECOND}`;
    expect(shortestDeadline(model(scope(paths, { ...nodes, D: fixed(0), C: fixed(8) }, flows)))).toBe(18);
  });
});

describe('on parallel branches', () => {
  test.each([
    ['Start > And > Wait > Xor1; And > Xor2', 25],
    ['Start > And > Wait > Xor2; And > Xor1', 25],
  ])('the gateway waits for the answer, and the answer for nothing: %s', (paths, deadline) => {
    expect(shortestDeadline(model(twice(paths, { Wait: task(0, 10), A: fixed(1), B: fixed(1) })))).toBe(deadline);
  });

  test('a flow is settled as not taken when the token turns away before it', () => {
    const paths = `Start > And > Wait > Xor0 > Slow > Xor1; Xor0 > End; ${FIRST}; And > Xor2; ${SECOND}`;
    const nodes = { Wait: fixed(4), Slow: fixed(3), A: fixed(0), B: fixed(0), C: fixed(0), D: fixed(15) };
    const drawn = (limits) =>
      model(scope(paths, nodes, { Xor2_C: when('Xor1_A'), Xor2_D: when('!Xor1_A') }), { limits });
    const unlessSlow = { when: [{ flow: 'Xor0_End', taken: true }] };
    expect(shortestDeadline(drawn([]))).toBe(22);
    expect([3, 4].map((max) => verdictOf(drawn([limit('Start', 'D', { max }, unlessSlow)])))).toEqual([
      'inconsistent',
      'consistent',
    ]);
  });

  test('or when it is cut off', () => {
    const inner = scope(`StartI > Slow > Xor1; ${FIRST}`, { Slow: task(1, 30), A: fixed(0), B: fixed(0) });
    const nodes = { Sub: sub(inner), Late: on('Sub', timer(10)), C: fixed(0), D: fixed(15) };
    const flows = { Xor2_C: when('Xor1_A'), Xor2_D: when('!Xor1_A') };
    expect(shortestDeadline(model(scope(`Start > And > Sub; And > Xor2; ${SECOND}; Late > End`, nodes, flows)))).toBe(
      25,
    );
  });

  test('each of two tokens keeps its own answer', () => {
    expect(
      shortestDeadline(
        model(twice('Start > And > P > Xor1; And > Q > Xor1; XorJ > Xor2', { P: fixed(0), Q: fixed(0) })),
      ),
    ).toBe(20);
  });

  test('an answer that an event sub-process may still give leaves the verdict unknown', () => {
    const inner = scope(`StartI > Xor1; ${FIRST}`, { StartI: startOn(timer(1), false), A: fixed(1), B: fixed(1) });
    const nodes = { Handler: handler(inner), Wait: fixed(5), C: fixed(1), D: fixed(1) };
    const drawn = model(scope(`Start > Wait > Xor2; ${SECOND}`, nodes, { Xor2_C: when('Xor1_A') }), {
      within: { max: 50 },
    });
    expect([verdictOf(drawn), notesOf(drawn)]).toEqual(['unknown', ['answer-unsettled Xor2']]);
  });
});

describe('in a loop', () => {
  const AGAIN = { XorL_XorM: { maxRepeats: 2 } };

  test('each round has its own answer', () => {
    const drawn = model(twice('Start > XorM > Xor1; XorJ > Xor2; XorK > XorL > XorM; XorL > End', {}, AGAIN));
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([60, []]);
  });

  test('the last round counts after it', () => {
    const drawn = model(twice('Start > XorM > Xor1; XorJ > XorL > XorM; XorL > Xor2', {}, AGAIN));
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([50, []]);
  });

  test('a gateway before the question follows the round before', () => {
    const flows = { ...AGAIN, Xor2_D: when('!Xor1_A') };
    const drawn = model(twice('Start > XorM > Xor2; XorK > Xor1; XorJ > XorL > XorM; XorL > End', {}, flows));
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([15 + 20 + 20 + 15, []]);
  });

  test('the answer that would go round too often is left out of the last round', () => {
    const flows = { XorL_XorM: when('Xor1_A', { maxRepeats: 2 }), XorL_End: when('Xor1_B') };
    const drawn = model(
      scope(`Start > XorM > Xor1; ${FIRST}; XorJ > XorL > XorM; XorL > End`, { A: fixed(15), B: fixed(5) }, flows),
    );
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([35, []]);
  });

  test('an answer from before the loop that never lets it end is reported', () => {
    const flows = { XorL_C: when('Xor1_A', { maxRepeats: 2 }), XorL_End: when('Xor1_B') };
    const nodes = { A: fixed(15), B: fixed(5), C: fixed(5) };
    const drawn = model(scope(`Start > Xor1; ${FIRST}; XorJ > C > XorL > C; XorL > End`, nodes, flows));
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([30, ['endless-loop XorL_C']]);
  });

  test('an answer that is kept from an earlier round is an assumption', () => {
    const paths = 'Start > XorM > Xor0 > Xor1; Xor0 > XorJ > Xor2; XorK > XorL > XorM; XorL > End';
    expect(notesOf(model(twice(paths, {}, { ...AGAIN, Xor2_D: when('!Xor1_A') })))).toEqual(['answer-round Xor2']);
  });

  test('so are the rounds of two loops side by side', () => {
    const paths =
      'Start > And > XorM > Xor1; XorJ > XorL > XorM; XorL > End; And > XorN > Xor2; XorK > XorO > XorN; XorO > End';
    expect(notesOf(model(twice(paths, {}, { ...AGAIN, XorO_XorN: { maxRepeats: 1 } })))).toEqual(['answer-round Xor2']);
  });
});

describe('across processes', () => {
  const [send, receive] = [event('throw', 'message'), event('catch', 'message')];
  const ward = (paths = 'Start > Xor1', flows = {}) =>
    scope(
      `${paths}; Xor1 > Order > Result > XorJ; Xor1 > B > XorJ`,
      { Order: send, Result: receive, B: fixed(5) },
      flows,
    );
  const lab = (flows, paths = 'StartL > Xor2', nodes = {}) =>
    pool(
      'Lab',
      scope(
        `${paths}; Xor2 > Ordered > Test > Answer > XorK; Xor2 > XorK`,
        { Ordered: receive, Test: task(10, 30), Answer: send, ...nodes },
        flows,
      ),
    );
  const messages = ['Order > Ordered', 'Answer > Result'];
  const POOL_TIE = { Xor2_Ordered: when('Xor1_Order'), Xor2_XorK: when('Xor1_B') };

  test('pools that draw the same choice are told so, and once tied their messages are paired', () => {
    expect(notesOf(model(ward(), { others: [lab({})], messages }))).toEqual(
      expect.arrayContaining(['messages-unpaired Answer_Result', 'same-answer Xor2']),
    );
    const tied = model(ward(), { others: [lab(POOL_TIE)], messages });
    expect([shortestDeadline(tied), notesOf(tied)]).toEqual([30, ['pools-start-together Lab']]);
  });

  test('a pool that each round starts anew follows that round', () => {
    const looping = ward('Start > XorM > Call > Xor1; XorJ > XorL > XorM; XorL > End', {
      XorL_XorM: { maxRepeats: 1 },
    });
    looping.nodes.find(({ id }) => id === 'Call').range = { min: 1, max: 1 };
    const others = [lab(POOL_TIE, undefined, { StartL: event('start', 'message') })];
    const drawn = model(looping, { others, messages: [...messages, 'Call > StartL'] });
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([62, []]);
  });

  test('a gateway waits for the answer of a pool that it has started', () => {
    const first = scope(`StartL > Test > Xor1; ${FIRST}`, {
      StartL: event('start', 'message'),
      Test: task(10, 30),
      A: fixed(0),
      B: fixed(0),
    });
    const second = scope(`Start > Order > Xor2; ${SECOND}`, { Order: send, C: fixed(5), D: fixed(15) }, TIE);
    const drawn = model(second, { others: [pool('Lab', first)], messages: ['Order > StartL'] });
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([45, []]);
  });

  test('a run with no open branch is an error, although no message is sent in it', () => {
    const drawn = model(ward(), { others: [lab({ ...POOL_TIE, Xor2_Ordered: when('Xor1_B') })], messages });
    expect([verdictOf(drawn), notesOf(drawn)]).toEqual(['invalid', ['no-branch Xor2']]);
  });

  test('a called process follows its caller, and goes any way for another caller', () => {
    const called = pool('Called', scope(`StartC > Xor2; ${SECOND}`, { C: fixed(5), D: fixed(15) }, TIE));
    const caller = scope(`Start > Xor1; ${FIRST}; XorJ > Call`, { A: fixed(15), B: fixed(5), Call: call('Called') });
    const drawn = model(caller, { others: [called] });
    expect([shortestDeadline(drawn), notesOf(drawn)]).toEqual([20, []]);
    const other = pool('Other', scope('StartO > Again', { Again: call('Called') }));
    expect(notesOf(model(caller, { others: [called, other] }))).toEqual(['answer-out-of-reach Xor2']);
  });
});

describe('a tie is suggested', () => {
  const named = (name) => ({ ...gateway('exclusive'), name });
  const notesFor = (first, second, paths = IN_A_ROW) =>
    notesOf(model(scope(`${FIRST}; ${SECOND}; ${paths}`, { ...TASKS, Xor1: named(first), Xor2: named(second) })));

  test('for two gateways of one name that a run passes both', () => {
    expect(notesFor('Allergic?', 'allergic')).toEqual(['same-answer Xor2']);
    expect(notesFor('Allergic?', 'Allergic?', 'Start > Xor0 > Xor1; Xor0 > Xor2')).toEqual([]);
    expect(notesFor('Exclusive Gateway', 'Exclusive Gateway')).toEqual([]);
  });

  test('but not once they are tied', () => {
    expect(notesOf(model(twice(IN_A_ROW, { Xor1: named('Allergic?'), Xor2: named('Allergic?') })))).toEqual([]);
  });
});
