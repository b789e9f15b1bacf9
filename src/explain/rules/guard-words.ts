/** The guards of a gateway's branches, as an instruction in words. */
import { hasCalendar } from '../../bpmn/time/range.js';
import type { Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { duration, joined, listed, say } from '../../check/words/sentence.js';
import { outcomeInWords } from '../cause/cause-words.js';
import { isNever, type Exclusion, type BranchGuard } from './branch-guard.js';
import type { DecisionPoint } from './guard-finder.js';

export function guardsInWords(guards: BranchGuard[], decision: DecisionPoint, catalog: Catalog): Sentence {
  const name = ({ branch }: BranchGuard): Sentence => [catalog.branch(branch.element)];
  const usable = guards.filter((guard) => !isNever(guard));
  const restricted = usable.filter(({ exclusions }) => exclusions.length > 0);
  if (restricted.length === 0) return say`take ${listed(usable.map(name), 'or')}`;

  const clauses = restricted.map((guard) => {
    const when = joined(
      guard.exclusions.map((exclusion) => exclusionInWords(exclusion, decision, catalog)),
      ', or if ',
    );
    const others = usable.filter((other) => other !== guard);
    return others.length === 1 ? say`take ${name(others[0])} if ${when}` : say`avoid ${name(guard)} if ${when}`;
  });
  const never = guards.filter(isNever);
  if (usable.length > 2) {
    if (never.length > 0) clauses.push(say`always avoid ${listed(never.map(name))}`);
    clauses.push(say`any other branch works`);
  } else if (restricted.length === 1) clauses.push(say`otherwise ${name(restricted[0])} works too`);
  else if (!areOpposite(restricted[0].exclusions, restricted[1].exclusions)) clauses.push(say`otherwise both work`);
  return joined(clauses, '; ');
}

/** Whether one of two single exclusions plainly applies whenever the other does not. */
function areOpposite([a, ...moreA]: Exclusion[], [b, ...moreB]: Exclusion[]): boolean {
  if (moreA.length + moreB.length > 0) return false;
  if (a.threshold && b.threshold) {
    const [one, other] = [a.threshold, b.threshold];
    const meet = one.from === other.from && Math.abs(one.at - other.at) <= 1;
    return a.after.length + b.after.length === 0 && one.trouble !== other.trouble && meet;
  }
  if (a.threshold || b.threshold || a.after.length !== 1 || b.after.length !== 1) return false;
  const [{ choice }] = a.after;
  return choice === b.after[0].choice && choice.branches.length === 2;
}

function exclusionInWords({ after, threshold }: Exclusion, decision: DecisionPoint, catalog: Catalog): Sentence {
  const facts = after.map((taken) =>
    taken.choice.by === 'agent'
      ? say`you took ${listed(taken.branches.map((branch) => catalog.branch(branch)))}`
      : outcomeInWords(taken, catalog),
  );
  return listed(threshold ? [...facts, thresholdInWords(threshold, decision, catalog)] : facts);
}

function thresholdInWords(
  threshold: NonNullable<Exclusion['threshold']>,
  { unit, choice }: DecisionPoint,
  catalog: Catalog,
): Sentence {
  const { from, to, trouble, at, open } = threshold;
  const late = trouble === 'late';
  const time = open
    ? say`${duration(late ? at + 1 : at - 1)} or ${late ? 'more' : 'less'}`
    : say`${late ? 'more' : 'less'} than ${duration(at)}`;
  const step = choice.timePoints.includes(to) ? undefined : unit.visits.find(({ end }) => end === to);
  const isEvent = (element: string): boolean => catalog.kindOf(element) === 'event';
  // What a step with a calendar "takes" is open time, and the threshold counts all time.
  if (step?.start === from && !isEvent(step.element) && !hasCalendar(catalog.rangeOf(step.element)))
    return say`${catalog.mention(step.element)} takes ${time}`;

  const arrival = step
    ? say`${catalog.mention(step.element)} ${isEvent(step.element) ? 'comes' : 'ends'}`
    : 'you get here';
  const origin = unit.visits.find(({ start, end }) => start === from || end === from);
  if (!origin || (unit.spans.some(({ start }) => start === from) && !catalog.nameOf(origin.element)))
    return say`${arrival} ${time} after the start`;
  const moment = catalog.kindOf(origin.element) !== 'activity' ? '' : origin.end === from ? ' ends' : ' starts';
  return say`${arrival} ${time} after ${catalog.mention(origin.element)}${moment}`;
}
