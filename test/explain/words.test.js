import { readFileSync } from 'node:fs';
import {
  findCause,
  findMargins,
  findRepairs,
  findRules,
  plainText,
  simulate,
  uncertaintiesOf,
} from '../../src/explain/index.js';
import { definitions, flow, MINUTE } from '../support/bpmn-text.js';
import { AGENT, check, loop, pathway, process, row, split, task, timedOut } from './pathways.js';

const fixture = (name) => check(readFileSync(`fixtures/${name}.bpmn`));
const texts = (findings) => findings.map(({ text }) => plainText(text));
const told = ({ summary, detail }) => plainText([...summary, { kind: 'text', text: ' ' }, ...detail]).trim();
const causeOf = async (xml) => told(await findCause(await check(xml)));
const rulesOf = async (xml) => texts((await findRules(await check(xml))).rules);

describe('a failure', () => {
  test('is told as its worst run, with the few elements to blame', async () => {
    const cause = await findCause(await fixture('stroke-late-lab'));
    expect(told(cause)).toBe(
      '"Door to needle" (60 min) can be missed by 15 min. When "Bleeding risk?" is "unclear": ' +
        '"Triage" 10 min + "CT scan" 25 min + "Lab panel" 40 min = 75 min.',
    );
    expect(cause).toMatchObject({ kind: 'run', limit: 'DoorToNeedle', miss: 15 * MINUTE, minimal: true });
    expect(cause.blame).toEqual(['DoorToNeedle', 'LabPanel', 'Scan', 'Triage', 'Risk', 'ChooseTest']);
  });

  test('names the worst of several branches that miss', async () => {
    const xml = pathway([split('exclusive', 'G', [task('A', 35, 35), task('B', 50, 50), task('C', 40, 40)])], {
      max: 30,
    });
    expect(await causeOf(xml)).toBe(
      'The time limit of "Care" (30 min) can be missed by 20 min. When "G" leads to "B": "B" alone takes 50 min.',
    );
  });

  test('that is certain says so, and counts its assumptions', async () => {
    const xml = pathway([task('Consent'), split('exclusive', 'G', [task('A', 35, 35), task('B', 50, 50)], AGENT)], {
      max: 30,
    });
    expect(await causeOf(xml)).toBe(
      'The time limit of "Care" (30 min) is missed by 5 min, given 1 assumption. Even with your best choice at "G": "A" alone takes 35 min.',
    );
  });

  test('counts the rounds of a loop', async () => {
    expect(await causeOf(pathway([loop('Done', task('Dose', 5, 10), 2)], { max: 25 }))).toContain(
      'When "Done" is "again" twice: "Dose" 3 × 10 min = 30 min.',
    );
  });

  test('finds the task that ends just before its timer', async () => {
    const slowIfInTime = timedOut('Timer', { ...task('Lab', 10, 40) }, 30, task('Phone', 5, 5));
    expect(await causeOf(pathway([slowIfInTime], { max: 32 }))).toContain(
      'When "Timer" fires: "Lab" 30 min + "Phone" 5 min = 35 min.',
    );
  });

  test('settles each tie in the way that is worst', async () => {
    const inTime = row(timedOut('First', task('Lab', 10, 40), 30, task('Phone', 5, 5)));
    const thenLong = {
      ...inTime,
      xml: inTime.xml.replace(
        flow('Lab', inTime.last),
        row(task('Review', 20, 20)).xml + flow('Lab', 'Review') + flow('Review', inTime.last),
      ),
    };
    const late = (id) => timedOut(`${id}Timer`, task(id, 10, 30), 30, task(`${id}Call`, 5, 5));
    const checked = await check(pathway([late('X'), thenLong, late('Y')], { max: 100 }));
    expect(told(await findCause(checked))).toMatch(
      /can be missed by 20 min\. .*"Lab" finishes before its timer fires.* = 2 h\.$/,
    );
    expect((await simulate(checked)).duration).toBe(120 * MINUTE);
  });

  test('does not let you wait for an event that never comes', async () => {
    const cancelled = `<boundaryEvent id="Cancel" name="Cancel" attachedToRef="Plan"><messageEventDefinition/></boundaryEvent><endEvent id="Off"/>${flow('Cancel', 'Off')}`;
    const plan = task('Plan', 5, undefined, AGENT);
    const cause = await findCause(
      await check(pathway([{ ...plan, xml: plan.xml + cancelled }, task('Treat', 30, 30)], { max: 20 })),
    );
    expect([cause.kind, plainText(cause.detail)]).toEqual([
      'run',
      expect.stringContaining('"Plan" 5 min + "Treat" 30 min = 35 min.'),
    ]);
  });

  test('with a large conflict is told all the same', async () => {
    const stages = Array.from({ length: 20 }, (_, n) =>
      split('exclusive', `G${n}`, [task(`Quick${n}`, 1, 2), task(`Slow${n}`, 1, 5)]),
    );
    const checked = await check(pathway(stages, { max: 99 }));
    const cause = await findCause(checked, { thorough: true, timeout: Infinity });
    expect(told(cause)).toMatch(/can be missed by 1 min\. .* \+ 15 other steps \(75 min\) = 100 min\.$/);
    expect(cause.path.filter((id) => /^(Quick|Slow)\d+$/.test(id)).sort()).toEqual(
      stages.map((_, n) => `Slow${n}`).sort(),
    );
    expect((await simulate(checked, cause.scenario, { timeout: Infinity })).duration).toBe(100 * MINUTE);
  });

  test('describes what has no name, and the ends of a limit', async () => {
    const limits = [{ id: 'L', from: 'A', fromPoint: 'start', to: 'B', toPoint: 'end', max: 10 }];
    const xml = pathway([timedOut('T', task('A', 5, 20), 10, task('C', 1, 1)), task('B', 5, 5)], { limits }).replace(
      /name="[LT]"/g,
      '',
    );
    const checked = await check(xml);
    expect(told(await findCause(checked))).toMatch(
      /^The limit from the start of "A" to the end of "B" \(10 min\) .* When the timer on "A" fires/,
    );
    expect((await simulate(checked)).visits.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Timer on "A"', 'Merge after "A"']),
    );
  });

  test('names the task itself if its own start comes too early to tell', async () => {
    const limits = [{ id: 'Gap', from: 'Order', to: 'Scan', toPoint: 'end', min: 30, max: 35 }];
    expect(await causeOf(pathway([task('Order', 1, 1), task('Scan', 10, 30)], { limits }))).toContain(
      'but you have to start it before you know how long it takes.',
    );
  });

  test('says when the trouble is having to act before knowing', async () => {
    const limits = [
      { id: 'Premedication', from: 'Give', fromPoint: 'start', to: 'Scan', toPoint: 'end', min: 5, max: 10 },
    ];
    const xml = pathway([split('parallel', 'Both', [task('Scan', 10, 30), task('Give', 1, 1)])], { limits });
    expect(await causeOf(xml)).toBe(
      '"Premedication" (5–10 min) can be missed by 15 min. You could plan for "Scan" taking 10 min, or for 30 min, ' +
        'but you have to start "Give" before you know how long it takes.',
    );
  });

  test('says when a choice comes before the outcome that it depends on', async () => {
    const limits = [
      { id: 'AD', from: 'A', to: 'D', max: -1 },
      { id: 'BC', from: 'B', to: 'C', max: -1 },
    ];
    const gateway = (id, names, more) =>
      split(
        'exclusive',
        id,
        names.map((name) => task(name, 1, 1)),
        more,
      );
    const xml = pathway([gateway('Room', ['A', 'B'], AGENT), gateway('Result', ['C', 'D'])], { limits });
    expect(await causeOf(xml)).toContain(
      'Each outcome of "Result" alone could be met, but you have to choose at "Room" before you know which it is.',
    );
  });

  test('keeps its verdict and its limit when there is no time to explain it', async () => {
    const checked = await fixture('stroke-late-lab');
    const cause = await findCause(checked, { timeout: 0 });
    expect([cause.kind, told(cause), cause.blame[0]]).toEqual([
      'conflict',
      '"Door to needle" can be missed.',
      'DoorToNeedle',
    ]);
    expect(await findRepairs(checked, { timeout: 0 })).toEqual({
      repairs: [],
      avoiding: [],
      furtherCauses: [],
      complete: false,
    });
  });

  test('is no longer explained once its checker rejects', async () => {
    const stopped = () => Promise.reject(new Error('Cancelled'));
    const checked = { ...(await fixture('stroke-late-lab')), checker: { check: stopped, analyse: stopped } };
    await expect(findRepairs(checked)).rejects.toThrow('Cancelled');
  });

  test("keeps a user's name in a part of its own", async () => {
    const xml = pathway([task('A', 20, 20)], { max: 10 }).replace('name="A"', 'name="&lt;img src=x&gt;&#10;now"');
    expect((await findCause(await check(xml))).detail[0]).toEqual({
      kind: 'element',
      element: 'A',
      text: '<img src=x> now',
    });
  });
});

