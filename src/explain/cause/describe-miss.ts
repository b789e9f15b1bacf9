/** Puts a miss into words, as the `Cause` that a user reads. */
import { subnetwork, withWaysIn } from '../../analysis/subnetwork.js';
import { writeMoment } from '../../calendar/moments.js';
import { elementsIn } from '../../check/adjustable-bounds.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Cause, Sentence } from '../../check/findings.js';
import { startProviso } from '../../check/given-start.js';
import { subjectOf } from '../../check/holds/must-wait.js';
import { imposedIn } from '../../check/holds/prompt-game.js';
import { unlessUnfinished, type SolverQueries } from '../../check/solver-queries.js';
import { concluded } from '../../check/summary.js';
import type { Catalog } from '../../check/words/catalog.js';
import { momentInWords } from '../../check/words/moments.js';
import { capitalized, joined, listed, plainText, say } from '../../check/words/sentence.js';
import { givenStartOf, hasOpenStart } from '../../network/case-start.js';
import { hasCalendars } from '../../network/network.js';
import { missedInWords, type MissedLimit } from '../limit-results/failing-limits.js';
import { barelyFailing, failingStart, startingAt } from '../starts/worst-start.js';
import { missInWords } from './cause-words.js';
import { criticalRun } from './critical-run.js';
import { describeForesight } from './describe-foresight.js';
import { describeFailingRun } from './describe-run.js';
import type { MissDescription } from './miss-description.js';
import { missOf, type Miss } from './miss.js';

/** How many elements a cause blames at most, and how many of the conflict's limits come first among them. */
export const MAX_BLAMED = 6;
const MAX_LIMITS_BLAMED = 3;
const MAX_MISSES_TOLD = 6;

const NO_DESCRIPTION: MissDescription = {
  kind: 'conflict',
  detail: [],
  path: [],
  scenario: { outcomes: {}, durations: {} },
  certain: false,
  culprits: [],
};

/** `others` are further limits that are missed, which the summary names too. */
export async function causeOf(
  checked: CheckedModel,
  fromAnyStart: Miss,
  queries: SolverQueries,
  thorough: boolean,
  others: MissedLimit[] = [],
): Promise<Cause> {
  const miss = (await unlessUnfinished(() => fromWorstStart(fromAnyStart, queries))) ?? fromAnyStart;
  const found = hasOpenStart(miss.network)
    ? undefined
    : await unlessUnfinished(() => describeMiss(checked, miss, queries, thorough));
  const { certain, shown, culprits, kind, ...description } = withStartTold(found ?? NO_DESCRIPTION, miss);
  const members = elementsIn(miss.unit, miss.conflict);
  const limits = members.filter((id) => checked.limits.includes(id));
  const suspects = [miss.adjustable.element, ...limits.slice(0, MAX_LIMITS_BLAMED), ...(found ? culprits : members)];
  const blame = [...new Set(suspects)].slice(0, MAX_BLAMED);
  const { catalog, diagnostics } = checked;
  const misses = [
    missInWords(miss, { certain, shown }, catalog),
    ...others.map((other) => missedInWords(other, catalog)),
  ];
  const claim = misses.length === 2 ? joined(misses, ', and ') : listed(misses, 'and', MAX_MISSES_TOLD);
  const details = [description.detail, imposedInWords(miss, catalog)].filter(({ length }) => length > 0);
  return {
    kind,
    summary: say`${concluded(claim, diagnostics)}${startProviso([miss.unit.network])}`,
    ...description,
    detail: joined(details, ' '),
    limit: miss.adjustable.element,
    miss: missOf(miss),
    alsoMissed: others.map((other) => ({
      limit: other.limit,
      ...(other.by && { miss: missOf(other.by.threshold) }),
      text: plainText(capitalized(say`${missedInWords(other, catalog)}.`)),
    })),
    blame,
    minimal: miss.conflict.minimal,
    elements: [...new Set([...blame, ...members, ...others.map(({ limit }) => limit)])],
  };
}

/** The same miss in the network for a start that needs all of it. */
async function fromWorstStart(miss: Miss, queries: SolverQueries): Promise<Miss | undefined> {
  const { network, bounds, conflict, greatest } = miss;
  if (!hasOpenStart(network))
    return hasCalendars(network) ? { ...miss, conflict: withWaysIn(network, conflict) } : miss;
  const failing = barelyFailing(network, bounds, miss);
  const start = await failingStart(greatest ? failing : subnetwork(failing, conflict), queries);
  if (start === undefined) return undefined;
  const itsConflict = greatest ? await queries.conflictOf(startingAt(failing, start)) : conflict;
  return itsConflict && { ...miss, network: startingAt(network, start), conflict: withWaysIn(network, itsConflict) };
}

/** Puts the start into the scenario, and in front of the detail unless the user has given it. */
function withStartTold(description: MissDescription, { network, unit }: Miss): MissDescription {
  const start = givenStartOf(network);
  if (start === undefined) return description;
  const scenario = { ...description.scenario, start: writeMoment(start) };
  if (!hasOpenStart(unit.network)) return { ...description, scenario };
  const [first, ...rest] = description.detail;
  const condition = `the case starts ${momentInWords(start)}`;
  if (!first) return { ...description, scenario, certain: false, detail: say`That is so if ${condition}.` };
  const opening = first.kind === 'text' ? first.text[0].toLowerCase() + first.text.slice(1) : first;
  const joint = typeof opening === 'string' && /^(when|even) /.test(opening) ? ', ' : ': ';
  return { ...description, scenario, certain: false, detail: say`If ${condition}${joint}${opening}${rest}` };
}

/** If the environment wins only by keeping something hidden, no single run is to blame. */
async function describeMiss(
  checked: CheckedModel,
  miss: Miss,
  queries: SolverQueries,
  thorough: boolean,
): Promise<MissDescription> {
  const run = await criticalRun(miss, queries);
  const needsForesight = run.hidden.letters.length + run.hidden.ends.length > 0;
  return needsForesight
    ? describeForesight(checked, miss, run, queries, thorough)
    : describeFailingRun(checked, miss, run, queries);
}

/** Says so if holding a step back would serve the limit, and is ruled out. */
function imposedInWords({ unit, conflict, adjustable }: Miss, catalog: Catalog): Sentence {
  const hold = imposedIn(unit, conflict).find(({ serves }) => serves.some(({ limit }) => limit === adjustable.element));
  if (!hold) return [];
  return capitalized(
    say`${subjectOf(hold, catalog)} is not held back, since waiting there could change what is cut off.`,
  );
}
