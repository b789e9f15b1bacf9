/**
 * Which occurrences of its ends a limit compares, and whether the log of a run keeps it. A limit's pairing is one of:
 *
 * - `once`: neither end repeats, and the two are compared in whichever order they come.
 * - `round`: they are compared within each round of the loop.
 * - `leading`: each `to` is compared with the latest `from` that leads to it, if it is the first that this leads to.
 * - `other`: none of these fits, and the token game cannot judge the limit.
 */

const fromOf = ({ from, fromPoint }) => `${from} ${fromPoint}`;
const toOf = ({ to, toPoint }) => `${to} ${toPoint}`;
const leadsTo = (earlier, later) => later.past.includes(earlier.name);
const occurrencesOf = (limit, log) =>
  [fromOf(limit), toOf(limit)].map((end) => log.filter((entry) => entry.end === end));

export const endsOf = (limit) => [fromOf(limit), toOf(limit)];
export const conditionsOf = ({ when }) => when.map(({ flow }) => `${flow} passed`);

function binds({ from, to, when }, [, { round }], log, graph) {
  return when.every(({ flow, taken }) => {
    const isByRound = [from, to, flow].every((id) => graph.isInLoop(id));
    return taken === log.some((entry) => entry.end === `${flow} passed` && (!isByRound || entry.round === round));
  });
}

/** `logs` are those of all runs, with both ends traced and the conditions logged. */
export function pairingOf(limit, logs, graph) {
  const runs = logs.map((log) => occurrencesOf(limit, log));
  const isInLoop = graph.isInLoop(limit.from) && graph.isInLoop(limit.to);
  const isNegative = limit.min < 0 || limit.max < 0;
  if (!isInLoop && runs.every((run) => run.every(({ length }) => length < 2))) return 'once';
  const pairsIn = ([froms, tos]) => froms.flatMap((from) => tos.map((to) => [from, to]));
  const pairs = runs.flatMap(pairsIn);
  if (isInLoop) {
    const inRound = pairs.filter(([from, to]) => from.round === to.round);
    if (!inRound.some(([from, to]) => leadsTo(from, to))) {
      const areParallel = !graph.interrupts(limit.from, limit.to) && inRound.some(([from, to]) => !leadsTo(to, from));
      const isOncePerRound = runs.flat().every((all) => new Set(all.map(({ round }) => round)).size === all.length);
      if (areParallel || isNegative) return isOncePerRound ? 'round' : 'other';
    }
  }
  const canBind = runs.some((run, at) => pairsIn(run).some((pair) => binds(limit, pair, logs[at], graph)));
  // With its ends swapped, a limit has no pairs.
  const isSwapped = !isNegative && pairs.every(([from, to]) => leadsTo(to, from));
  return !canBind || isSwapped || pairs.some(([from, to]) => leadsTo(from, to)) ? 'leading' : 'other';
}

/** The log is in the order of time. */
function pairsOf(limit, log) {
  const [froms, tos] = occurrencesOf(limit, log);
  if (limit.pairing !== 'leading')
    return froms.flatMap((from) =>
      tos.filter((to) => limit.pairing === 'once' || to.round === from.round).map((to) => [from, to]),
    );
  return tos.flatMap((to) => {
    const leading = froms.filter((from) => leadsTo(from, to));
    const latest = leading.filter(({ time }) => time === leading.at(-1).time);
    return latest.filter((from) => tos.find((other) => leadsTo(from, other)) === to).map((from) => [from, to]);
  });
}

const isKept = ({ min = -Infinity, max = Infinity }, [from, to]) =>
  min <= to.time - from.time && to.time - from.time <= max;

export class TokenLimits {
  /** Each limit has its `pairing`. */
  constructor(limits, graph) {
    Object.assign(this, { limits, graph });
    this.conditions = limits.flatMap(conditionsOf);
    this.logged = [...limits.flatMap(endsOf), ...this.conditions];
    this.traced = limits.filter(({ pairing }) => pairing === 'leading').map(fromOf);
  }

  /** The limits that the run has missed. One with a condition is judged only when the run is over. */
  missedIn({ log, items }) {
    return this.limits.filter(
      (limit) =>
        (limit.when.length === 0 || items.length === 0) &&
        pairsOf(limit, log).some((pair) => !isKept(limit, pair) && binds(limit, pair, log, this.graph)),
    );
  }

  /** All of a log that still matters: of two ends that do not repeat and have both come, only whether they fit. */
  summaryOf(log) {
    const ofLimit = (limit) => {
      const [pair] = limit.pairing === 'once' ? pairsOf(limit, log) : [];
      return pair ? isKept(limit, pair) : occurrencesOf(limit, log);
    };
    const passed = log.filter(({ end }) => this.conditions.includes(end)).map(({ end, round }) => `${end} ${round}`);
    return [this.limits.map(ofLimit), passed.sort()];
  }
}