describe('repairs', () => {
  test('start with the best of each kind', async () => {
    const { repairs } = await findRepairs(await fixture('stroke-late-lab'));
    expect(texts(repairs).slice(0, 3)).toEqual([
      'Allow 75 min for "Door to needle"',
      'Keep "Lab panel" within 25 min',
      'Make "Which test?" your choice',
    ]);
    expect(repairs[1].edits).toEqual([{ element: 'LabPanel', range: { min: 20 * MINUTE, max: 25 * MINUTE } }]);
    expect(texts(repairs)).not.toContain('Make "Bleed on CT?" your choice');
  });

  test('of independent conflicts remove them all at once, and each is told', async () => {
    const over = (id, max) => ({ id: `Quick${id}`, from: id, fromPoint: 'start', to: id, toPoint: 'end', max });
    const checked = await check(
      pathway([task('A', 5, 20), task('B', 5, 30)], { limits: [over('A', 15), over('B', 10)] }),
    );
    const { repairs, furtherCauses } = await findRepairs(checked);
    expect(
      [await findCause(checked), ...furtherCauses].map(({ limit, miss }) => [limit, miss / MINUTE]).sort(),
    ).toEqual([
      ['QuickA', 5],
      ['QuickB', 20],
    ]);
    expect(repairs.map(({ kind, edits }) => [kind, ...edits.map(({ element }) => element).sort()])).toEqual([
      ['relax', 'QuickA', 'QuickB'],
      ['shorten', 'A', 'B'],
      ['control', 'A', 'B'],
    ]);
  });

  test('cover every process of a file', async () => {
    const xml = definitions(
      process('Ward', [task('A', 20, 20)], { max: 10 }) + process('Lab', [task('B', 40, 40)], { max: 10 }),
    );
    const { repairs, furtherCauses } = await findRepairs(await check(xml));
    expect(texts(repairs)).toEqual(['Allow 20 min for "Ward" and allow 40 min for "Lab"']);
    expect(furtherCauses.map(({ limit }) => limit)).toEqual(['Lab']);
  });

  test('hand over several gateways where one is not enough', async () => {
    const gateway = (id) => split('exclusive', id, [task(`${id}Fast`, 5, 5), task(`${id}Slow`, 30, 30)]);
    const { repairs } = await findRepairs(await check(pathway([gateway('G'), gateway('H')], { max: 20 })));
    expect(texts(repairs)).toContain('Make "H" and "G" your choice');
  });
});

