/** One run of a network's strategy, in the paper's words. */
import { analyse } from '../../analysis/analyse.js';
import { subnetwork } from '../../analysis/subnetwork.js';
import { writeMoment } from '../../calendar/moments.js';
import { momentInWords } from '../../check/words/moments.js';
import { extremeOf, splitSetting, type ScenarioSettings } from '../../explain/simulation/named-scenario.js';
import { Player, type Moves, type Played } from '../../explain/runs/player.js';
import { NoRunError, ScenarioError } from '../../explain/runs/scenario-error.js';
import { listed, plainText } from '../../check/words/sentence.js';
import { quotedExactly } from '../../common/quoted.js';
import { typicalStart } from '../../explain/starts/worst-start.js';
import { hasOpenStart, withStart } from '../../network/case-start.js';
import type { Network } from '../../network/network.js';
import { checkNetwork } from '../../solver/check.js';
import type { CheckOptions, Conflict } from '../../solver/result.js';
import { Deadline } from '../../common/deadline.js';

export interface NetworkRun {
  summary: string;
  met: true;
  duration: number;
  /** In the order in which they occurred. `latest`: how late the strategy would have allowed one of the agent's. */
  timePoints: { id: string; time: number; by: 'agent' | 'environment'; latest?: number; literal?: string }[];
  calledOff: { id: string; time: number }[];
}

type Options = Pick<CheckOptions, 'decisions' | 'reaction' | 'timeout'>;

/** With up to this many letters and links left open, all their extremes are played. */
const MAX_TO_COMBINE = 8;

/** A sentence names this many outcomes or durations, and counts the rest. */
const MAX_LISTED = 8;

/** What the settings leave open is set so as to make the run long. An open start is a typical one. */
export function simulateNetwork(network: Network, settings: ScenarioSettings, options: Options): NetworkRun {
  const given = movesFrom(settings, network);
  const deadline = new Deadline(options.timeout);
  const result = checkNetwork(network, options);
  if (result.verdict === 'unknown') throw new NoRunError(result.reason);
  if (result.verdict === 'inconsistent')
    throw new NoRunError(refutation(network, result.conflict, { ...options, ...deadline.asTimeout() }));
  if (!result.strategy) throw new NoRunError('The time ended before the strategy was made.', { cause: 'time' });

  const started = hasOpenStart(network) ? withStart(network, writeMoment(typicalStart(network))) : network;
  const played = longestRun(new Player(started, result.strategy, options.reaction), network, given, deadline);
  return describeRun(network, played);
}

function describeRun(network: Network, played: Played): NetworkRun {
  const points = new Map(network.timePoints.map((point) => [point.id, point]));
  const ends = new Set(network.contingentLinks.map(({ to }) => to));
  const timePoints = [...played.times].map(([id, time]): NetworkRun['timePoints'][number] => {
    const { observes, decides: letter = observes } = points.get(id)!;
    const latest = played.latest.get(id) ?? Infinity;
    const literal = letter && (played.values.get(letter) ? letter : `!${letter}`);
    return {
      id,
      time,
      by: ends.has(id) ? 'environment' : 'agent',
      ...(latest < Infinity && { latest }),
      ...(literal && { literal }),
    };
  });
  const duration = lengthOf(played);
  const calledOff = [...played.calledOff].map(([id, time]) => ({ id, time }));
  return {
    summary: `This run ${played.clock ? `starts ${momentInWords(played.clock.start)}, ` : ''}ends at ${duration} and meets every constraint.`,
    met: true,
    duration,
    timePoints,
    calledOff,
  };
}

const lengthOf = ({ times }: Played): number => [...times.values()].at(-1) ?? 0;

function movesFrom(settings: ScenarioSettings, { timePoints, contingentLinks }: Network): Moves {
  const letters = timePoints.flatMap(({ id, observes }) => (observes ? [{ element: observes, name: id }] : []));
  const links = contingentLinks.map((link) => ({ ...link, element: link.to, name: link.element ?? link.to }));
  const outcomes = settings.outcomes.map((setting): [string, boolean] => {
    const [{ element }, value] = splitSetting(setting, letters, 'observed letter or observation time-point');
    if (value !== 'true' && value !== 'false')
      throw new ScenarioError(`${quotedExactly(value)} is no outcome. Give true or false.`);
    return [element, value === 'true'];
  });
  const durations = settings.durations.map((setting): [string, number | null] => {
    const [link, value] = splitSetting(setting, links, 'end of a contingent link');
    const extreme = extremeOf(value, link);
    const took = extreme !== undefined ? extreme : /^\d+(\.\d+)?$/.test(value) ? Number(value) : NaN;
    if (took === null ? link.max === undefined : took >= link.min && took <= (link.max ?? Infinity))
      return [link.to, took];
    const range = link.max === undefined ? `at least ${link.min}` : `from ${link.min} to ${link.max}`;
    throw new ScenarioError(`The link to ${quotedExactly(link.to)} takes ${range}, not ${quotedExactly(value)}.`);
  });
  return { outcomes: new Map(outcomes), durations: new Map(durations) };
}

/** Few open letters and links are combined in every way; many are flipped one at a time while that lengthens the run. */
function longestRun(player: Player, network: Network, given: Moves, deadline: Deadline): Played {
  const letters = network.timePoints.flatMap(({ observes }) =>
    observes && !given.outcomes.has(observes) ? [observes] : [],
  );
  const ends = network.contingentLinks.flatMap(({ to, min, max }) =>
    min !== max && !given.durations.has(to) ? [to] : [],
  );
  if (letters.length + ends.length <= MAX_TO_COMBINE) return player.worst(given, { letters, ends }, lengthOf);
  let longest = player.play(given);
  for (const letter of letters) {
    if (deadline.hasPassed) break;
    const outcomes = new Map(given.outcomes).set(letter, true);
    const run = player.play({ ...given, outcomes });
    if (lengthOf(run) > lengthOf(longest)) [longest, given] = [run, { ...given, outcomes }];
  }
  return longest;
}

/** Says that the network has no strategy and, if one is found in time, in which run it fails. */
function refutation(network: Network, conflict: Conflict, options: Options): string {
  const opening = 'The network is not dynamically consistent, so it has no strategy to run.';
  const run = analyse(subnetwork(network, conflict), { ask: 'breaking-run' }, options);
  if (run.found === 'nothing') return opening;
  const list = (items: string[]): string => plainText(listed(items, 'and', MAX_LISTED));
  const facts = [
    ...run.outcomes.map(([letter, value]) => `${letter} is ${value}`),
    ...run.durations.map(([end, took]) => `the link to ${end} ${took === null ? 'never ends' : `takes ${took}`}`),
  ];
  const hidden = [...run.hidden.letters, ...run.hidden.ends];
  const when = facts.length > 0 ? ` when ${list(facts)}` : '';
  if (hidden.length > 0) return `${opening} The agent would have to act before it knows ${list(hidden)}${when}.`;
  return `${opening} It fails${when || ' in every run'}.`;
}
