import { writeBaseline } from '../../../src/batch/baseline/baseline-file.js';
import { judgeFailures } from '../../../src/batch/baseline/judge.js';
import { checkSource } from '../../../src/pipeline/check/check-source.js';
import { stoppedReport } from '../../../src/pipeline/report/verdict-report.js';
import { seeded } from '../../support/random.js';
import { seedsUpTo } from '../../support/seeds.js';
import { ASSUMING, LATE, ON_TIME, row, withTarget } from '../models.js';
import { marginsOf, randomRow } from '../random-rows.js';

const reportOn = (text, options) => checkSource({ path: 'a.bpmn', text }, { measure: 'misses', ...options });
const listed = (report, strict = false) => judgeFailures(report, [], strict).updated;
const states = ({ failures }) =>
  Object.fromEntries(failures.map(({ element, code, state }) => [element ?? code, state]));

test('on random rows of tasks, each limit is judged as sums of minutes say', async () => {
  const seen = new Set();
  for (const seed of seedsUpTo(25)) {
    const random = seeded(seed);
    const { before, after, limits } = randomRow(random);
    const [was, is] = [before, after].map((tasks) => marginsOf(tasks, limits));
    const expected = {};
    for (const id of Object.keys(limits)) {
      if (is[id] >= 0 && was[id] < 0) expected[id] = 'mended';
      else if (is[id] < 0 && was[id] >= 0) expected[id] = 'new';
      else if (is[id] < 0) expected[id] = ['worse', 'known', 'better'][1 + Math.sign(is[id] - was[id])];
    }
    const known = listed(await reportOn(row(before, limits)));
    const judgement = judgeFailures(
      await reportOn(row(after, limits, random.shuffle), { explain: seed % 4 === 0 }),
      known,
      false,
    );
    expect([seed, states(judgement)]).toEqual([seed, expected]);

    const accepted = Object.keys(limits).filter((id) => was[id] < 0 && is[id] < 0);
    expect(Object.fromEntries(judgement.pruned.map(({ element, miss }) => [element, miss]))).toEqual(
      Object.fromEntries(accepted.map((id) => [id, -Math.max(was[id], is[id])])),
    );
    const asText = (failures) => writeBaseline({ known: new Map([['a', failures]]) });
    expect(asText(judgement.updated)).toBe(asText(listed(await reportOn(row(after, limits)))));
    for (const state of Object.values(expected)) seen.add(state);
  }
  expect(seen.size).toBe(5);
});

test('each of two conflicts of limits is measured by itself', async () => {
  const conflicts = (least, shortest = 5) =>
    reportOn(
      row(
        { A: [5, 90, 'agent'], B: [shortest, 90, 'agent'] },
        {
          QuickA: ['A', 'A', { max: 20 }],
          SlowA: ['A', 'A', { min: 80 }],
          QuickB: ['B', 'B', { max: 20 }],
          SlowB: ['B', 'B', { min: least }],
        },
      ),
    );
  const known = listed(await conflicts(30));
  const larger = judgeFailures(await conflicts(35), known, false);
  expect(states(larger)).toEqual({ QuickA: 'known', SlowA: 'known', QuickB: 'worse', SlowB: 'worse' });
  expect(larger.failures.at(-1).text).toMatch(/falls short by 15 min. The baseline has 10 min.$/);
  expect(states(judgeFailures(await conflicts(30, 21), known, false))).toMatchObject({
    QuickB: 'worse',
    SlowB: 'mended',
  });
});

test.each([
  ['no verdict', () => stoppedReport('a.bpmn', 'out-of-time', ''), { 'out-of-time': 'new' }],
  ['an error', () => reportOn(LATE.slice(0, 300)), { 'bad-xml': 'new' }],
  ['a check that had to go without measuring', () => reportOn(LATE, { measure: undefined }), { Care: 'new' }],
  ['no time to measure', () => reportOn(LATE, { explainTimeout: 0 }), { Care: 'new' }],
])('a known miss does not excuse %s, and is not mended by it', async (_, report, expected) => {
  const known = listed(await reportOn(LATE));
  const judgement = judgeFailures(await report(), known, false);
  expect(states(judgement)).toEqual(expected);
  expect(judgement.pruned).toEqual(known);
});

test('an unknown verdict can be known, but a fault of the run cannot', () => {
  const slow = stoppedReport('a.bpmn', 'out-of-time', '');
  expect(states(judgeFailures(slow, listed(slow), false))).toEqual({ 'out-of-time': 'known' });
  const lost = stoppedReport('a.bpmn', 'lost-job', '');
  expect(states(judgeFailures(lost, [{ code: 'lost-job', text: '' }], false))).toEqual({ 'lost-job': 'new' });
  expect(judgeFailures(lost, listed(slow), false).updated).toEqual(listed(slow));
});

test('a missed target is worse only beyond the noise of its estimate, which pruning does not let creep', async () => {
  const known = listed(await reportOn(withTarget(30, '80%')));
  const judged = async (...model) => judgeFailures(await reportOn(withTarget(...model)), known, false);
  expect(states(await judged(35, '80%'))).toEqual({ L: 'worse' });
  expect(states(await judged(28, '80%'))).toEqual({ L: 'better' });
  expect(states(await judged(21, '80%'))).toEqual({ L: 'mended' });
  expect(await judged(30, '80.2%')).toMatchObject({ failures: [{ state: 'known' }], pruned: known });
});

test('a second error of the same kind is new', () => {
  const once = stoppedReport('a.bpmn', 'bad-value', '');
  const twice = { ...once, diagnostics: [...once.diagnostics, ...once.diagnostics] };
  expect(judgeFailures(twice, listed(once), false).failures.map(({ state }) => state)).toEqual(['known', 'new']);
});

test('assumptions are failures only with --strict, and a run without it leaves them listed', async () => {
  const report = await reportOn(ASSUMING);
  expect(listed(report)).toEqual([]);
  expect(states(judgeFailures(report, [], true))).toEqual({ Step: 'new' });
  const known = listed(report, true);
  expect(states(judgeFailures(report, known, true))).toEqual({ Step: 'known' });
  expect(judgeFailures(report, known, false)).toMatchObject({ updated: known, pruned: known });
  expect(states(judgeFailures(await reportOn(ON_TIME), known, false))).toEqual({ Step: 'mended' });
});
