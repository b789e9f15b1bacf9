/** Every finding is held against the file itself: edited, read and checked again. */
import { annotateFile } from '../../src/bpmn/annotate/annotate.js';
import {
  checkModel,
  findCause,
  findMargins,
  findRepairs,
  findRules,
  simulate,
  uncertaintiesOf,
} from '../../src/explain/index.js';
import { seeded } from '../support/random.js';
import { check, randomPathway } from './pathways.js';

const SEEDS = Number(process.env.SEEDS ?? 40);
const WITH_CONDITIONAL_RULES = [131, 147];
const UNHURRIED = { timeout: Infinity };
const [SECOND, MINUTE] = [1000, 60_000];

const models = { consistent: [], inconsistent: [] };
beforeAll(async () => {
  for (const seed of new Set([...Array(SEEDS).keys(), ...WITH_CONDITIONAL_RULES])) {
    const xml = randomPathway(seeded(seed));
    const checked = { ...(await check(xml)), xml };
    models[checked.verdict].push({ seed, checked });
  }
});

const verdictOf = async (model, { checker }) => (await checkModel(model, checker)).verdict;

async function checkAfter({ xml, catalog }, edits) {
  const requests = edits.map(({ element: selector, range, control }) => {
    if (control) return { kind: 'control', selector, control };
    return { kind: catalog.node(selector) ? 'duration' : 'limit', selector, range };
  });
  const { bytes, matched } = annotateFile(Buffer.from(xml), requests);
  expect(matched.size).toBe(edits.length);
  return check(bytes, { conflict: false });
}

const verdictAfter = async (checked, edits) => (await checkAfter(checked, edits)).verdict;

/** Slack is measured in the game of the verdict, so having to hold back a further step is beyond it. */
async function verdictInSameGame(checked, edits) {
  const heldIn = ({ units }) => units.flatMap(({ held }) => held.map(({ element }) => element)).sort();
  const after = await checkAfter(checked, edits);
  return after.verdict === 'consistent' && `${heldIn(after)}` !== `${heldIn(checked)}` ? 'inconsistent' : after.verdict;
}

/** The edit, taken back by `step` on each side that it moves. */
function lessOf({ element, range }, { catalog }, step) {
  const before = catalog.rangeOf(element);
  const back = (side) =>
    range[side] + Math.sign(before[side] - range[side]) * Math.min(step, Math.abs(before[side] - range[side]));
  return { element, range: Object.fromEntries(Object.keys(range).map((side) => [side, back(side)])) };
}

test('every repair makes the model consistent, and one step less does not', async () => {
  const kinds = new Set();
  for (const { seed, checked } of models.inconsistent) {
    const { repairs, complete } = await findRepairs(checked, UNHURRIED);
    expect([seed, complete, repairs.length > 0]).toEqual([seed, true, true]);
    for (const { kind, edits } of repairs) {
      kinds.add(kind);
      expect([seed, edits, await verdictAfter(checked, edits)]).toEqual([seed, edits, 'consistent']);
      for (const edit of edits) {
        const others = edits.filter((other) => other !== edit);
        // Only a race has thresholds that are excluded, and only the rounds of a loop can split a second.
        const step = checked.xml.includes('boundaryEvent') ? MINUTE : checked.xml.includes('maxRepeats') ? SECOND : 1;
        const less = edit.range ? [...others, lessOf(edit, checked, step)] : others;
        expect([seed, less, await verdictAfter(checked, less)]).toEqual([seed, less, 'inconsistent']);
      }
    }
  }
  expect([...kinds]).toEqual(expect.arrayContaining(['relax', 'shorten', 'control']));
});