describe('a consistent model', () => {
  const labs = split('exclusive', 'Which lab', [task('Fast lab', 5, 10), task('Slow lab', 20, 48)], AGENT);
  const spaced = (xml) => xml.replace(/(id|Ref)="[^"]*"/g, (attribute) => attribute.replaceAll(' ', ''));

  test('has a guaranteed duration and slack', async () => {
    const { durations, slack } = await findMargins(await fixture('stroke'));
    expect(texts([...durations, ...slack])).toEqual([
      '"Acute stroke" can always be finished within 50 min.',
      '"Door to needle" (60 min) has 15 min to spare.',
      '"Door to CT" (25 min) has 15 min to spare.',
    ]);
  });

  test('has slack on the longest wait before a join, and counts the assumptions of its duration', async () => {
    const both = split('parallel', 'Both', [task('A', 5, 10), task('B', 5, 12)]);
    const xml = pathway([task('Consent'), both], { max: 12 }).replace(
      flow('A', 'BothJoin'),
      flow('A', 'BothJoin', 'ontime:max="PT10M"'),
    );
    const { durations, slack } = await findMargins(await check(xml));
    expect(slack).toMatchObject([
      { limit: 'Care', milliseconds: 0 },
      { limit: 'A_BothJoin', milliseconds: 3 * MINUTE },
    ]);
    expect(texts(durations)).toEqual([
      '"Care" needs up to 12 min, and more once every step has a time, given 2 assumptions.',
    ]);
  });

  test('tells a limit that can be avoided from one that can be waited for', async () => {
    const limits = [
      { id: 'Rest', from: 'T', to: 'U', min: 5 },
      { id: 'Rush', from: 'U', to: 'A', max: 5 },
    ];
    const xml = pathway(
      [task('T', 1, 2), task('U', 1, 2), split('exclusive', 'G', [task('A', 1, 1), task('B', 1, 1)], AGENT)],
      { limits },
    );
    expect(texts((await findMargins(await check(xml))).slack)).toEqual([
      '"Rush" (5 min) can always be met: you can choose so that it never applies.',
      '"Rest" (at least 5 min) could be as long as you like: you can wait.',
    ]);
  });

  test('says so if its run may not be the worst', async () => {
    const checked = await fixture('stroke');
    expect((await simulate(checked)).complete).toBe(true);
    const { complete, summary } = await simulate(checked, {}, { timeout: 0 });
    expect([complete, plainText(summary)]).toEqual([false, expect.stringContaining('other runs may be worse')]);
  });

  test('is not simulated with no branch of an inclusive gateway', async () => {
    const checked = await check(pathway([split('inclusive', 'Tests', [task('B', 1, 1), task('A', 1, 1)])]));
    expect(uncertaintiesOf(checked).outcomes[0].branches.map(({ name }) => name)).toEqual(['B', 'A']);
    await expect(simulate(checked, { outcomes: { Tests: [[]] } })).rejects.toThrow('It takes at least one');
  });

  test('has a rule with a threshold', async () => {
    expect(await rulesOf(spaced(pathway([task('Triage', 5, 20), labs], { max: 60 })))).toEqual([
      'At "Which lab", take "Fast lab" if "Triage" ends more than 12 min after "CareStart"; otherwise "Slow lab" works too.',
    ]);
  });

  test.each([
    [68, 'any branch works'],
    [52, 'take "Fast lab"'],
  ])('has no threshold that is never passed, or always: %d min', async (max, rule) => {
    expect(await rulesOf(spaced(pathway([task('Triage', 5, 20), labs], { max })))).toEqual([
      `At "Which lab", ${rule}.`,
    ]);
  });

  test('has no rule that reads the run if all is decided beforehand', async () => {
    const checked = await check(readFileSync('fixtures/stroke.bpmn'), { decisions: 'offline' });
    expect(texts((await findRules(checked)).rules)).toEqual(['At "Which test?", take "Bedside clotting test".']);
  });

  test('has rules that hold together', async () => {
    expect(texts((await findRules(await fixture('haematology'))).rules)).toEqual([
      'At "Which lab?", any branch works.',
      'At "Which ICU?", take "Admit to ICU 1" if you took "Blood test in Lab 1"; otherwise "Admit to ICU 2" works too.',
    ]);
  });

  test('is simulated with a strategy that reacts to what has happened', async () => {
    const limits = [
      { id: 'Early', from: 'T', fromPoint: 'start', to: 'A', max: 5 },
      { id: 'Late', from: 'T', fromPoint: 'start', to: 'B', min: 5 },
    ];
    const checked = await check(
      pathway([task('T', 1, 9), split('exclusive', 'G', [task('A', 1, 1), task('B', 1, 1)], AGENT)], { limits }),
    );
    const { choices, path } = await simulate(checked, { durations: { T: 7 * MINUTE } });
    expect(choices).toMatchObject([{ element: 'G', by: 'agent', time: 7 * MINUTE, taken: ['G_B'] }]);
    expect(path).toEqual(expect.arrayContaining(['T', 'G_B', 'B']));
    expect(path).not.toContain('A');
  });
});
