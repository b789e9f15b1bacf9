/** What a verdict says about holding back, stalling, uncertain waits and avoided limits. */
import { localChecker } from '../../src/check/local-checker.js';
import { checkModel, findCause, findLimitResults, findRepairs, findRules, plainText } from '../../src/explain/index.js';
import { applyEdits } from '../../src/explain/repair/edits.js';
import { headingIn } from '../../src/pipeline/report/heading.js';
import { check, doses, GAP, named, notesOf, texts, timedOut } from '../support/minute-models.js';
import { event, gateway, handler, model, on, ownTask, scope, startOn, sub, task, timer } from '../support/models.js';

describe('holding back', () => {
  test('is an assumption on the step, which says until when', async () => {
    const checked = await check(model(doses(), { limits: [GAP] }));
    expect(plainText(checked.summary)).toBe('"Gap" can be met if you hold "Second" back, given 1 assumption.');
    expect(checked.diagnostics).toMatchObject([
      {
        code: 'must-wait',
        elements: ['Second'],
        message: expect.stringMatching(
          /^"Second" has to be held back until 60 min after the end of "First"\. An engine/,
        ),
      },
    ]);
  });

  test('is none once the wait is drawn, and a rule says how long to take', async () => {
    const wait = { First_Second: { delay: { min: 0, max: 90 }, control: 'agent' } };
    const checked = await check(model(doses(wait), { limits: [GAP] }));
    expect([checked.verdict, notesOf(checked)]).toEqual(['consistent', []]);
    expect(texts((await findRules(checked)).timings)).toEqual(['Let the wait from "First" to "Second" take 60 min.']);
  });

  test('is needed to thaw just in time', async () => {
    const paths = 'Start > And > Thaw > AndJoin > Give; And > Prepare > AndJoin';
    const drawn = scope(paths, { Thaw: task(5, 5), Prepare: task(30, 35), Give: task(1, 1) });
    const checked = await check(model(drawn, { limits: [named('Fresh', 'Thaw', 'Give', { max: 10 })] }));
    expect([checked.verdict, notesOf(checked)]).toEqual(['consistent', ['must-wait Thaw']]);
  });

  test('is needed to see the outcome on another branch before choosing', async () => {
    const paths = 'Start > And > Lab > Xor > Yes; Xor > No; And > Pick > Left; Pick > Right';
    const tasks = Object.fromEntries(['Lab', 'Yes', 'No', 'Left', 'Right'].map((id) => [id, task(5, 5)]));
    const never = (to, flow) => named(`No${to}`, 'Start', to, { max: -1 }, { when: [{ flow, taken: true }] });
    const limits = [never('Left', 'Xor_Yes'), never('Right', 'Xor_No')];
    const checked = await check(model(scope(paths, { ...tasks, Pick: gateway('exclusive', 'agent') }), { limits }));
    expect([checked.verdict, notesOf(checked)]).toEqual(['consistent', expect.arrayContaining(['must-wait Pick'])]);
  });

  test('is needed to last until an event sub-process starts', async () => {
    const reminder = handler(scope('Start1 > B', { Start1: startOn(timer(3), false), B: task(1, 1) }));
    const checked = await check(model(scope('Start > A > End', { A: task(1, 1), reminder }), { within: { min: 4 } }));
    expect([checked.verdict, notesOf(checked)]).toEqual(['consistent', ['must-wait A']]);
  });

  test('is allowed within the reach of a timer that cannot fire, but not beyond it', async () => {
    const verdicts = [];
    for (const wait of [71, 70])
      verdicts.push((await check(model(timedOut(doses(), wait), { limits: [GAP] }))).verdict);
    expect(verdicts).toEqual(['consistent', 'inconsistent']);
  });

  test.each([
    ['a timer that can fire', timer(100), task(1, 200)],
    ['a message', event('catch', 'message'), task(1, 1)],
  ])('is ruled out under %s, until a repair grants the wait', async (_, trigger, Rest) => {
    const contents = scope('Start1 > First > Second > Rest', { First: task(1, 5), Second: task(1, 5), Rest });
    const drawn = scope('Start > Care > End; Late > EndLate', { Care: sub(contents), Late: on('Care', trigger) });
    const checked = await check(model(drawn, { limits: [GAP] }));
    expect(plainText((await findCause(checked)).detail)).toContain('"Second" is not held back');
    const granted = (await findRepairs(checked)).repairs.find(({ kind }) => kind === 'lengthen');
    expect(plainText(granted.text)).toBe('Wait 60 min before "Second"');
    const repaired = await checkModel(applyEdits(checked.model, granted.edits), localChecker());
    expect([repaired.verdict, notesOf(repaired)]).toEqual(['consistent', []]);
  });
});

