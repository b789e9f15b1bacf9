/** Logs that the token game has played on random processes must fit them, and miss the limits that it says they miss. */
import { auditOf, inMinutes, learntOf, timeAt } from './logs.js';
import { MIXES, randomProcess } from '../support/generators/random-processes.js';
import { seeded } from '../support/random.js';
import { HOUR, seedsUpTo, Tally } from '../support/seeds.js';
import { canGetStuck, gameOf, scaled, TooManyStates, withPairings } from '../support/oracles/token-game.js';

const RUNS = 12;
const MOST_STATES = 1500;
const GRID = 4;

const nodesOf = (scope) => scope.nodes.flatMap((node) => [node, ...(node.contents ? nodesOf(node.contents) : [])]);

/** A log shows a wait only before a task, so the other flows get none. */
function withWaitsOnlyBeforeTasks(scope) {
  const tasks = new Set(scope.nodes.filter(({ kind }) => kind === 'task').map(({ id }) => id));
  return {
    ...scope,
    nodes: scope.nodes.map((node) =>
      node.contents ? { ...node, contents: withWaitsOnlyBeforeTasks(node.contents) } : node,
    ),
    flows: scope.flows.map((flow) => (tasks.has(flow.target) ? flow : { ...flow, delay: {}, control: undefined })),
  };
}

/** One run in which nobody holds a token back without a range for it. Nothing if it is broken off at a loop bound. */
function playedRun(moves, random) {
  const settled = (outcome) => (outcome.by ? settled(random.pick(outcome.options)) : outcome);
  let state = settled(moves.first());
  while (state.items.length > 0) {
    const { environment, agent } = moves.from(state);
    const lasting = ({ kind, ranges }) => (ranges.length > 0 || kind === 'end') && !moves.later(state).broken;
    const mayWait = !environment.some(({ isDue }) => isDue) && agent.every(lasting);
    const all = [...environment, ...agent];
    state = all.length === 0 || (mayWait && random.chance(0.7)) ? moves.later(state) : settled(random.pick(all).make());
  }
  return state.log.some(({ end }) => end === 'Process end') ? state : undefined;
}

/** Tasks with their start and their completion, and the events that are waited for. Work that is cut off is aborted. */
function rowsOf({ log, time: last }, nodes, id) {
  return nodes.flatMap((node) => {
    const [starts, ends] = ['start', 'end'].map((point) => log.filter(({ end }) => end === `${node.id} ${point}`));
    const rows = (lifecycle, list) =>
      list.map(({ time, round }) => [id, node.id, lifecycle, timeAt(time), round].join());
    if (node.kind !== 'task') return ['start', 'catch', 'boundary'].includes(node.kind) ? rows('complete', ends) : [];
    const cutOff = starts.filter(({ round }, at) => {
      const inRound = (list) => list.filter((entry) => entry.round === round).length;
      return inRound(starts.slice(0, at + 1)) > inRound(ends);
    });
    return [
      ...rows('start', starts),
      ...rows('complete', ends),
      ...rows(
        'abort',
        cutOff.map((entry) => ({ ...entry, time: last })),
      ),
    ];
  });
}

/** Where parallel branches merge without a join, no log can tell which token did what. */
function hasTwinTokens({ log }, nodes) {
  const merges = nodes.filter(({ kind }) => kind === 'exclusive').map(({ id }) => `${id} start`);
  const passings = log.filter(({ end }) => merges.includes(end)).map(({ end, round }) => `${end} ${round}`);
  return new Set(passings).size < passings.length;
}

function playedLog(mix, seed) {
  const random = seeded(seed);
  const drawn = randomProcess(random, mix, 4);
  const plain = { ...drawn, processes: [{ ...withWaitsOnlyBeforeTasks(drawn.processes[0]), limit: {} }] };
  let model;
  try {
    if (canGetStuck(plain, { mostStates: MOST_STATES })) return undefined;
    const paired = withPairings(plain, { mostStates: MOST_STATES });
    model = scaled({ ...paired, limits: paired.limits.filter(({ pairing }) => pairing !== 'other') }, GRID);
  } catch (error) {
    if (error instanceof TooManyStates) return undefined;
    throw error;
  }
  const nodes = nodesOf(model.processes[0]);
  const logged = [...nodes, { id: 'Process' }].flatMap(({ id }) => [`${id} start`, `${id} end`]);
  const { moves, limits } = gameOf(model, { logged });
  const runs = Array.from({ length: RUNS }, () => playedRun(moves, random)).filter(Boolean);
  if (runs.some((run) => hasTwinTokens(run, nodes))) return undefined;
  const rows = random.shuffle(runs.flatMap((run, number) => rowsOf(run, nodes, number)));
  const missing = ({ id }) =>
    runs.flatMap((run, number) => (limits.missedIn(run).some((limit) => limit.id === id) ? `${number}` : []));
  return (
    runs.length > 0 && {
      model,
      runs,
      csv: ['case,activity,lifecycle,time,concept:instance', ...rows].join('\n'),
      missing,
    }
  );
}

describe.each(Object.keys(MIXES))('on processes of %s', (mix) => {
  test(
    'every played case fits, misses what the token game says, and lies inside what is learnt from it',
    async () => {
      const seeds = seedsUpTo(20);
      const tally = new Tally();
      const faults = [];
      for (const seed of seeds) {
        const played = playedLog(mix, seed);
        if (!played) continue;
        const { model, runs, csv, missing } = played;
        const report = await auditOf(inMinutes(model), csv, { nameCases: true });
        if (report.fit.fitting !== runs.length) {
          faults.push({ seed, fit: report.fit });
          continue;
        }
        tally.add('replayed');
        for (const limit of model.limits) {
          const { missedCases, undecided, note, applies } = report.limits.find(({ limit: id }) => id === limit.id);
          if (undecided > 0 || (note && applies === 0)) continue;
          if (missedCases.toSorted().join() !== missing(limit).toSorted().join())
            faults.push({
              seed,
              limit: limit,
              found: missedCases.join(),
              expected: missing(limit).join(),
            });
          tally.add(missedCases.length > 0 && 'missed', missedCases.length < applies && 'met');
        }
        const learnt = await learntOf(inMinutes(model), csv, { overwrite: true });
        if (learnt.inside !== runs.length) faults.push({ seed, inside: learnt.inside });
      }
      expect(faults).toEqual([]);
      expect(tally.shortOf({ replayed: 0.3, missed: 0.08, met: 0.08 }, seeds.length)).toEqual([]);
    },
    HOUR,
  );
});
