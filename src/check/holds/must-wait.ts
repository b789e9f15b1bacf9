/**
 * Finds out whether the limits are met if every step starts at once, and if not, which steps have to be held back. To
 * pin a hold is to add the constraints that forbid it.
 */
import { isBetweenRounds } from '../../bpmn/between-rounds.js';
import { diagnostic } from '../../bpmn/codes.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import { calendarOfSide } from '../../bpmn/time/range.js';
import type { Hold, Unit } from '../../bpmn/translation.js';
import { elementsIn } from '../adjustable-bounds.js';
import type { Sentence } from '../findings.js';
import { acceptInGroups } from '../group-testing.js';
import { unlessUnfinished, type SolverQueries } from '../solver-queries.js';
import type { Catalog } from '../words/catalog.js';
import { capitalized, durationOn, listed, plainText, say } from '../words/sentence.js';
import { withPrompt } from './prompt-game.js';

export interface Holding {
  /** The game in which only the steps of `held` may be held back. It is consistent. */
  unit: Unit;
  held: Hold[];
  /** False if the budget ended first, so that `held` may have needless members. */
  isComplete: boolean;
  diagnostics: Diagnostic[];
}

const HOW_TO_DRAW =
  'An engine will not wait unless the wait is drawn: put a timer in front of the step, or give the flow into it a range that is your choice.';

/**
 * The order in which holds are pinned. What is pinned early is not held. So the holds that remain are, where that will
 * do, the very steps that the limits name, or else other steps rather than gateways, and as late in the flow as can be.
 */
const PIN_ORDER = { endOfStep: 0, gatewayOrEvent: 0, startOfStep: 1, namedByLimit: 2 };

function pinOrderOf({ element, side, serves }: Hold, catalog: Catalog): number {
  const isStep = catalog.kindOf(element) === 'activity';
  if (isStep && side === 'end') return PIN_ORDER.endOfStep;
  if (serves.some(({ limit, side }) => catalog.limit(limit)?.[side === 'min' ? 'to' : 'from'] === element))
    return PIN_ORDER.namedByLimit;
  return isStep ? PIN_ORDER.startOfStep : PIN_ORDER.gatewayOrEvent;
}

/** Where to split holds that cannot all be pinned: before the first that a limit names, or else in the middle. */
function splitOf(group: Hold[], catalog: Catalog): number {
  const firstNamed = group.findIndex((hold) => pinOrderOf(hold, catalog) === PIN_ORDER.namedByLimit);
  return firstNamed > 0 ? firstNamed : group.length >> 1;
}

/** Pins as many holds as can be with the unit staying consistent. The unit's own network must be consistent. */
export async function findHolds(unit: Unit, catalog: Catalog, queries: SolverQueries): Promise<Holding> {
  if (!unit.prompt) return { unit, held: [], isComplete: true, diagnostics: [] };
  const holds = unit.holds
    .filter(({ pins }) => pins.length > 0)
    .map((hold) => ({ hold, order: pinOrderOf(hold, catalog) }))
    .sort((a, b) => a.order - b.order)
    .map(({ hold }) => hold);
  const pinned: Hold[] = [];
  let failsPromptly = false;
  const pin = async (more: Hold[]): Promise<boolean> => {
    const isConsistent = await queries.holds(withPrompt(unit, [...pinned, ...more]).network);
    if (isConsistent) pinned.push(...more);
    else failsPromptly = true;
    return isConsistent;
  };
  const { refused, untried } = await acceptInGroups(holds, pin, (group) => splitOf(group, catalog));

  const diagnostics: Diagnostic[] = [];
  for (const hold of refused) {
    const serves = await reasonsFor(hold, unit, pinned, queries);
    const text = say`${subjectOf(hold, catalog)} has to be held back ${untilInWords(hold, serves, catalog)}. ${HOW_TO_DRAW}`;
    diagnostics.push(diagnostic('must-wait', plainText(capitalized(text)), [hold.element]));
  }
  if (untried.length > 0) diagnostics.push(untriedDiagnostic(untried, failsPromptly, catalog));
  // If no hold could be pinned, the original network is the same game, and is cheaper to solve.
  const game = pinned.length === 0 && holds.length > 0 ? unit : withPrompt(unit, pinned);
  return { unit: game, held: [...refused, ...untried], isComplete: untried.length === 0, diagnostics };
}

/** For the holds that the budget did not suffice for. `failsPromptly`: some hold is known to be needed. */
function untriedDiagnostic(untried: Hold[], failsPromptly: boolean, catalog: Catalog): Diagnostic {
  const elements = [...new Set(untried.map(({ element }) => element))];
  const claim = failsPromptly
    ? 'The limits are not met if every step starts at once, and the model is too large to tell of each step whether it has to be held back.'
    : 'The limits can be met, but there was no time to confirm that they are if every step starts at once.';
  const text = say`${claim} That leaves ${catalog.mentionAll(elements)}. A simulated run shows when each starts. ${HOW_TO_DRAW}`;
  return diagnostic('must-wait', plainText(text), elements);
}

/** Of the limits that a hold could serve, those that fail without it. */
async function reasonsFor(hold: Hold, unit: Unit, pinned: Hold[], queries: SolverQueries): Promise<Hold['serves']> {
  if (hold.serves.length < 2) return hold.serves;
  const prompt = withPrompt(unit, [...pinned, hold]);
  const conflict = await unlessUnfinished(() => queries.conflictOf(prompt.network));
  const blamed = conflict ? elementsIn(prompt, conflict) : [];
  const reasons = hold.serves.filter(({ limit }) => blamed.includes(limit));
  return reasons.length > 0 ? reasons : hold.serves;
}

export function subjectOf({ element, side }: Hold, catalog: Catalog): Sentence {
  return side === 'end' ? say`the end of ${catalog.mention(element)}` : catalog.mention(element);
}

function untilInWords(hold: Hold, serves: Hold['serves'], catalog: Catalog): Sentence {
  if (serves.length === 0) return say`until the branches beside it have got further`;
  const conditions = serves.map(({ limit, side }) => conditionInWords(hold, limit, side, catalog));
  return say`until ${listed(conditions, 'and until', 2)}`;
}

/** The moment from which going on keeps this side of the limit. */
function conditionInWords(hold: Hold, id: string, side: 'min' | 'max', catalog: Catalog): Sentence {
  const range = catalog.rangeOf(id);
  const time = range[side]!;
  const length = durationOn(Math.abs(time), calendarOfSide(range, side));
  const limit = catalog.limit(id);
  if (!limit) return say`${catalog.mention(id)} is sure to last ${side === 'min' ? 'at least' : 'at most'} ${length}`;
  const [from, to] = [catalog.moment(limit.from, limit.fromPoint), catalog.moment(limit.to, limit.toPoint)];
  const last = isBetweenRounds(limit) ? ' in the round before' : '';
  const gap = say`${length} ${time < 0 ? 'before' : 'after'} ${from}${last}`;
  const isItsEnd =
    hold.element === limit.to && (hold.side === limit.toPoint || catalog.kindOf(limit.to) !== 'activity');
  if (side === 'min' && isItsEnd && time >= 0) return gap;
  return say`${to} is sure to come ${side === 'min' ? 'no sooner' : 'no later'} than ${gap}`;
}