test('the run that a cause tells misses its limit when it is played', async () => {
  let played = 0;
  for (const { seed, checked } of models.inconsistent) {
    const cause = await findCause(checked, { ...UNHURRIED, thorough: true });
    expect([seed, cause.kind, cause.blame[0]]).toEqual([seed, expect.stringMatching(/run|foresight/), cause.limit]);
    expect([seed, (await simulate(checked, {}, UNHURRIED)).met]).toEqual([seed, false]);
    if (cause.kind !== 'run') continue;
    played++;
    const { limits } = await simulate(checked, cause.scenario, UNHURRIED);
    expect([seed, limits.filter(({ met }) => !met).map(({ element }) => element)]).toEqual([
      seed,
      expect.arrayContaining([cause.limit]),
    ]);
  }
  expect(played).toBeGreaterThan(5);
});

test('a limit can lose its slack and no more, and the guaranteed duration is the worst case', async () => {
  for (const { seed, checked } of models.consistent) {
    const { durations, slack } = await findMargins(checked, UNHURRIED);
    for (const { limit, side, milliseconds } of slack.filter((found) => found.milliseconds !== undefined)) {
      const range = checked.catalog.rangeOf(limit);
      const tighter = (by) => [
        { element: limit, range: { ...range, [side]: range[side] + (side === 'max' ? -by : by) } },
      ];
      const verdicts = [
        await verdictAfter(checked, tighter(milliseconds)),
        await verdictInSameGame(checked, tighter(milliseconds + 1)),
      ];
      const emptied = range.max - range.min === milliseconds;
      expect([seed, limit, side, verdicts]).toEqual([
        seed,
        limit,
        side,
        ['consistent', emptied ? 'invalid' : 'inconsistent'],
      ]);
    }
    const [{ milliseconds }] = durations;
    expect(milliseconds).toBe(
      checked.model.processes[0].limit.max - slack.find(({ limit }) => limit === 'Care').milliseconds,
    );
    const worst = await simulate(checked, {}, UNHURRIED);
    expect([seed, worst.met, worst.duration <= milliseconds]).toEqual([seed, true, true]);
    expect([seed, milliseconds - worst.duration < 5 * MINUTE]).toEqual([seed, true]);
  }
});

test('any scenario of a consistent model is played as given, and meets every limit', async () => {
  for (const { seed, checked } of models.consistent) {
    const random = seeded(seed);
    const known = uncertaintiesOf(checked);
    const outcomes = Object.fromEntries(
      known.outcomes.map(({ element, branches }) => [element, random.pick(branches).element]),
    );
    const durations = Object.fromEntries(
      known.durations.map(({ element, min, max }) => [element, random.int(min, max)]),
    );
    const { met, visits, choices } = await simulate(checked, { outcomes, durations }, UNHURRIED);
    expect([seed, met]).toEqual([seed, true]);
    for (const { element, start, end } of visits.filter(({ uncertain, cutOff }) => uncertain && !cutOff))
      expect([seed, end - start]).toEqual([seed, durations[element]]);
    for (const { element, taken } of choices.filter(({ by }) => by === 'environment'))
      expect([seed, taken]).toEqual([seed, [outcomes[element]]]);
  }
});

test('the model stays consistent if the gateways that need no rule go to the environment and fixed ones are fixed', async () => {
  const kinds = new Set();
  for (const { seed, checked } of models.consistent) {
    const { rules, complete } = await findRules(checked, UNHURRIED);
    expect(complete).toBe(true);
    const model = structuredClone(checked.model);
    const [{ nodes, flows }] = model.processes;
    for (const { gateway, kind, text } of rules) {
      kinds.add(kind);
      if (kind === 'any') nodes.find(({ id }) => id === gateway).control = 'environment';
      if (kind !== 'fixed') continue;
      // A limit that no run can meet, on the runs that take a branch which the rule does not name.
      for (const { id } of flows.filter(
        ({ id, source }) => source === gateway && !text.some(({ element }) => element === id),
      )) {
        const ends = { from: 'CareStart', fromPoint: 'end', to: 'CareEnd', toPoint: 'start' };
        model.limits.push({ id: `Not${id}`, ...ends, max: 0, when: [{ flow: id, taken: true }] });
      }
    }
    expect([seed, await verdictOf(model, checked)]).toEqual([seed, 'consistent']);
  }
  expect([...kinds]).toEqual(expect.arrayContaining(['any', 'fixed', 'conditional']));
});
