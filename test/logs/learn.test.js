import { readModel } from '../../src/bpmn/read/read-model.js';
import { learnFromLog } from '../../src/index.js';
import { withLearnt } from '../../src/logs/learn/markup.js';
import { rangeOf } from '../../src/logs/learn/range.js';
import { flow, inProcess } from '../support/bpmn-text.js';
import { csvOf, inMinutes, learntOf, MINUTE, sourceOf } from './logs.js';
import { event, limit, model, on, scope, sub, task, timer } from '../support/models.js';
import { seeded } from '../support/random.js';

const learntFor = (contents, cases, options) => learntOf(inMinutes(model(contents)), cases, options);

test('learns durations, the waits behind a join, shares and loop bounds', async () => {
  const contents = scope('Start > And1 > A > And2 > Xor1 > C > Xor2 > End; And1 > B > And2; Xor2 > Xor1');
  const { values, inside } = await learntFor(contents, [
    'A 0-5, B 2-9, C 10-11',
    'A 0-8, B 0-3, C 12-14, C 14-15, C 15-16',
  ]);
  expect(values).toEqual({
    A: { range: [5, 8] },
    B: { range: [3, 7] },
    C: { range: [1, 2] },
    And1_B: { range: [0, 2] },
    And2_Xor1: { range: [1, 4] },
    Xor2_End: { share: 0.5 },
    Xor2_Xor1: { share: 0.5, maxRepeats: 2 },
  });
  expect(inside).toBe(2);
});

describe('behind a merging gateway', () => {
  const LOOP = scope('Start > Z > Xor1 > A > Xor2 > End; Xor2 > Xor1');
  const ROUNDS = ['Z 0-1, A 2-3, A 13-14', 'Z 0-1, A 3-4, A 24-25'];
  const waitsIn = ({ values }) =>
    Object.fromEntries(
      Object.entries(values).flatMap(([id, { range }]) => (id.includes('_') && range ? [[id, range]] : [])),
    );
  const withWait = (id, delay, control) => ({
    ...LOOP,
    flows: LOOP.flows.map((flow) => (flow.id === id ? { ...flow, delay, control } : flow)),
  });

  test('a first entry and a further round each get their own wait', async () => {
    const report = await learntFor(LOOP, ROUNDS);
    expect([waitsIn(report), report.inside]).toEqual([{ Z_Xor1: [1, 2], Xor2_Xor1: [10, 20] }, 2]);
  });

  test('gateways in a row are seen through, and a way that no case took gets the waits of all', async () => {
    const contents = scope('Start > Xor > A > Xor1 > Xor2 > D > End; Xor > B > Xor1; Xor > C > Xor2; Xor > E > Xor2');
    const report = await learntFor(contents, ['A 0-1, D 2-3', 'B 0-1, D 6-7', 'C 0-1, D 10-11']);
    expect(waitsIn(report)).toEqual({ A_Xor1: [1, 1], B_Xor1: [5, 5], C_Xor2: [9, 9], E_Xor2: [1, 9] });
  });

  test('ways that the log cannot tell apart share one wait', async () => {
    const contents = scope('Start > A > Xor1 > Unlogged > Xor2 > B > End; Xor1 > Xor2');
    expect(waitsIn(await learntFor(contents, ['A 0-1, B 4-5']))).toEqual({ Xor2_B: [3, 3] });
  });

  test('the wait stays behind a gateway that is the end of a limit', async () => {
    const limited = inMinutes(model(LOOP, { limits: [limit('Z', 'Xor1', { max: 5 })] }));
    expect(waitsIn(await learntOf(limited, ROUNDS))).toEqual({ Xor1_A: [1, 20] });
  });

  test('a wait that stood behind it is kept, or else does not count twice', async () => {
    const contents = withWait('Xor1_A', { min: 0, max: 30 }, 'environment');
    expect(waitsIn(await learntFor(contents, ROUNDS))).toEqual({});
    const report = await learntFor(contents, ROUNDS, { overwrite: true });
    expect([waitsIn(report), report.inside]).toEqual([{ Z_Xor1: [1, 2], Xor2_Xor1: [10, 20], Xor1_A: [0, 0] }, 2]);
  });

  test('a wait on a way is measured, so it can be learnt again and contradicted', async () => {
    const contents = withWait('Xor2_Xor1', { min: 5, max: 15 }, 'environment');
    expect(waitsIn(await learntFor(contents, ROUNDS, { overwrite: true })).Xor2_Xor1).toEqual([10, 20]);
    expect((await learntFor(contents, ROUNDS)).whyOutside).toEqual([
      expect.stringMatching(/at most 15 min, but up to 20 min in 1 case/),
    ]);
  });

  test('no two flows have the same name, also where gateways have none', async () => {
    const contents = scope('Start > Z > Xor1 > A > Xor2 > End; Xor2 > Xor1');
    const unnamed = { ...contents, nodes: contents.nodes.map((node) => ({ ...node, name: undefined })) };
    const names = (await learntFor(unnamed, ROUNDS)).elements.map(({ name }) => name);
    expect(names.filter((name) => name.endsWith('→ A'))).toEqual(['Z → A', 'Xor2 → A']);
  });
});