describe('stalling', () => {
  const NEEDLE = { limits: [named('Needle', 'Start', 'Give', { max: 60 })] };
  const care = (Before) => scope('Start1 > Before > Scan > Give', { Before, Scan: task(70, 80), Give: task(5, 5) });

  test.each([
    ['on a flow', timedOut(care(task(0, 0)), 1440)],
    ['in an untimed step', timedOut(care(task()), 1440)],
    ['by stretching a range', timedOut(care(ownTask(0, 2000)), 1440)],
    ['by stretching a range where the timer can fire anyway', timedOut(care(ownTask(0, 2000)), 75)],
    [
      'until a terminate end',
      scope('Start > And > Scan > Give; And > Stay > Stop', {
        Scan: task(70, 80),
        Give: task(5, 5),
        Stay: task(75, 900),
        Stop: event('end', 'terminate'),
      }),
    ],
  ])('%s meets no limit', async (_, drawn) => {
    const checked = await check(model(drawn, NEEDLE));
    expect([checked.verdict, (await findCause(checked)).limit]).toEqual(['inconsistent', 'Needle']);
  });

  test.each([
    ['a message', event('catch', 'message')],
    ['a timer', timer(26)],
  ])('at the end of a sub-process in which %s could still come meets no deadline', async (_, trigger) => {
    const side = handler(scope('Start2 > B', { Start2: startOn(trigger, false), B: task(9, 9) }));
    const Care = sub(scope('Start1 > A', { A: task(10, 40), side }));
    const drawn = scope('Start > Care > Slow; Late > End', { Care, Late: on('Care', timer(30)), Slow: task(120, 120) });
    expect((await check(model(drawn, { within: { max: 100 } }))).verdict).toBe('inconsistent');
  });

  test('by stretching a range until the timer fires meets no minimum', async () => {
    const Care = sub(scope('Start1 > A > B', { A: task(0, 20), B: ownTask(1, 30) }));
    const drawn = scope('Start > Care; Late > Slow', { Care, Late: on('Care', timer(20)), Slow: task(60, 60) });
    const limits = [named('Long', 'Care', 'Process', { min: 50 }, { fromPoint: 'start', toPoint: 'end' })];
    expect((await check(model(drawn, { limits }))).verdict).toBe('inconsistent');
  });

  test('until a reminder ends the case meets no deadline', async () => {
    const drawn = scope('Start > Care > Slow > End; Remind > Stop', {
      Care: sub(scope('Start1 > A', { A: task(5, 10) })),
      Remind: on('Care', timer(20), false),
      Stop: event('end', 'terminate'),
      Slow: task(120, 120),
    });
    expect((await check(model(drawn, { within: { max: 30 } }))).verdict).toBe('inconsistent');
  });

  test('is no repair: a timer that cuts the step off sooner stands apart', async () => {
    const { repairs, avoiding } = await findRepairs(await check(model(timedOut(care(task(0, 0)), 76), NEEDLE)));
    expect(repairs.flatMap(({ edits }) => edits.map(({ element }) => element))).not.toContain('Late');
    expect(avoiding.map(({ consequence }) => plainText(consequence))).toContainEqual(
      expect.stringMatching(/^"Give" is not done whenever .* since the work is cut off first\.$/),
    );
  });
});

describe('a waiting list of 7 to 21 against a limit of 14', () => {
  const referral = (control) =>
    model(scope('Start > Visit', { Visit: task(1, 1) }, { Start_Visit: { delay: { min: 7, max: 21 }, control } }), {
      limits: [named('Seen', 'Start', 'Visit', { max: 14 })],
    });

  test.each([
    ['environment', 'inconsistent', []],
    ['agent', 'consistent', []],
    [undefined, 'consistent', ['wait-taken-as-yours Start_Visit']],
  ])('with control %s is %s', async (control, verdict, notes) => {
    const checked = await check(referral(control));
    expect([checked.verdict, notesOf(checked)]).toEqual([verdict, notes]);
  });

  test('is an assumption on a gateway too, but not where the limit holds either way', async () => {
    const drawn = scope('Start > Board > Visit', {
      Board: { ...gateway('exclusive'), range: { min: 7, max: 21 } },
      Visit: task(1, 1),
    });
    const within = async (max) =>
      notesOf(await check(model(drawn, { limits: [named('Seen', 'Start', 'Visit', { max })] })));
    expect([await within(14), await within(21)]).toEqual([['wait-taken-as-yours Board'], []]);
  });

  test('is named where a join fails only because it is yours, and not where the limits fail anyway', async () => {
    const paths = 'Start > And > Thaw > AndJoin > Give; And > Prepare > AndJoin';
    const steps = { Thaw: task(1, 1), Prepare: task(5, 30), Give: task(1, 1) };
    const drawn = scope(paths, steps, { Thaw_AndJoin: { delay: { min: 2, max: 10 } } });
    const given = async (max) =>
      check(
        model(drawn, {
          limits: [named('Thawed', 'Start', 'Thaw', { max: 0 }), named('Given', 'Start', 'Give', { max })],
        }),
      );
    const [late, impossible] = [await given(30), await given(29)];
    expect([late.verdict, notesOf(late)]).toEqual(['inconsistent', ['wait-taken-as-yours Thaw_AndJoin']]);
    expect([impossible.verdict, notesOf(impossible)]).toEqual(['inconsistent', []]);
  });
});

