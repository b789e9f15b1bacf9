/** The branches that the environment takes, drawn by their shares. */
import type { Choice } from '../../bpmn/translation.js';
import type { Catalog } from '../../check/words/catalog.js';
import { oddsOf, type BranchOdds } from '../chance/branch-odds.js';
import type { CompiledNetwork } from './compiled-network.js';
import type { Run } from './run.js';

/** What the letter of one time-point is about. */
interface Question {
  odds: BranchOdds;
  option: number;
  /** By option, the labels under which it is taken. */
  labels: number[][];
  /** If several options can be picked, the labels of those before it. */
  earlier: number[];
}

/** Where every option that is open has the share 0, this makes them equally likely. */
const LEAST_CHANCE = 1e-12;

export class Outcomes {
  /** The choices at which more than the rest of one branch had to be assumed. */
  readonly assumed = new Set<string>();
  private readonly questions: (Question | undefined)[];

  constructor(
    private readonly network: CompiledNetwork,
    catalog: Catalog,
  ) {
    this.questions = network.points.map(() => undefined);
    for (const choice of network.unit.choices) if (choice.by === 'environment') this.addQuestions(choice, catalog);
  }

  /** The chance that the letter of this point is true, given the run so far. */
  chanceAt(point: number, run: Run): number {
    const question = this.questions[point];
    if (!question) return 0.5;
    const { odds, option, labels, earlier } = question;
    if (odds.isIndependent || run.holdsAny(earlier)) return odds.further[option];
    const own = odds.first[option] + LEAST_CHANCE;
    let total = own;
    for (let later = option + 1; later < labels.length; later++)
      if (mayAnyHold(labels[later], run)) total += odds.first[later] + LEAST_CHANCE;
    return own / total;
  }

  private addQuestions({ element, timePoints, branches, selection }: Choice, catalog: Catalog): void {
    const { network } = this;
    const { takes, options, asked } = selection!;
    const shares = options.map((option) => catalog.flow(option)?.share);
    const unstated = (takes === 'otherwise' ? shares.slice(0, -1) : shares).filter((share) => share === undefined);
    if (unstated.length > (takes === 'one' ? 1 : 0)) this.assumed.add(element);
    const odds = oddsOf(takes, shares);
    const labels = options.map((option) =>
      branches.filter((branch) => branch.element === option).map(({ label }) => network.label(label)),
    );
    asked.forEach((option, place) => {
      const earlier = takes === 'one' ? [] : labels.slice(0, option).flat();
      this.questions[network.point(timePoints[place])] = { odds, option, labels, earlier };
    });
  }
}

function mayAnyHold(labels: number[], run: Run): boolean {
  for (const label of labels) if (run.mayHold(label)) return true;
  return false;
}
