/** A miss, told as the run that leads to it. */
import { eased } from '../analysis/bounds.js';
import type { BreakingRun } from '../analysis/question.js';
import { boundsWithin, subnetwork } from '../analysis/subnetwork.js';
import type { Network } from '../network/network.js';
import { unlessUnfinished, type Asker } from './asker.js';
import { Branches } from './branches.js';
import { circumstancesInWords, missInWords, sumInWords, termsByElement } from './cause-words.js';
import type { Miss } from './cause.js';
import { chainBehind, type Term } from './chain.js';
import type { CheckedModel } from './check-model.js';
import { criticalRun } from './critical.js';
import { elementsIn } from './dials.js';
import type { Cause } from './findings.js';
import { foresightStory } from './foresight.js';
import { excessIn, movesOf, Player, type Played } from './run.js';
import { scenarioOf } from './scenario.js';
import { capitalized, say } from './sentence.js';
import { concluded } from './summary.js';

export const MOST_BLAMED = 6;

export interface Story extends Pick<Cause, 'kind' | 'detail' | 'path' | 'scenario'> {
  /** Whether it fails whatever the environment does. */
  certain: boolean;
  /** Most to blame first. */
  culprits: string[];
}

const UNTOLD: Story = {
  kind: 'conflict',
  detail: [],
  path: [],
  scenario: { outcomes: {}, durations: {} },
  certain: false,
  culprits: [],
};

export async function causeOf(checked: CheckedModel, miss: Miss, asker: Asker, thorough: boolean): Promise<Cause> {
  const told = await unlessUnfinished(async () => {
    const run = await criticalRun(miss, asker);
    const hidden = run.hidden.letters.length + run.hidden.ends.length > 0;
    return hidden ? foresightStory(checked, miss, run, asker, thorough) : runStory(checked, miss, run, asker);
  });
  const { certain, culprits, kind, ...story } = told ?? UNTOLD;
  const members = elementsIn(miss.unit, miss.conflict);
  const limits = members.filter((id) => checked.limits.includes(id));
  const blame = [...new Set([miss.dial.element, ...limits.slice(0, 3), ...(told ? culprits : members)])].slice(
    0,
    MOST_BLAMED,
  );
  return {
    kind,
    summary: concluded(missInWords(miss, certain, checked.catalog), checked.diagnostics),
    ...story,
    limit: miss.dial.element,
    miss: miss.open ? miss.amount - 1 : miss.amount,
    blame,
    minimal: miss.conflict.minimal,
    elements: [...new Set([...blame, ...members])],
  };
}

/** Plays the conflict with just enough time allowed: what the agent then does is the best that it can do. */
async function runStory(
  { catalog, options }: CheckedModel,
  miss: Miss,
  run: BreakingRun,
  asker: Asker,
): Promise<Story> {
  const { side } = miss.dial;
  const part = subnetwork(miss.network, miss.conflict);
  const bounds = boundsWithin(miss.conflict, miss.bounds);
  const mended = eased(part, bounds, miss.amount);
  const player = new Player(mended, await asker.strategyOf(mended), options.reaction);

  const sumIn = (played: Played): { terms?: Term[]; excess: number } => {
    let best: ReturnType<typeof sumIn> = { excess: 0 };
    for (const { index } of bounds) {
      if (excessIn(played, part.constraints[index], side) <= best.excess) continue;
      const terms = chainBehind(mended, played, mended.constraints[index], side);
      const total = terms?.reduce((sum, term) => sum + term.milliseconds, 0);
      const excess = total === undefined ? 0 : (total - part.constraints[index][side]!) * (side === 'max' ? 1 : -1);
      if (excess > best.excess) best = { terms, excess };
    }
    return best;
  };
  const played = player.worst(movesOf(run), run.hidden, (candidate) => sumIn(candidate).excess);
  const { terms } = sumIn(played);

  const taken = new Branches(miss.unit).takenUnder(played.values);
  const links = mended.contingentLinks.filter(
    ({ from, to, min, max }) => min !== max && played.times.has(from) && !(terms && played.calledOff.has(to)),
  );
  const durations = new Map(run.durations);
  const summed = termsByElement(terms ?? []);
  const unsummed = links.filter(({ element }) => !summed.some((term) => term.element === element));
  const relevant = unsummed.filter(({ to }) => isFelt(mended, played, to));
  const circumstances = circumstancesInWords(taken, relevant, durations, catalog);
  const sum = terms && sumInWords(summed, side, catalog);
  const detail = circumstances.length > 0 ? say`${circumstances}${sum ? say`: ${sum}` : ''}.` : sum ? say`${sum}.` : [];
  const chosen = taken.filter(({ choice }) => choice.by !== 'agent').map(({ choice }) => choice.element);
  const largest = summed.toSorted((a, b) => Math.abs(b.milliseconds) - Math.abs(a.milliseconds));
  return {
    kind: 'run',
    detail: capitalized(detail),
    path: pathIn(mended, played),
    scenario: scenarioOf(miss.unit, taken, new Map([...durations].filter(([end]) => isFelt(mended, played, end)))),
    certain: run.outcomes.length + run.durations.length === 0 && chosen.length === 0,
    culprits: [
      ...largest.slice(0, 3).map(({ element }) => element),
      ...chosen.slice(0, 2),
      ...[...relevant, ...largest].flatMap(({ element }) => element ?? []),
    ],
  };
}

/** Whether the run can tell when this link ends: links on branches that it does not take are played too. */
function isFelt({ constraints, contingentLinks }: Network, played: Played, end: string): boolean {
  const { from } = contingentLinks.find(({ to }) => to === end)!;
  const touches = (point: string): boolean =>
    constraints.some((item) => (item.from === point || item.to === point) && played.holds(item.label));
  return played.times.has(from) && (touches(end) || touches(from) || played.calledOff.size > 0);
}

/** The elements of the constraints that bind in the run, and of their ends. */
function pathIn({ timePoints, constraints }: Network, { times, holds }: Played): string[] {
  const elementAt = new Map(timePoints.map(({ id, element }) => [id, element]));
  const binding = constraints.filter(({ from, to, label }) => times.has(from) && times.has(to) && holds(label));
  const elements = binding.flatMap(({ from, to, element }) => [elementAt.get(from), element, elementAt.get(to)]);
  return [...new Set(elements.filter((element) => element !== undefined))];
}
