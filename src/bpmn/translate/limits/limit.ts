/** A limit between two elements becomes one constraint for each pair of its ends. */
import { isBetweenRounds } from '../../between-rounds.js';
import type { Limit, Process } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import type { Happening } from '../trace.js';
import { whenOpen } from './first-open-moment.js';
import { addDueDate } from './scope-limit.js';
import { pairEnds, type Pair } from './pairing.js';

const ASSUMED_PAIRINGS = {
  'last to first': 'from the last time that its first end comes to the first time that its second end does',
  'one to the next': 'from each time to the next, in the order in which their branches are started',
};

/** Adds the limit's constraints to the draft. Returns whether it applies in some run. */
export function addLimit(context: TranslationContext, limit: Limit, calledFile: Process | undefined): boolean {
  const { draft, bdd, diagnostics } = context;
  if (limit.dueDateSetting && addDueDate(context, limit, calledFile)) return true;
  const { pairs, assumed } = pairEnds(context, limit, ...endsOf(context, limit, calledFile));
  const binding = pairs.filter((pair) => {
    const [from, to] = [pair.from, pair.to].map((end) =>
      whenOpen(context, end, draft.occurring({ ...end, runs: pair.runs })),
    );
    const runs = bdd.and(bdd.and(from.runs, to.runs), runsWhen(context, limit, calledFile, pair));
    if (pair.runs === NEVER || runs === NEVER) return false;
    draft.limit(from.point, to.point, runs, limit.id, limit);
    return true;
  });
  if (binding.length === 0) return false;

  if (assumed) {
    const message = `The ends of the limit ${quotedName(limit)} come more than once, and neither leads to the other, so it is taken to count ${ASSUMED_PAIRINGS[assumed]}. Draw it between steps of which one leads to the other.`;
    diagnostics.report('limit-pairing', message, limit);
  }
  if (binding.every((pair) => holdsByOrder(context, limit, pair))) {
    const why =
      limit.max === undefined
        ? 'the flow already puts its ends in that order. Give it a longer minimum'
        : 'its second end always comes before its first. Swap its ends';
    diagnostics.report(
      'cannot-be-missed',
      `No timing can break the limit ${quotedName(limit)}, since ${why}, or delete it.`,
      limit,
    );
  }
  return true;
}

/** A limit from an activity with a loop marker to itself counts between its runs. */
function endsOf(
  { trace }: TranslationContext,
  limit: Limit,
  calledFile: Process | undefined,
): [Happening[], Happening[]] {
  const { from, fromPoint, to, toPoint } = limit;
  const ofRuns = isBetweenRounds(limit) && trace.happeningsOf(from, 'run start', calledFile).length > 0;
  return [
    trace.happeningsOf(from, ofRuns ? `run ${fromPoint}` : fromPoint, calledFile),
    trace.happeningsOf(to, ofRuns ? `run ${toPoint}` : toPoint, calledFile),
  ];
}

/** Whether the order of the flow alone makes the pair meet the limit. */
function holdsByOrder({ pointOrder }: TranslationContext, { min, max }: Limit, { from, to, runs }: Pair): boolean {
  const [first, second] = [from, to].map(({ point }) => ({ point, runs }));
  return (
    (max === undefined || (max >= 0 && pointOrder.leadsTo(second, first))) &&
    (min === undefined || (min <= 0 && pointOrder.leadsTo(first, second)))
  );
}

/**
 * The runs that meet the limit's `when`. A flow in the same loop as both ends has to be taken in their round, or
 * between them if they lie in two rounds. Any other flow has to be taken at some time.
 */
function runsWhen(
  { draft, bdd, trace }: TranslationContext,
  limit: Limit,
  calledFile: Process | undefined,
  pair: Pair,
): Runs {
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
    const passings = trace.happeningsOf(flow, 'passed', calledFile).filter(counts);
    const passed = bdd.anyOf(passings.map((passing) => draft.occurring(passing)));
    return taken ? bdd.and(runs, passed) : bdd.without(runs, passed);
  }, ALWAYS);
}
