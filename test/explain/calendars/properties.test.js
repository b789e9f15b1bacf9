/** Every explanation of a random pathway with calendars is held against arithmetic that steps through the week. */
import { parseDuration } from '../../../src/bpmn/time/duration.js';
import { checkFile, explainModel, plainText } from '../../../src/index.js';
import { seeded } from '../../support/random.js';
import { HOUR as LONG, seedsUpTo, Tally } from '../../support/seeds.js';
import * as week from './week-pathways.js';

const { edited, endOf, longestTimeOf, MINUTE, momentOf, opennessOf, startsToTry, tasksOf, textOf, xmlOf } = week;
const PATIENT = { timeout: 600 };
/** A worst case that is only approached falls short of its round figure by a millisecond. */
const rounded = (time) => Math.round(time / 1000) * 1000;
const holds = (periods, moment) => periods.some(({ from, to }) => from <= moment && moment < to);

/** Calls `check` with pathways that use a calendar, and whose limit is `room` more than their longest time. */
async function forPathways(seeds, room, check) {
  for (const seed of seeds) {
    const random = seeded(seed);
    const pathway = week.randomPathway(random);
    const longest = longestTimeOf(pathway);
    pathway.limit = Math.max(MINUTE, longest + room(random));
    const model = await explainModel(xmlOf(pathway));
    if (model.networks[0].format !== 'ontime-network/2') continue;
    await check({ pathway, longest, model, random }).catch((error) => {
      throw Object.assign(error, { message: `Seed ${seed}: ${error.message}` });
    });
  }
}

const tooLittle = (random) => -random.pick([1, 1, 20, 90]) * MINUTE;

test(
  'a cause names the worst start, and its run and its sum come to the miss',
  async () => {
    const [seeds, tally] = [seedsUpTo(30), new Tally()];
    await forPathways(seeds, tooLittle, async ({ pathway, longest, model }) => {
      const { miss, scenario, detail } = await model.cause(PATIENT);
      expect(miss).toBe(longest - pathway.limit);
      const start = momentOf(scenario.start);
      expect(rounded(endOf(pathway, start, scenario) - start)).toBe(longest);

      // The days off within working days are a term of their own.
      const times = detail
        .filter(({ kind }) => kind === 'duration')
        .map(({ text }) => parseDuration(text.replace('working ', '')));
      const [sum] = / = /.test(plainText(detail)) ? plainText(detail).split(': ').slice(-1) : [];
      const terms = sum ? times.slice(-sum.split(' + ').length - 1, -1) : times.slice(-1);
      expect([terms.reduce((total, term) => total + term), times.at(-1)]).toEqual([longest, longest]);

      for (const run of [await model.simulate(scenario, PATIENT), await model.simulate({}, PATIENT)])
        expect([run.met, rounded(run.duration)]).toEqual([false, longest]);
      tally.add(/is closed/.test(sum) && 'closed', /outside working days/.test(sum) && 'days off');
    });
    expect(tally.shortOf({ closed: 0.4, 'days off': 0.05 }, seeds.length)).toEqual([]);
  },
  LONG,
);

test(
  'a start is safe just if the case ends in time, and its check and its run agree',
  async () => {
    await forPathways(seedsUpTo(12), tooLittle, async ({ pathway, model, random }) => {
      const { week: ordinary, holidays } = await model.safeStarts(PATIENT);
      const isInTime = (start) => endOf(pathway, start) - start <= pathway.limit;
      const starts = startsToTry(pathway);
      const wrong = starts.filter((start) => {
        const near = holidays.find((period) => holds([period], start));
        const [{ safe, unsafe }, moment] = near
          ? [near, start]
          : [ordinary, week.MONDAY + ((start - week.MONDAY) % week.WEEK)];
        return holds(safe, moment) !== isInTime(start) || holds(unsafe, moment) === isInTime(start);
      });
      expect(wrong.map(textOf)).toEqual([]);

      for (const start of [random.pick(starts), random.pick(starts.filter((moment) => !isInTime(moment)))]) {
        const { verdict } = await explainModel(xmlOf(pathway), { start: textOf(start) });
        expect(verdict).toBe(isInTime(start) ? 'consistent' : 'inconsistent');
        const run = await model.simulate({ start: textOf(start) }, PATIENT);
        expect([run.start, run.met, start + run.duration]).toEqual([start, isInTime(start), endOf(pathway, start)]);
      }
    });
  },
  LONG,
);

