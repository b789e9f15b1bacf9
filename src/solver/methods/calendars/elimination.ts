/**
 * Solves a game for one period of starts, by quantifier elimination from the last point back to the first. It keeps the
 * terms in which the agent loses. The environment needs one time or value that loses, and the agent loses only if all of
 * its own do. What is left in the end speaks of the start of the case alone.
 */
import { bitOf, membersOf, type Ancestry, type PointSet } from './ancestry.js';
import { hasFixedLength, isMark, surelyPinned, unsupported } from './game.js';
import { beforeHeldPoint, endsWhileClosed } from './holding.js';
import { Observability } from './observability.js';
import type { Precedence, Step, Variable } from './order.js';
import { beforeLink, beforePromptPoint } from './placing.js';
import { agreementsOf } from './races.js';
import type { Bdd } from './run-sets.js';
import type { Stage } from './stage.js';
import { TermSet } from './term-set.js';
import { readsTime, type Term } from './term.js';

/** The kind of strategy that one elimination looks for. */
export interface Attempt {
  mayHoldBack: boolean;
  /** What a choice does about things that it is not sure to know. An agent that `knows` them is no real one. */
  unseen: 'assumes the worst' | 'waits' | 'knows';
  /** The choices at these points see as much of the other branches as can be. All others see as little. */
  watchful: PointSet;
}

/** The terms that the agent has to keep false at one point. */
export interface Avoided {
  /** These say when it has to hold the point back, and which value to decide. */
  byWaiting: Term[];
  byDeciding: Term[];
  /** These say only how long it could put the point off. */
  byNotWaiting: Term[];
}

export class Elimination {
  /** By point. */
  readonly avoided = new Map<number, Avoided>();
  /** The points at which the agent might have done better by holding back, and by watching other branches. */
  couldHoldBack = 0n;
  couldWatch = 0n;
  private readonly terms: TermSet;
  private readonly observability: Observability;
  /** The watchful points, and all that wait for one of them. */
  private readonly behindWatchful: Set<number>;

  constructor(
    private readonly stage: Stage,
    private readonly ancestry: Ancestry,
    private readonly attempt: Attempt,
  ) {
    this.terms = new TermSet(stage.algebra);
    this.observability = new Observability(stage, ancestry);
    const behind = membersOf(attempt.watchful).reduce((set, point) => set | ancestry.descendants[point], 0n);
    this.behindWatchful = new Set(membersOf(behind));
  }

  /** Returns terms that read nothing but the time of point 0. */
  run(violations: Term[], precedence: Precedence): readonly Term[] {
    this.addAll(violations);
    const blockers = new Map<Step, number>();
    for (const read of precedence.values()) for (const step of read) blockers.set(step, (blockers.get(step) ?? 0) + 1);
    const ready = [...precedence.keys()].filter((step) => !blockers.has(step));
    for (let left = precedence.size; left > 1; left--) {
      if (ready.length === 0) throw unsupported('a wait whose label is settled only after it');
      const [step] = ready.splice(ready.indexOf(this.next(ready)), 1);
      this.eliminate(step);
      for (const read of precedence.get(step)!)
        if (blockers.set(read, blockers.get(read)! - 1).get(read) === 0) ready.push(read);
    }
    return this.terms.terms;
  }

  /** Choices come as late as they can, which in the game is as early, unless they are to watch the other branches. */
  private next(ready: Step[]): Step {
    if (ready.length === 1) return ready[0];
    const steps = ready.toSorted((a, b) => b.point - a.point);
    const seesAll = (step: Step): boolean =>
      this.terms.terms.every(
        (term) => !this.reads(term, step) || this.observability.unseen(term, step.point).length === 0,
      );
    return (
      // A mark is only a guess until the race is over, so no choice may come after it that need not.
      steps.find((step) => step.kind === 'race' || (step.kind === 'letter' && isMark(step.letter))) ??
      steps.find(({ point }) => this.behindWatchful.has(point)) ??
      steps.find((step) => !this.isChoice(step)) ??
      steps.find(seesAll) ??
      steps[0]
    );
  }

  private isChoice(step: Step): boolean {
    const { game, algebra } = this.stage;
    const { choice, endsLink } = game.points[step.point];
    if (step.kind === 'race' || endsLink) return false;
    const read = this.terms.terms.filter((term) => this.reads(term, step));
    if (step.kind === 'letter') return choice === 'decides' && !isMark(step.letter) && read.length > 0;
    const pinned = surelyPinned(game, step.point);
    return (
      this.attempt.mayHoldBack &&
      read.some((term) => !game.sets.within(term.runs, pinned) && !algebra.growsWith(term, step.point))
    );
  }

  private reads(term: Term, step: Step): boolean {
    if (step.kind === 'race') return step.variables.some((variable) => this.reads(term, variable));
    return step.kind === 'time'
      ? readsTime(term, step.point)
      : this.stage.game.sets.lettersOf(term.runs).has(step.letter);
  }

