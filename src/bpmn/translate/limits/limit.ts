/** A limit between two elements becomes one constraint for each pair of its ends. */
import type { Limit, Process } from '../../model.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';
import { nameOf } from '../notes.js';
import type { Happening } from '../trace.js';
import { isBetweenRounds, pairEnds, type Pair } from './pairing.js';

const ASSUMED_PAIRINGS = {
  'last to first': 'from the last time that its first end comes to the first time that its second end does',
  'one to the next': 'from each time to the next, in the order in which their branches are started',
};

/** Returns whether some run holds both ends. */
export function addLimit(frame: Frame, limit: Limit, foreign: Process | undefined): boolean {
  const { draft, logic, notes } = frame;
  const { pairs, assumed } = pairEnds(frame, limit, ...endsOf(frame, limit, foreign));
  const binding = pairs.filter((pair) => {
    const [from, to] = [pair.from, pair.to].map((end) => draft.occurring({ ...end, runs: pair.runs }));
    const runs = logic.and(logic.and(from.runs, to.runs), runsWhen(frame, limit, foreign, pair));
    if (pair.runs === NEVER || runs === NEVER) return false;
    const { id: element, min, max } = limit;
    draft.constraints.push({ from: from.point, to: to.point, min, max, runs, element, role: 'limit' });
    return true;
  });
  if (binding.length === 0) return false;

  if (assumed) {
    const message = `The ends of the limit ${nameOf(limit)} come more than once, and neither leads to the other, so it is taken to count ${ASSUMED_PAIRINGS[assumed]}. Draw it between steps of which one leads to the other.`;
    notes.report('limit-pairing', message, limit);
  }
  if (binding.every((pair) => holdsByOrder(frame, limit, pair))) {
    const why =
      limit.max === undefined
        ? 'the flow already puts its ends in that order. Give it a longer minimum'
        : 'its second end always comes before its first. Swap its ends';
    notes.report(
      'cannot-be-missed',
      `No timing can break the limit ${nameOf(limit)}, since ${why}, or delete it.`,
      limit,
    );
  }
  return true;
}

/** A limit from an activity with a loop marker to itself counts between its runs. */
function endsOf({ trace }: Frame, limit: Limit, foreign: Process | undefined): [Happening[], Happening[]] {
  const { from, fromPoint, to, toPoint } = limit;
  const ofRuns = isBetweenRounds(limit) && trace.happeningsOf(from, 'run start', foreign).length > 0;
  return [
    trace.happeningsOf(from, ofRuns ? `run ${fromPoint}` : fromPoint, foreign),
    trace.happeningsOf(to, ofRuns ? `run ${toPoint}` : toPoint, foreign),
  ];
}

function holdsByOrder({ sequence }: Frame, { min, max }: Limit, { from, to, runs }: Pair): boolean {
  const [first, second] = [from, to].map(({ point }) => ({ point, runs }));
  return (
    (max === undefined || (max >= 0 && sequence.leadsTo(second, first))) &&
    (min === undefined || (min <= 0 && sequence.leadsTo(first, second)))
  );
}

/**
 * A flow in the same loop as both ends has to be taken in their round, or between them if they lie in two rounds. Any
 * other flow has to be taken at some time.
 */
function runsWhen({ draft, logic, trace }: Frame, limit: Limit, foreign: Process | undefined, pair: Pair): Runs {
  const { from, to } = pair;
  const shared = limit.when.length > 0 ? [...from.place.keys()].filter((key) => to.place.has(key)) : [];
  const isInRoundOf = (end: Happening, { place }: Happening): boolean =>
    shared.every((key) => !place.has(key) || place.get(key) === end.place.get(key));
  const counts = (passing: Happening): boolean => {
    const [withFrom, withTo] = [isInRoundOf(from, passing), isInRoundOf(to, passing)];
    if (withFrom === withTo) return withFrom;
    return withFrom ? passing.point.index >= from.point.index : passing.point.index < to.point.index;
  };
  return limit.when.reduce((runs, { flow, taken }) => {
    const passings = trace.happeningsOf(flow, 'passed', foreign).filter(counts);
    const passed = logic.anyOf(passings.map((passing) => draft.occurring(passing)));
    return taken ? logic.and(runs, passed) : logic.without(runs, passed);
  }, ALWAYS);
}
