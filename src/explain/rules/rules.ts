/**
 * A rule in words for each of the agent's gateways. Invariant: `network` is consistent and holds every rule so far, with
 * the environment using whatever freedom they leave. So the rules are true together, not only one by one.
 */
import type { Choice, Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Rule, Rules } from '../../check/findings.js';
import { withSpareHolds } from '../../check/holds/prompt-game.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { capitalized, joined, say } from '../../check/words/sentence.js';
import { hasOpenStart } from '../../network/case-start.js';
import { hasCalendars, type Network } from '../../network/network.js';
import { Branches, roundsOf } from '../runs/branches.js';
import { predecessorsOf } from '../runs/predecessors.js';
import { forbidding, isNever, withAnyAllowedBranch, type BranchGuard } from './branch-guard.js';
import { GuardFinder, type DecisionPoint } from './guard-finder.js';
import { guardsInWords } from './guard-words.js';
import { findHoldHours } from './hold-hours.js';
import { withPromptApproach } from './prompt-approach.js';
import { branchHoursInWords, hoursOfBranches, reportedHours, withBranchHours } from './rule-by-start.js';
import { findTimings } from './timings.js';

type Instruction = Omit<Rule, 'gateway'>;

/** The share of the time left that the search for one gateway's conditions may take. */
const SHARE_OF_A_GATEWAY = 0.25;
/** Beyond this many time-points, a branch that always works is named without looking for others. */
const MAX_TIME_POINTS_FOR_GUARDS = 300;
const NO_SHORT_RULE = 'the right branch depends on the run, and no short rule was found';

export async function findRules(checked: CheckedModel, options?: BudgetOptions): Promise<Rules> {
  const found: Rules = { rules: [], timings: [], complete: true };
  if (checked.verdict !== 'consistent') return found;
  const queries = new SolverQueries(checked, options);
  for (const entry of checked.units) {
    const hasChoices = entry.unit.choices.some(({ by }) => by === 'agent');
    const unit = hasChoices ? withSpareHolds(checked, entry, 'before decisions') : entry.unit;
    const timed = await unlessUnfinished(() => findTimings(unit, checked.catalog, queries));
    // A rule for a gateway could count on a timing that has not been told.
    if (!timed?.complete) return { ...found, complete: false };
    let { network } = timed;
    for (const hold of hasCalendars(network) ? entry.held : []) {
      const share = queries.share(SHARE_OF_A_GATEWAY);
      const ruled = await unlessUnfinished(() => findHoldHours(network, hold, checked.catalog, share));
      if (ruled) timed.timings.push(ruled.timing);
      network = ruled?.network ?? network;
    }
    const book = new RuleBook({ ...unit, network }, checked, queries);
    const isWritten = await unlessUnfinished(() => book.write(book.choices).then(() => true));
    found.timings.push(...timed.timings);
    found.rules.push(...book.rules());
    if (!isWritten) return { ...found, complete: false };
  }
  return found;
}

class RuleBook {
  readonly choices: Choice[];
  private readonly instructions = new Map<Choice, Instruction | 'unreached'>();
  private readonly branches: Branches;
  /** The letters whose values the rules so far have fixed. */
  private readonly settled = new Map<string, boolean>();
  private readonly catalog: Catalog;
  /** Whether a choice may depend on the run so far. */
  private readonly online: boolean;
  private network: Network;

  constructor(
    private readonly unit: Unit,
    { catalog, options }: CheckedModel,
    private readonly queries: SolverQueries,
  ) {
    this.choices = unit.choices.filter(({ by, branches }) => by === 'agent' && branches.length > 1);
    this.branches = new Branches(unit);
    this.network = unit.network;
    this.catalog = catalog;
    this.online = options.decisions !== 'offline';
  }

  /** In the order of the flow. Most gateways need no rule, so they are tried in bulk first. */
  async write(choices: Choice[]): Promise<void> {
    if (choices.length === 0) return;
    if (await this.adopt(this.handedOver(choices))) {
      for (const choice of choices) this.note(choice, { kind: 'any', text: say`any branch works` });
    } else if (choices.length > 1) {
      await this.write(choices.slice(0, choices.length >> 1));
      await this.write(choices.slice(choices.length >> 1));
    } else this.note(choices[0], await this.instructionFor(choices[0]));
  }

  /** One for each gateway whose every round is done. */
  rules(): Rule[] {
    return [...roundsOf(this.choices)].flatMap(([gateway, rounds]): Rule[] => {
      if (!rounds.every((choice) => this.instructions.has(choice))) return [];
      const reached = rounds.map((choice) => this.instructions.get(choice)!).filter((found) => found !== 'unreached');
      const subject = this.catalog.mention(gateway);
      if (reached.length === 0)
        return [{ gateway, kind: 'any', text: say`With these rules you never get to ${subject}.` }];
      if (reached.every(({ text }) => JSON.stringify(text) === JSON.stringify(reached[0].text)))
        return [{ gateway, ...reached[0], text: say`At ${subject}, ${reached[0].text}.` }];
      // Several tokens or calls come in no fixed order, so there is no telling their rules apart by a number.
      const follows = (choice: Choice, round: number): boolean =>
        round === 0 || predecessorsOf(this.unit.network, choice.timePoints[0]).has(rounds[round - 1].timePoints[0]);
      if (!rounds.every(follows)) return [{ gateway, kind: 'complex', text: say`At ${subject}, ${NO_SHORT_RULE}.` }];
      const kind = reached.some((found) => found.kind === 'complex') ? 'complex' : 'conditional';
      const texts = rounds.flatMap((choice, round) => {
        const found = this.instructions.get(choice)!;
        return found === 'unreached' ? [] : [say`in round ${round + 1}, ${found.text}.`];
      });
      const sentences = texts.map((text, at) => (at === 0 ? text : capitalized(text)));
      return [{ gateway, kind, text: say`At ${subject}, ${joined(sentences, ' ')}` }];
    });
  }