describe('avoiding a limit', () => {
  const pathway = (Cancer, more) =>
    model(scope('Start > Biopsy > Cancer > Treat; Cancer > End', { Biopsy: task(3, 70), Cancer, Treat: task(9, 9) }), {
      limits: [named('Treated', 'Start', 'Treat', { max: 62 })],
      ...more,
    });

  test('is said in the verdict', async () => {
    const checked = await check(pathway(gateway('exclusive', 'agent')));
    expect([checked.verdict, notesOf(checked)]).toEqual(['consistent', ['limit-avoided Treated']]);
    expect(plainText(checked.summary)).toBe(
      '"Treated" (62 min) holds only because "Treat" is not done whenever it would start more than 62 min after "Start".',
    );
    expect((await findLimitResults(checked)).results).toMatchObject([{ limit: 'Treated', status: 'avoided' }]);
  });

  test('is no warning where the limit could be met as well', async () => {
    const limits = [named('Treated', 'Start', 'Treat', { max: 70 })];
    expect(notesOf(await check(pathway(gateway('exclusive', 'agent'), { limits })))).toEqual([]);
  });

  test.each([
    ['inside', 'Treat', 62, ['limit-avoided Treated']],
    ['after', 'Home', 62, ['limit-avoided Treated']],
    ['inside', 'Treat', 70, []],
  ])(
    'by a slow branch that runs into a timer is said too: a limit %s the work, to %s within %d',
    async (_, to, max, notes) => {
      const work = scope('Start1 > Biopsy > Way > Xor > Treat; Way > Slow > Xor', {
        Biopsy: task(3, 70),
        Way: gateway('exclusive', 'agent'),
        Slow: task(200, 200),
        Treat: task(9, 9),
      });
      const process = scope('Start > Care > Home; Late > End', {
        Care: sub(work),
        Late: on('Care', timer(100)),
        Home: task(1, 1),
      });
      const checked = await check(model(process, { limits: [named('Treated', 'Start', to, { max })] }));
      expect([checked.verdict, notesOf(checked)]).toEqual(['consistent', notes]);
      expect(checked.avoided.flatMap(({ avoidedAt }) => avoidedAt)).toEqual(notes.map(() => 'Way'));
    },
  );

  test.each([
    ['that limit', {}],
    ['another limit', { limits: [named('Treated', 'Start', 'Treat', { max: 70 })], within: { max: 75 } }],
  ])('is no repair for %s', async (_, more) => {
    const { repairs, avoiding } = await findRepairs(await check(pathway(gateway('exclusive'), more)));
    expect(texts(repairs)).not.toContain('Make "Cancer" your choice');
    expect(texts(avoiding)).toEqual(['Make "Cancer" your choice']);
    expect(plainText(avoiding[0].consequence)).toMatch(/^"Treat" is not done/);
  });

  test('is not even mentioned for a gateway that is marked as the environment’s', async () => {
    const { repairs, avoiding } = await findRepairs(
      await check(pathway({ ...gateway('exclusive'), isControlStated: true })),
    );
    expect(texts([...repairs, ...avoiding]).join()).not.toContain('Cancer');
  });
});

test('a model none of whose limits applies is not called on time', async () => {
  const drawn = scope('Start > Xor > Left; Xor > Right', { Left: task(5, 5), Right: task(5, 5) });
  const [across, real] = [named('Across', 'Left', 'Right', { max: 1 }), named('Real', 'Start', 'Left', { max: 9 })];
  const checked = await check(model(drawn, { limits: [across] }));
  expect(plainText(checked.summary)).toBe('"Across" never applies, so there is nothing to check.');
  expect(headingIn({ checked })).toBe('no-limits');
  expect(headingIn({ checked: await check(model(drawn, { limits: [across, real] })) })).toBe('consistent');
});
