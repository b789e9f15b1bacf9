import { readFileSync } from 'node:fs';
import { plainText, startGuide } from '../../src/explain/index.js';
import { definitions, MINUTE } from '../support/bpmn-text.js';
import { seeded } from '../support/random.js';
import { check, process as processOf, randomPathway, task } from './pathways.js';

const SEEDS = Number(process.env.SEEDS ?? 30);
const stroke = async () => startGuide(await check(readFileSync('fixtures/stroke.bpmn')));

/** A ward that knows only the model: it acts anywhere in each window, and its tasks take any time in their ranges. */
function runWard(
  guide,
  {
    model: {
      processes: [{ nodes, flows }],
    },
  },
  random,
) {
  const node = (id) => nodes.find((item) => item.id === id);
  const within = (low, high) => random.pick([low, high, low + Math.floor(((high - low) * random.int(0, 100)) / 100)]);
  const [starts, ends, path] = [new Map(), new Map(), new Set()];
  let running = [];
  for (let advice = guide.next(); advice; advice = guide.next()) {
    const { action, element, earliest, latest } = advice;
    const time = action === 'wait' ? Infinity : within(earliest, Math.min(latest, earliest + 30 * MINUTE));
    const [first, ...others] = running.sort((a, b) => a.time - b.time);
    if (first && first.time <= time) {
      running = others;
      guide.ended(first.element, first.time);
      ends.set(first.element, first.time);
      continue;
    }
    const out = flows.filter(({ source }) => source === element).map(({ id }) => id);
    const rounds = out.filter((id) => flows.find((flow) => flow.id === id).maxRepeats !== undefined && path.has(id));
    const taken = action === 'observe' ? [random.pick(out.filter((id) => !rounds.includes(id)))] : advice.branches;
    guide.act(time, taken);
    for (const flow of taken ?? []) path.add(flow);
    if (action === 'finish') ends.set(element, time);
    if (action !== 'start') continue;
    starts.set(element, time);
    const { kind, control, range } = node(element);
    if (kind !== 'task' || control === 'agent') continue;
    const took = within(range.min, range.max);
    const timer = nodes.find(({ attachedTo }) => attachedTo === element)?.range.min ?? Infinity;
    if (took < timer) running.push({ element, time: time + took });
  }
  return { starts, ends, path, running };
}

test('whoever follows the advice does each step of the path and meets every limit', async () => {
  let measured = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = seeded(seed);
    const checked = await check(randomPathway(random));
    if (checked.verdict !== 'consistent') continue;
    const { limits, processes } = checked.model;
    const { starts, ends, path } = runWard(await startGuide(checked, { timeout: Infinity }), checked, random);
    const tasks = processes[0].nodes.filter(({ kind }) => kind === 'task').map(({ id }) => id);
    const reached = processes[0].flows.filter(({ id, target }) => path.has(id) && tasks.includes(target));
    expect([seed, reached.filter(({ target }) => !starts.has(target))]).toEqual([seed, []]);
    expect([seed, starts.get('CareEnd') <= processes[0].limit.max]).toEqual([seed, true]);
    for (const { id, from, fromPoint, to, toPoint, min = -Infinity, max } of limits) {
      const gap = (toPoint === 'start' ? starts : ends).get(to) - (fromPoint === 'start' ? starts : ends).get(from);
      if (Number.isNaN(gap)) continue;
      measured++;
      expect([seed, id, gap >= min && gap <= max]).toEqual([seed, id, true]);
    }
  }
  expect(measured).toBeGreaterThan(2);
});

test('a report that the model rules out is refused, and changes nothing', async () => {
  const guide = await stroke();
  expect(() => guide.ended('Scan', 0)).toThrow('"CT scan" is not awaited at 0 min.');
  expect(() => guide.act(50 * MINUTE)).toThrow(
    '50 min is outside the window. Start "Triage" between 0 min and 15 min.',
  );
  expect(() => guide.act()).toThrow('Give the time as milliseconds');
  guide.act(MINUTE);
  expect(() => guide.act(MINUTE)).toThrow('There is nothing to do. Wait for "Triage".');
  expect(() => guide.ended('Triage', 0)).toThrow('It is 1 min already.');
  expect(() => guide.ended('Triage', 12 * MINUTE)).toThrow('By the model, "Triage" ends between 4 min and 11 min.');
  guide.ended('Triage', 5 * MINUTE);
  guide.act(5 * MINUTE);
  guide.ended('Scan', 15 * MINUTE);
  expect(() => guide.act(15 * MINUTE, ['Nowhere'])).toThrow('"Bleed on CT?" cannot go that way. Choose from Bleed_');
  expect(guide.next()).toMatchObject({ action: 'observe', earliest: 15 * MINUTE });
});

test('only a consistent model has a guide, and each of its processes its own', async () => {
  const late = await check(readFileSync('fixtures/stroke-late-lab.bpmn'));
  await expect(startGuide(late)).rejects.toThrow('There is no strategy. "Door to needle" can be missed.');
  const two = await check(definitions(processOf('Ward', [task('A', 1, 2)]) + processOf('Lab', [task('B', 1, 2)])));
  expect(plainText((await startGuide(two, { process: 'Lab' })).next().text)).toBe('Start "B" at 0 min or later.');
  await expect(startGuide(two, { process: 'Ware' })).rejects.toThrow('no process "Ware"');
});