  private note(choice: Choice, instruction: Instruction): void {
    const holds = this.branches.evaluator.given(this.settled);
    this.instructions.set(
      choice,
      choice.branches.every(({ label }) => holds(label) === false) ? 'unreached' : instruction,
    );
  }

  private async instructionFor(choice: Choice): Promise<Instruction> {
    const byStart = await unlessUnfinished(() => this.byStart(choice, this.queries.share(SHARE_OF_A_GATEWAY)));
    if (byStart) return byStart;
    const ways = [
      () => unlessUnfinished(() => this.everyUsableBranch(choice, this.queries.share(SHARE_OF_A_GATEWAY))),
      () => this.oneBranch(choice),
    ];
    for (const way of this.unit.network.timePoints.length > MAX_TIME_POINTS_FOR_GUARDS ? ways.reverse() : ways) {
      const instruction = await way();
      if (instruction) return instruction;
    }
    return { kind: 'complex', text: say`${NO_SHORT_RULE}` };
  }

  /** An instruction that goes by when the case started. Nothing if that does not tell which branches work. */
  private async byStart(choice: Choice, queries: SolverQueries): Promise<Instruction | undefined> {
    if (!hasOpenStart(this.network) || this.branches.takesSeveral(choice)) return undefined;
    const hours = await hoursOfBranches(this.network, choice, queries);
    if (!hours || !(await this.adopt(withBranchHours(this.handedOver([choice]), hours), queries))) return undefined;
    return { kind: 'conditional', byStart: reportedHours(hours), text: branchHoursInWords(hours, this.catalog) };
  }

  /** An instruction that says of every branch when it may be taken. Nothing if fewer than two can be. */
  private async everyUsableBranch(choice: Choice, queries: SolverQueries): Promise<Instruction | undefined> {
    const { unit, branches, network, catalog } = this;
    if (!this.online || branches.takesSeveral(choice)) return undefined;
    const decision: DecisionPoint = { unit, branches, network, choice, arrival: this.arrivalAt(choice) };
    const finder = new GuardFinder(decision, queries);
    const guards: BranchGuard[] = [];
    for (const branch of choice.branches) guards.push({ branch, exclusions: await finder.exclusionsOf(branch) });
    // At the very threshold the check lets the agent take another branch. If the branch is allowed only there, the
    // agent would escape it altogether, and later rules would be judged without it.
    for (const guard of guards.filter(({ exclusions }) => exclusions.some(({ threshold }) => threshold))) {
      const free = this.withRule(choice, guards);
      const escaped = { ...free, constraints: [...free.constraints, forbidding(choice, guard.branch.label)] };
      if (await queries.holds(escaped)) guard.exclusions = [{ after: [] }];
    }
    const usable = guards.filter((guard) => !isNever(guard));
    if (usable.length < 2 || !(await this.adopt(this.withRule(choice, guards), queries))) return undefined;
    const kind = usable.some(({ exclusions }) => exclusions.length > 0) ? 'conditional' : 'fixed';
    return { kind, text: guardsInWords(guards, decision, catalog) };
  }

  /** The network in which any allowed branch may be taken, and no other. */
  private withRule(choice: Choice, guards: BranchGuard[]): Network {
    const usable = guards.filter((guard) => !isNever(guard));
    const never = guards.filter(isNever).map(({ branch }) => forbidding(choice, branch.label));
    const prompt = withPromptApproach(this.unit, this.network, choice, usable);
    return withAnyAllowedBranch({ ...prompt, constraints: [...prompt.constraints, ...never] }, choice, usable);
  }

  /** An instruction that names the first branch that works in every run. */
  private async oneBranch(choice: Choice): Promise<Instruction | undefined> {
    const { network, catalog } = this;
    for (const { element } of choice.branches) {
      const others = choice.branches
        .filter((other) => other.element !== element)
        .map(({ label }) => forbidding(choice, label));
      const values = this.branches.valuesFor(choice, [element]);
      if (!values || !(await this.adopt({ ...network, constraints: [...network.constraints, ...others] }))) continue;
      values.forEach((value, letter) => this.settled.set(letter, value));
      return {
        kind: 'fixed',
        text: say`take ${this.branches.takesSeveral(choice) ? 'only ' : ''}${catalog.branch(element)}`,
      };
    }
    return undefined;
  }

  /** The end of the last task or event before the gateway, if every way to it passes that; else the gateway's own time. */
  private arrivalAt({ timePoints: [gateway] }: Choice): string {
    const { constraints, timePoints } = this.unit.network;
    for (let point = gateway; ;) {
      const [before, ...others] = new Set(
        constraints.flatMap(({ from, to, ordered }) => (to === point && ordered ? [from] : [])),
      );
      if (before === undefined || others.length > 0) return gateway;
      point = before;
      if (this.catalog.kindOf(timePoints.find(({ id }) => id === before)!.element!) !== 'gateway') return point;
    }
  }

  /** The network in which the environment makes these choices. If it is consistent, any branch works. */
  private handedOver(choices: Choice[]): Network {
    const points = new Set(choices.flatMap(({ timePoints }) => timePoints));
    const timePoints = this.network.timePoints.map((point) => {
      const { decides, ...rest } = point;
      return decides !== undefined && points.has(point.id) ? { ...rest, observes: decides } : point;
    });
    return { ...this.network, timePoints };
  }

  /** Continues with this network if it is consistent, and returns whether it is. */
  private async adopt(network: Network, queries = this.queries): Promise<boolean> {
    const holds = await queries.holds(network);
    if (holds) this.network = network;
    return holds;
  }
}