test.each([
  ['a loop marker', task(1, 1, { repetition: { kind: 'loop' } }), /in 1 case, .* loopMaximum of 3/],
  ['a multi-instance marker', task(1, 1, { repetition: { kind: 'sequential' } }), /loopCardinality of 3/],
  [
    'a sub-process with a marker',
    sub(scope('Start2 > A > End2'), { repetition: { kind: 'loop' } }),
    /loopMaximum of 3/,
  ],
  ['a marker with too low a bound', task(1, 1, { repetition: { kind: 'loop', count: 2 } }), /1 repeat, but up to 2/],
])('it says why a case with many rounds of %s lies outside', async (_, node, reason) => {
  const id = node.contents ? 'Sub' : 'A';
  const report = await learntFor(scope(`Start > ${id} > End`, { [id]: node }), ['A 0-1, A 1-2, A 2-3', 'A 0-1, A 1-2']);
  expect([report.inside, report.whyOutside]).toEqual([1, [expect.stringMatching(reason)]]);
});

test('the repeats of an inner loop are counted anew in each round of the outer', async () => {
  const contents = scope('Start > Xor1 > A > Xor2 > B > Xor3 > Xor4 > End; Xor3 > Xor2; Xor4 > Xor1');
  const { values } = await learntFor(contents, ['A 0, B 1, B 2, B 3, A 4, B 5, B 6']);
  expect([values.Xor3_Xor2.maxRepeats, values.Xor4_Xor1.maxRepeats]).toEqual([2, 1]);
});

test('ranges that each hold 90% of the times hold fewer of the cases together', async () => {
  const cases = Array.from(
    { length: 10 },
    (_, i) => `A 0-${i === 0 ? 9 : 1}, B ${i === 0 ? 9 : 1}-${i === 0 ? 10 : i === 1 ? 9 : 2}`,
  );
  const { values, inside } = await learntFor(scope('Start > A > B > End'), cases, { coverage: 0.9 });
  expect([values.A.range, values.B.range, inside]).toEqual([[1, 1], [1, 1], 8]);
});

test('a step that comes too early does not hide the waits of the others', async () => {
  const contents = scope('Start > A > B > And > C > End1; And > Xor1 > D > Xor2 > End2; Xor2 > Xor1');
  const { values, fit } = await learntFor(contents, ['A 0, D 1, D 2, D 3, B 5, C 12']);
  expect([fit.deviating, values.A_B, values.And_C]).toEqual([1, { range: [5, 5] }, { range: [7, 7] }]);
});

test('learns no share for branches that the log cannot tell apart', async () => {
  const contents = scope('Start > A > Xor > B > End1; Xor > Unlogged > End2; Xor > End3');
  const { values } = await learntFor(contents, ['A 0-1, B 1-2', 'A 0-1', 'A 0-1', 'A 0-1']);
  expect([values.Xor_B, values.Xor_Unlogged, values.Xor_End3]).toEqual([{ share: 0.25 }, undefined, undefined]);
});

test('the branches of an inclusive gateway each get a share of their own', async () => {
  const contents = scope('Start > Or1 > A > Or2 > C > End; Or1 > B > Or2');
  const { values } = await learntFor(contents, ['A 0-1, B 0-5, C 5-6', 'A 0-1, C 1-2']);
  expect([values.Or1_A, values.Or1_B, values.Or2_C]).toEqual([{ share: 1 }, { share: 0.5 }, undefined]);
});

test('work that a timer cut off stays able to outlast that timer', async () => {
  const contents = scope('Start > A > End1; T > B > End2', { T: on('A', timer(30)) });
  expect((await learntFor(contents, ['A 0-10', 'A 0-, B 31-32'])).values.A.range[1]).toBeGreaterThan(30);
});

test('a message that races a timer gets no range, since the log shows only its wins', async () => {
  const contents = scope('Start > A > Race > M > End1; Race > T > B > End2', {
    M: event('catch', 'message'),
    T: timer(30),
  });
  const { values } = await learntFor(contents, ['A 0-1, M 5', 'A 0-1, B 33-34']);
  expect([values.M, values.Race_M, values.T_B]).toEqual([undefined, undefined, { range: [2, 2] }]);
});