  private eliminate(step: Step): void {
    const terms = this.terms.take((term) => this.reads(term, step));
    const { choice, endsLink } = this.stage.game.points[step.point];
    if (terms.length === 0) return;
    if (step.kind === 'race') this.race(terms, step.variables);
    else if (step.kind === 'time') return endsLink ? this.link(terms, step.point) : this.place(terms, step);
    else if (choice === 'decides' && !isMark(step.letter)) this.decide(terms, step, step.letter);
    else this.observe(terms, step.point, step.letter);
  }

  private race(terms: Term[], variables: Variable[]): void {
    const { algebra } = this.stage;
    let agreeing: readonly Term[] = terms;
    for (const variable of variables.toSorted((a, b) => b.point - a.point)) {
      if (variable.kind !== 'letter' || !isMark(variable.letter)) continue;
      const narrowed = new TermSet(algebra);
      for (const agreement of agreementsOf(this.stage, this.ancestry, variable.point))
        for (const term of agreeing) narrowed.add(algebra.and(term, agreement));
      agreeing = narrowed.terms;
    }
    this.addAll(agreeing);
  }

  private link(terms: Term[], point: number): void {
    const chance = hasFixedLength(this.stage.game.points[point].waits[0]) ? 0n : bitOf(point);
    this.addAll(terms.map((term) => beforeLink(this.stage, { ...term, chances: term.chances | chance }, point)));
  }

  private observe(terms: Term[], point: number, letter: number): void {
    const chance = isMark(letter) ? 0n : bitOf(point);
    const { sets } = this.stage.game;
    this.addAll(
      terms.map((term) => ({
        ...term,
        runs: sets.quantified('some', term.runs, letter),
        chances: term.chances | chance,
      })),
    );
  }

  /** The agent loses where one term holds for one value and another for the other. */
  private decide(all: Term[], step: Variable, letter: number): void {
    const { game, algebra } = this.stage;
    const terms = this.knowable(all, step);
    this.addAll(this.notWaiting(terms, step.point));
    this.avoidedAt(step.point).byDeciding = terms;
    const [ifFalse, ifTrue] = [false, true].map((value) =>
      terms.map((term) => ({ ...term, runs: game.sets.given(term.runs, letter, value) })).filter(({ runs }) => runs),
    );
    for (const a of ifFalse) for (const b of ifTrue) this.terms.add(algebra.and(a, b));
  }

  private place(terms: Term[], step: Variable): void {
    const { stage } = this;
    const { game, algebra } = stage;
    const { point } = step;
    const inRuns = (runs: Bdd): Term[] => terms.flatMap((term) => algebra.inRuns(term, runs) ?? []);
    const playPromptly = (some: Term[]): void =>
      this.addAll(some.flatMap((term) => beforePromptPoint(stage, term, point)));
    const pinned = surelyPinned(game, point);
    const free = inRuns(game.sets.not(pinned));
    const [late, early] = [true, false].map((grows) => free.filter((term) => algebra.growsWith(term, point) === grows));
    this.avoidedAt(point).byNotWaiting = free;
    playPromptly([...inRuns(pinned), ...late]);
    if (early.length === 0) return;
    if (!this.attempt.mayHoldBack) {
      this.couldHoldBack |= bitOf(point);
      return playPromptly(early.map((term) => ({ ...term, isExact: false })));
    }
    // The runs in which the point is held back must be told apart by what the agent knows, so they are taken from terms
    // that it can use. One that waits for the unseen does so in all runs.
    const reasons = this.knowable(early, step);
    const runs = game.sets.anyOf(this.attempt.unseen === 'waits' ? free : reasons);
    const lateInRuns = late.flatMap((term) => algebra.inRuns(term, runs) ?? []);
    const held = [...reasons, ...this.knowable(lateInRuns, step)];
    const closed = game.points[point].waits.map((wait) => algebra.inRuns(endsWhileClosed(stage, wait, point), runs));
    const chosen = [...held, ...closed, ...this.notWaiting(held, point)].filter((term) => term !== undefined);
    this.avoidedAt(point).byWaiting = chosen;
    this.addAll(beforeHeldPoint(stage, chosen, point));
  }

  /** The terms as the agent can use them for a choice. Those that then no longer read it go back to the others. */
  private knowable(terms: Term[], step: Variable): Term[] {
    const { observability, attempt } = this;
    const { point } = step;
    return terms.flatMap((term) => {
      const mightHaveSeen = observability.restsOnEarlierChance(term, point);
      if (mightHaveSeen) this.couldWatch |= bitOf(point);
      const usable = attempt.unseen === 'assumes the worst' ? observability.assumingTheWorst(term, point) : term;
      if (usable !== term) this.couldWatch |= bitOf(point);
      if (this.reads(usable, step)) return mightHaveSeen ? { ...usable, isExact: false } : usable;
      this.terms.add(usable);
      return [];
    });
  }

  private notWaiting(terms: Term[], point: number): (Term | undefined)[] {
    return this.attempt.unseen === 'waits' ? terms.flatMap((term) => this.observability.notWaiting(term, point)) : [];
  }

  private avoidedAt(point: number): Avoided {
    if (!this.avoided.has(point)) this.avoided.set(point, { byWaiting: [], byDeciding: [], byNotWaiting: [] });
    return this.avoided.get(point)!;
  }

  private addAll(terms: readonly (Term | undefined)[]): void {
    for (const term of terms) this.terms.add(term);
  }
}