test(
  'after each repair the case ends in time from every start, and working days stay working days',
  async () => {
    const [seeds, tally] = [seedsUpTo(10), new Tally()];
    await forPathways(seeds, tooLittle, async ({ pathway, model }) => {
      const { repairs } = await model.repairs(PATIENT);
      expect(repairs.length).toBeGreaterThan(0);
      for (const { kind, edits, text } of repairs) {
        const repaired = edited(pathway, edits);
        expect([plainText(text), longestTimeOf(repaired) <= repaired.limit]).toEqual([plainText(text), true]);
        expect((await explainModel(xmlOf(repaired))).verdict).toBe('consistent');
        expect(plainText(text)).not.toMatch(/\d ms/);
        for (const { element, range } of edits.filter((edit) => edit.range))
          expect(range.maxCalendar?.countsDays).toBe(tasksOf(pathway).find(({ id }) => id === element)?.inDays);
        tally.add(kind);
      }
    });
    expect(tally.shortOf({ relax: 0.7, shorten: 0.7, hours: 0.5 }, seeds.length)).toEqual([]);
  },
  LONG,
);

test(
  'slack is exact, the verifier accepts the strategy, and whoever follows the rules is in time',
  async () => {
    const [seeds, tally] = [seedsUpTo(30), new Tally()];
    const room = (random) => random.pick([0, 0, 45]) * MINUTE;
    await forPathways(seeds, room, async ({ pathway, longest, model }) => {
      const { durations, slack } = await model.margins(PATIENT);
      expect([durations[0].milliseconds, slack[0].milliseconds]).toEqual([longest, pathway.limit - longest]);

      const { rules, complete } = await model.rules(PATIENT);
      const isByClockAlone = ({ kind, byStart }) => byStart || kind === 'any' || kind === 'fixed';
      if (!complete || !rules.every(isByClockAlone)) return;
      const allowedAt = (start) => (gateway) => {
        const { kind, byStart, text } = rules.find((rule) => rule.gateway === gateway);
        if (byStart) return byStart.filter((hours) => opennessOf(hours)(start)).map(({ branch }) => branch);
        const flows = pathway.blocks.find(({ id }) => id === gateway).branches.map(({ id }) => `${gateway}_${id}`);
        return flows.filter((flow) => kind === 'any' || text.some(({ element }) => element === flow));
      };
      const isInTime = (start, took = endOf(pathway, start, {}, allowedAt(start)) - start) =>
        took > 0 && took <= pathway.limit;
      expect(
        startsToTry(pathway)
          .filter((start) => !isInTime(start))
          .map(textOf),
      ).toEqual([]);
      tally.add(rules.some(({ byStart }) => byStart) && 'by start');
    });
    expect(tally.shortOf({ 'by start': 0.05 }, seeds.length)).toEqual([]);

    await forPathways(seeds.slice(0, 4), room, async ({ pathway }) => {
      const { verdict, verified } = await checkFile({ path: 'p.bpmn', text: xmlOf(pathway) }, { verify: true });
      expect([verdict, verified.runs > 1000]).toEqual(['consistent', true]);
    });
  },
  LONG,
);

test(
  'a case that follows the guide ends in time, at whichever end of its windows it acts',
  async () => {
    await forPathways(
      seedsUpTo(20),
      () => 0,
      async ({ pathway, model, random }) => {
        const start = random.pick(startsToTry(pathway));
        const guide = await model.follow({ start: textOf(start), ...PATIENT });
        const ends = new Map();
        let now = 0;
        for (let advice = guide.next(); advice; advice = guide.next()) {
          const at = advice.action === 'wait' ? Infinity : random.pick([advice.earliest, advice.latest]);
          const [ending] = [...ends].sort(([, a], [, b]) => a - b);
          if (ending && ending[1] <= at) {
            guide.ended(ending[0], (now = ending[1]));
            ends.delete(ending[0]);
            continue;
          }
          expect(plainText(advice.text)).toMatch(/(Mon|Tue|Wed|Thu|Fri|Sat|Sun) [\d -]*\d\d:\d\d/);
          guide.act((now = at), advice.action === 'observe' ? [random.pick(advice.branches)] : undefined);
          const task = advice.action === 'start' && tasksOf(pathway).find(({ id }) => id === advice.element);
          const durations = task && { [task.id]: random.pick([task.min, task.max]) };
          if (task) ends.set(task.id, endOf({ ...pathway, blocks: [task] }, start + at, { durations }) - start);
        }
        expect(ends.size).toBe(0);
        expect(now).toBeGreaterThan(0);
        expect(now).toBeLessThanOrEqual(pathway.limit);
      },
    );
  },
  LONG,
);