test('in a log of completions, what a stated duration does not explain is the wait', async () => {
  const contents = scope('Start > A > B > C > End', { B: task(2, 5) });
  const { values, kept, inside } = await learntFor(contents, ['A 0, B 4, C 6', 'A 0, B 12, C 13']);
  expect(values).toEqual({
    A: { range: [0, 0] },
    C: { range: [0, 0] },
    A_B: { range: [0, 7] },
    B_C: { range: [1, 2] },
  });
  expect([kept, inside]).toEqual([[{ element: 'B', name: 'B', setting: 'range' }], 2]);
});

test.each([1, 2, 3, 4])('a few quantiles follow skewed times with two peaks to within 4 points (seed %d)', (seed) => {
  const { next, chance } = seeded(seed);
  const times = Array.from({ length: 2000 }, () =>
    Math.round(-Math.log(next()) * 20 * MINUTE + (chance(0.2) ? 900 * MINUTE : 0)),
  );
  const { min, max, quantiles } = rangeOf(times, 0.95);
  expect(times.filter((time) => time >= min && time <= max).length / times.length).toBeCloseTo(0.95, 2);
  expect(quantiles.length).toBeLessThanOrEqual(12);
  for (let limit = MINUTE; limit < 950 * MINUTE; limit += 3 * MINUTE) {
    const above = quantiles.findIndex(({ time }) => time > limit);
    const [low, high] = [quantiles[above - 1], quantiles[above]];
    const share = low.share + ((high.share - low.share) * (limit - low.time)) / (high.time - low.time);
    expect(Math.abs(share - times.filter((time) => time <= limit).length / times.length)).toBeLessThan(0.04);
  }
});

describe('in a file', () => {
  const FILE = inProcess(
    `<!-- mine --><startEvent id="S"/><task id="A" x:mine='1'/><exclusiveGateway id="G"/><task id="Ä b"/><task id="C" ontime:max="PT1H"/>
     ${flow('S', 'A')}${flow('A', 'G')}<sequenceFlow id="G_B" sourceRef="G" targetRef="Ä b"/>${flow('G', 'C')}`,
    '',
    'xmlns:ontime="urn:bpmn-ontime:1" xmlns:x="urn:x"',
  );
  const FIRST = ['A 0-5, Ä b 6-7', 'A 0-9, Ä b 12-14', 'A 0-7, C 7-8'];
  const SECOND = ['A 0-20, Ä b 20-50', 'A 0-30, C 30-35'];

  async function learntText(text, cases, options) {
    const log = sourceOf(csvOf(cases), Infinity, 'a "<log>".csv');
    const { bytes, report } = await learnFromLog({ path: 'm.bpmn', text }, log, { coverage: 1, ...options });
    return { text: new TextDecoder().decode(bytes), report };
  }

  test('only attributes are added, they say where they came from, and they mean what the report says', async () => {
    const { text, report } = await learntText(FILE, FIRST);
    expect(text.replace(/ ontime:\w+="[^"]*"/g, '')).toBe(FILE.replace(/ ontime:\w+="[^"]*"/g, ''));
    expect(text).toMatch(
      /id="G_B"[^>]*control="environment"[^>]*learntFrom="a &#?\w+;&#?\w+;log[^"]*" ontime:learntCases="3"/,
    );
    const [before, after] = [await readModel(FILE), await readModel(text)];
    const unmarked = JSON.parse(JSON.stringify(after.model), (key, value) => (key === 'learnt' ? undefined : value));
    expect([after.diagnostics, unmarked]).toEqual([[], withLearnt(before.model, report.elements)]);
    expect((await learntText(text, FIRST)).text).toBe(text);
  });

  test('a later log replaces what was learnt, but not what a person has set or edited since', async () => {
    const edited = (await learntText(FILE, FIRST)).text.replace('ontime:max="PT9M"', 'ontime:max="PT10M"');
    const { report } = await learntText(edited, SECOND);
    expect(report.kept.map(({ element }) => element)).toEqual(['A', 'C']);
    expect(report.elements).toContainEqual(expect.objectContaining({ element: 'Ä b', min: 30 * MINUTE }));
    expect(report.elements).toContainEqual(expect.objectContaining({ element: 'G_B', max: 0, share: 0.5 }));
    expect((await learntText(edited, SECOND, { overwrite: true })).report.kept).toEqual([]);
  });

  test('the estimate for a limit stands beside its share in the log', async () => {
    const limited = FILE.replace('<process id="P"', '$& ontime:max="PT10M"').replace(' ontime:max="PT1H"', '');
    const { report } = await learntText(limited, [...Array(3).fill('A 0-5, C 5-6'), 'A 0-5, Ä b 5-25']);
    expect(report.limits).toMatchObject([{ limit: 'P', inLog: 0.75, predicted: expect.closeTo(0.75, 1) }]);
  });

  test('a coverage that is no share is refused', () =>
    expect(learntText(FILE, FIRST, { coverage: 95 })).rejects.toThrow(/0\.95/));
});
