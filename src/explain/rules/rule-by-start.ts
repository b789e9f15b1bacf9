/** A rule for a gateway that goes by the day and the clock time at which the case started. */
import type { Starts } from '../../analysis/question.js';
import type { Choice } from '../../bpmn/translation.js';
import { DAY } from '../../calendar/calendar.js';
import { clockOf } from '../../calendar/clock.js';
import { readDate } from '../../calendar/moments.js';
import { isSubset, united } from '../../calendar/periods.js';
import type { OpeningHours, Rule, Sentence } from '../../check/findings.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { weeklyInWords } from '../../check/words/moments.js';
import { joined, listed, say } from '../../check/words/sentence.js';
import type { Network } from '../../network/network.js';
import { repeatedOver, WHOLE_WEEK } from '../starts/weekly.js';
import { forbidding, type GatewayBranch } from './branch-guard.js';
import { holidaysInWords, isAnyTime, safeHoursIn, withOpeningHours, type SafeHours } from './safe-hours.js';

/** Without `safe`, the branch is never allowed. */
export interface BranchHours {
  branch: GatewayBranch;
  safe?: SafeHours;
}

/** No moment lies in both of these. */
const DISJOINT_HOURS: OpeningHours[] = ['Mon', 'Tue'].map((day) => ({ open: `${day} 00:00-24:00`, closed: [] }));

/**
 * For each branch, the starts from which it works whatever happens. Nothing if the start makes no difference, or if from
 * some start no branch does.
 */
export async function hoursOfBranches(
  network: Network,
  choice: Choice,
  queries: SolverQueries,
): Promise<BranchHours[] | undefined> {
  const found: BranchHours[] = [];
  let starts: Starts | undefined;
  for (const branch of choice.branches) {
    const others = choice.branches.filter((other) => other !== branch).map(({ label }) => forbidding(choice, label));
    starts = await queries.starts({ ...network, constraints: [...network.constraints, ...others] });
    found.push({ branch, safe: safeHoursIn(starts, network) });
  }
  const usable = found.flatMap(({ safe }) => safe ?? []);
  return !usable.every(isAnyTime) && coverEveryStart(usable, starts!) ? found : undefined;
}

function coverEveryStart(usable: SafeHours[], { safe, unsafe, undecided }: Starts): boolean {
  const possible = united([...safe, ...unsafe, ...undecided]);
  const clocks = usable.map(({ hours }) => clockOf({ id: '', ...hours }));
  const dates = usable.flatMap(({ hours }) => hours.closed).map((date) => readDate(date) as number);
  return [WHOLE_WEEK, ...dates.map((from) => ({ from, to: from + DAY }))].every((period) =>
    isSubset(repeatedOver(possible, period), united(clocks.flatMap((clock) => clock.openings(period)))),
  );
}

/**
 * Takes a network in which the environment makes the choice, standing in for the user. In the copy, a run counts only if
 * its case starts in the hours of the branch that it takes.
 */
export function withBranchHours(handedOver: Network, branches: BranchHours[]): Network {
  let network = handedOver;
  const whileOpen = [...(network.start?.whileOpen ?? [])];
  for (const { branch, safe } of branches)
    for (const hours of safe ? [safe.hours] : DISJOINT_HOURS) {
      const added = withOpeningHours(network, hours);
      network = added.network;
      whileOpen.push({ calendar: added.id, label: branch.label });
    }
  return { ...network, start: { whileOpen } };
}

export const reportedHours = (branches: BranchHours[]): Rule['byStart'] =>
  branches.flatMap(({ branch, safe }) => (safe ? [{ branch: branch.element, ...safe.hours }] : []));

/** `take "Courier" if the case started between Friday 14:00 and Sunday 14:00; otherwise "Laboratory" works too` */
export function branchHoursInWords(branches: BranchHours[], catalog: Catalog): Sentence {
  const name = ({ branch }: BranchHours): Sentence => [catalog.branch(branch.element)];
  const [usable, never] = [branches.filter(({ safe }) => safe), branches.filter(({ safe }) => !safe)];
  const restricted = usable.filter(({ safe }) => !isAnyTime(safe!));
  const clauses = restricted.map((item) => {
    const when = [...weeklyInWords(item.safe!.barred), ...holidaysInWords(item.safe!)].join(', or ');
    const others = usable.filter((other) => other !== item);
    const action = others.length === 1 ? say`take ${name(others[0])}` : say`avoid ${name(item)}`;
    return say`${action} if the case started ${when}`;
  });
  if (never.length > 0) clauses.push(say`always avoid ${listed(never.map(name))}`);
  const otherwise =
    restricted.length === 1 ? say`otherwise ${name(restricted[0])} works too` : say`otherwise both work`;
  return joined([...clauses, usable.length > 2 ? say`any other branch works` : otherwise], '; ');
}
