/** Limits between two elements. Ends in one loop pair up round by round; otherwise the last `from` and the first `to`. */
import { grouped } from '../../grouped.js';
import type { Limit, Process } from '../model.js';
import type { Token } from './draft/draft.js';
import { ALWAYS, NEVER, type Runs } from './draft/logic.js';
import type { Frame } from './frame.js';
import type { Happening } from './trace.js';

/** Returns whether some run holds both ends. */
export function addLimit(frame: Frame, limit: Limit, foreign: Process | undefined): boolean {
  const { draft, logic, sequence, trace } = frame;
  const froms = trace.happeningsOf(limit.from, limit.fromPoint, foreign);
  const tos = trace.happeningsOf(limit.to, limit.toPoint, foreign);
  const aroundTo = new Set(tos.flatMap(({ place }) => [...place.keys()]));
  const shared = [...new Set(froms.flatMap(({ place }) => [...place.keys()]))].filter((key) => aroundTo.has(key));
  const roundOf = ({ place }: Happening): string => shared.map((key) => place.get(key)).join();
  const occurring = (happenings: Happening[]): Token[] => happenings.map((happening) => draft.occurring(happening));

  let applies = false;
  const tosByRound = grouped(tos, roundOf);
  for (const [round, starts] of grouped(froms, roundOf)) {
    const ends = tosByRound.get(round) ?? [];
    const wanted = runsWhen(frame, limit, foreign, [starts[0], ...ends.slice(0, 1)]);
    const bind = (from: Token, to: Token): void => {
      const runs = logic.and(logic.and(from.runs, to.runs), wanted);
      if (runs === NEVER) return;
      const { id: element, min, max } = limit;
      draft.constraints.push({ from: from.point, to: to.point, min, max, runs, element, role: 'limit' });
      applies = true;
    };
    const [sources, targets] = [occurring(starts), occurring(ends)];
    if (limit.from === limit.to && starts.length === ends.length) {
      sources.forEach((from, index) => bind(from, targets[index]));
      continue;
    }
    const firsts = sequence.outermost(targets, 'first');
    for (const from of firsts.length > 0 ? sequence.outermost(sources, 'last') : [])
      for (const to of firsts) bind(from, to);
  }
  return applies;
}

/** A flow in the same loop as both ends has to be taken in their round; any other, at some time. */
function runsWhen({ draft, logic, trace }: Frame, limit: Limit, foreign: Process | undefined, ends: Happening[]): Runs {
  const rounds = [...ends[0].place].filter(([key]) => ends.every(({ place }) => place.has(key)));
  return limit.when.reduce((runs, { flow, taken }) => {
    const passings = trace
      .happeningsOf(flow, 'passed', foreign)
      .filter(({ place }) => rounds.every(([key, round]) => (place.get(key) ?? round) === round));
    const passed = logic.anyOf(passings.map((passing) => draft.occurring(passing)));
    return taken ? logic.and(runs, passed) : logic.without(runs, passed);
  }, ALWAYS);
}
