/**
 * Plays the token game as someone does who has only the rules in words: promptly, and taking any branch and any time
 * that they allow.
 */
import { allowedBy, idsIn, instructionIn, written } from './rule-reading.js';
import { gameOf, remembered, scaled, withPairings } from './token-game.js';

/**
 * What goes wrong for someone who follows the rules, or nothing. The model is in the units that the rules count as
 * `unit` milliseconds each. The order of its moves within an instant is the agent's, as in the token game.
 */
export function failureOfRules(model, { rules, timings = [] }, { unit, mostStates }) {
  const texts = new Map(rules.map(({ gateway, text }) => [gateway, written(text)]));
  const step = unit / 2;
  const inMilliseconds = scaled(withPairings(model, { mostStates }), unit);
  const { graph } = gameOf(inMilliseconds).moves;
  const endsAround = (id) => {
    const others = graph.flows.has(id) ? [graph.flows.get(id).source] : graph.triggersOn(id).map((event) => event.id);
    return [`${id} passed`, `${id} start`, ...[id, ...others].map((element) => `${element} end`)];
  };
  const read = [...texts.values()]
    .filter((text) => / if |in round/.test(text))
    .flatMap(idsIn)
    .flatMap(endsAround);
  const { moves, limits } = gameOf(inMilliseconds, { logged: read });

  /** Whether a range may end now, must, or may do either as the agent sees fit. */
  function leeway({ element, age }) {
    const timing = timings.find((entry) => entry.element === element);
    if (!timing) return 'due';
    if (timing.min === undefined && timing.max === undefined) return 'open';
    const stated = graph.flows.get(element)?.delay ?? graph.nodes.get(element).range;
    return age < timing.min ? 'early' : age < (timing.max ?? stated.max) ? 'allowed' : 'due';
  }

  const failureOf = remembered(
    mostStates,
    ({ time, broken, log }) => [time, broken, limits.summaryOf(log), log.filter(({ end }) => read.includes(end))],
    (state) => {
      const [missed] = limits.missedIn(state);
      if (missed || state.broken) return `${missed?.id ?? 'a deadline or a range'} is missed at ${state.time / unit}`;
      if (state.items.length === 0) return undefined;
      const { environment, agent } = moves.from(state);
      const failure = firstOf(environment, ({ make }) => failureAfter(make()));
      if (failure || environment.some(({ isDue }) => isDue)) return failure;

      const kindOf = ({ ranges }) =>
        ['early', 'open', 'allowed'].find((kind) => ranges.some((range) => leeway(range) === kind)) ?? 'due';
      const ofKind = (kind) => agent.filter((move) => kindOf(move) === kind).map(({ make }) => make);
      const ways = [
        ...ofKind('open'),
        ...(ofKind('due').length > 0 ? ofKind('due') : [() => moves.later(state, step)]),
      ];
      const unavoidable = () => ways.every((make) => failureAfter(make())) && failureAfter(ways[0]());
      return firstOf(ofKind('allowed'), (make) => failureAfter(make())) || unavoidable() || undefined;
    },
  );

  function failureAfter(outcome) {
    if (!outcome.by) return failureOf(outcome);
    const { by, gateway, before, branches, options } = outcome;
    if (by !== 'agent' || options.length === 1) return firstOf(options, failureAfter);
    const latest = (end, field) => {
      const place = before.log.findLastIndex((entry) => entry.end === end);
      return place < 0 ? undefined : field === 'place' ? place : before.log[place].time;
    };
    const visits = before.log.filter(({ end }) => end === `${gateway} end`).length;
    const round = graph.isInLoop(gateway) ? outcome.round + 1 : visits;
    const instruction = texts.has(gateway) && instructionIn(texts.get(gateway), round);
    const allowed = instruction ? allowedBy(instruction, branches, { latest, now: before.time, graph }) : [];
    if (allowed.length === 0) return `no rule allows a branch of ${gateway} at ${before.time / unit}`;
    return firstOf(allowed, (flows) => failureAfter(options[branches.indexOf(flows)]));
  }

  return failureAfter(moves.first());
}

function firstOf(items, find) {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
