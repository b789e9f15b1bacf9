/**
 * A small conflict-driven SAT solver, after Eén and Sörensson's MiniSat (SAT 2003), with a theory that may refute a
 * partial assignment. Each learnt clause remembers its premises, so that a refutation can name its origins.
 *
 * Invariant: the first two literals of a clause are its watched ones, and a reason's first is the one it implies.
 */
import type { Budget } from '../../budget.js';
import { letterOf, literalFor, type EncodedLiteral } from '../../problem/problem.js';
import { Activity } from './activity.js';

export interface TheoryLemma {
  literals: EncodedLiteral[];
  /** Numbers of the caller's, for what the clause rests on. */
  origins: readonly number[];
}

export interface Theory {
  /** The literal has become true. */
  assert(literal: EncodedLiteral): void;
  /** A clause that the true literals falsify, if they cannot hold together. */
  check(): TheoryLemma | undefined;
  /** A decision follows. */
  save(): void;
  /** Only the first `level` decisions remain. */
  restore(level: number): void;
}

interface Clause extends TheoryLemma {
  premises?: Clause[];
  forgotten?: boolean;
}

/** The search restarts after this many conflicts, and after more each time. */
const FIRST_RESTART = 100;
const RESTART_GROWTH = 1.3;
/** With more learnt clauses than this the longer half is forgotten, and more are allowed each time. */
const FIRST_CLEANING = 4000;
const CLEANING_GROWTH = 1.1;
/** Memory is estimated in references: one for each literal and premise of a learnt clause, and some for the clause. */
const BYTES_FOR_A_REFERENCE = 12;
const REFERENCES_FOR_A_CLAUSE = 30;

export class Cdcl {
  /** By literal. */
  private readonly isTrue: boolean[] = [];
  private readonly watchers: Clause[][] = [];
  /** By variable. */
  private readonly levels: number[] = [];
  private readonly reasons: (Clause | undefined)[] = [];
  private readonly phases: boolean[] = [];
  private readonly seen: boolean[] = [];
  private readonly activity = new Activity();

  private readonly trail: EncodedLiteral[] = [];
  private readonly levelStarts: number[] = [];
  private propagated = 0;
  private asserted = 0;
  private readonly learnt: Clause[] = [];
  private nextCleaning = FIRST_CLEANING;
  private references = 0;
  private refutation: Clause | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly theory?: Theory,
  ) {}

  /** A new variable, as its positive literal. The search tries `phase` first. */
  variable(phase = false): EncodedLiteral {
    this.isTrue.push(false, false);
    this.watchers.push([], []);
    this.reasons.push(undefined);
    this.phases.push(phase);
    this.seen.push(false);
    this.activity.add();
    return literalFor(this.levels.push(0) - 1, true);
  }

  holds(literal: EncodedLiteral): boolean {
    return this.isTrue[literal];
  }

  /** Adds a clause, and gives up the assignment of the last search. */
  add(literals: readonly EncodedLiteral[], origins: readonly number[] = []): void {
    this.backtrack(0);
    this.budget.spend(20 + literals.length);
    const distinct = [...new Set(literals)];
    const open = distinct.filter((literal) => !this.isTrue[literal ^ 1]);
    const clause = { literals: [...open, ...distinct.filter((literal) => this.isTrue[literal ^ 1])], origins };
    if (open.length === 0) this.refutation ??= clause;
    else if (open.length > 1) this.watch(clause);
    else if (!this.isTrue[open[0]]) this.assign(open[0], clause);
  }

  /** Whether an assignment satisfies the clauses and the theory. `holds` then reads it. */
  solve(): boolean {
    for (let conflicts = 0, restartAt = FIRST_RESTART; !this.refutation;) {
      const conflict = this.propagate() ?? this.consultTheory();
      if (!conflict) {
        if (!this.decide()) return true;
      } else if (this.levelStarts.length === 0) this.refutation = conflict;
      else {
        this.learn(conflict);
        if (++conflicts < restartAt) continue;
        conflicts = 0;
        restartAt *= RESTART_GROWTH;
        this.backtrack(0);
        if (this.learnt.length > this.nextCleaning) this.forgetLongClauses();
      }
    }
    return false;
  }

  /** After a failed search: the origins of clauses and lemmas that are unsatisfiable by themselves. */
  core(): number[] {
    const origins = new Set<number>();
    const used = new Set([this.refutation!]);
    for (const clause of used) {
      for (const origin of clause.origins) origins.add(origin);
      for (const premise of clause.premises ?? []) used.add(premise);
      for (const literal of clause.literals) if (this.isTrue[literal ^ 1]) used.add(this.reasons[letterOf(literal)]!);
    }
    return [...origins];
  }

  private watch(clause: Clause): void {
    this.watchers[clause.literals[0]].push(clause);
    this.watchers[clause.literals[1]].push(clause);
  }

  private assign(literal: EncodedLiteral, reason: Clause | undefined): void {
    this.isTrue[literal] = true;
    this.levels[letterOf(literal)] = this.levelStarts.length;
    this.reasons[letterOf(literal)] = reason;
    this.trail.push(literal);
  }

  private decide(): boolean {
    for (let variable; (variable = this.activity.pop()) !== undefined;) {
      this.budget.spend(8);
      if (this.isTrue[2 * variable] || this.isTrue[2 * variable + 1]) continue;
      this.theory?.save();
      this.levelStarts.push(this.trail.length);
      this.assign(literalFor(variable, this.phases[variable]), undefined);
      return true;
    }
    return false;
  }

  private propagate(): Clause | undefined {
    const { isTrue, trail } = this;
    let conflict: Clause | undefined;
    while (this.propagated < trail.length && !conflict) {
      const failed = trail[this.propagated++] ^ 1;
      const clauses = this.watchers[failed];
      this.budget.spend(2 + 2 * clauses.length);
      let kept = 0;
      for (const clause of clauses) {
        if (clause.forgotten) continue;
        const { literals } = clause;
        if (literals[0] === failed) {
          literals[0] = literals[1];
          literals[1] = failed;
        }
        if (!conflict && !isTrue[literals[0]]) {
          let other = 2;
          while (other < literals.length && isTrue[literals[other] ^ 1]) other++;
          if (other < literals.length) {
            literals[1] = literals[other];
            literals[other] = failed;
            this.watchers[literals[1]].push(clause);
            continue;
          }
          if (isTrue[literals[0] ^ 1]) conflict = clause;
          else this.assign(literals[0], clause);
        }
        clauses[kept++] = clause;
      }
      if (kept < clauses.length) clauses.length = kept;
    }
    return conflict;
  }

  private consultTheory(): Clause | undefined {
    if (!this.theory) return undefined;
    while (this.asserted < this.trail.length) this.theory.assert(this.trail[this.asserted++]);
    return this.theory.check();
  }

  /** Resolves the conflict back to its first unique implication point, and goes on from where that is implied. */
  private learn(conflict: Clause): void {
    const { seen, levels, trail } = this;
    const level = this.levelStarts.length;
    const premises: Clause[] = [];
    const earlier: EncodedLiteral[] = [];
    let place = trail.length;
    let pivot = -1;
    for (let clause = conflict, open = 0; ; clause = this.reasons[letterOf(pivot)]!) {
      premises.push(clause);
      this.budget.spend(10 + 4 * clause.literals.length);
      for (const literal of clause.literals) {
        const variable = letterOf(literal);
        if (literal === pivot || seen[variable] || levels[variable] === 0) continue;
        seen[variable] = true;
        this.activity.bump(variable);
        if (levels[variable] === level) open++;
        else earlier.push(literal);
      }
      do pivot = trail[--place];
      while (!seen[letterOf(pivot)]);
      seen[letterOf(pivot)] = false;
      if (--open === 0) break;
    }

    const needed = this.withoutImplied(earlier, premises);
    for (const literal of earlier) seen[letterOf(literal)] = false;
    needed.sort((a, b) => levels[letterOf(b)] - levels[letterOf(a)]);

    const clause = { literals: [pivot ^ 1, ...needed], origins: [], premises };
    this.references +=
      REFERENCES_FOR_A_CLAUSE + needed.length + premises.length + conflict.literals.length + conflict.origins.length;
    this.budget.hold(BYTES_FOR_A_REFERENCE * this.references);
    this.backtrack(needed.length > 0 ? levels[letterOf(needed[0])] : 0);
    if (needed.length > 0) this.watch(clause);
    this.learnt.push(clause);
    this.assign(pivot ^ 1, clause);
    this.activity.decay();
  }

  /** Drops each literal that the other seen ones imply, and adds the reason for that to `premises`. */
  private withoutImplied(literals: EncodedLiteral[], premises: Clause[]): EncodedLiteral[] {
    const { seen, levels } = this;
    const isCovered = (literal: EncodedLiteral): boolean => seen[letterOf(literal)] || levels[letterOf(literal)] === 0;
    return literals.filter((literal) => {
      const reason = this.reasons[letterOf(literal)];
      if (!reason?.literals.every(isCovered)) return true;
      premises.push(reason);
      return false;
    });
  }

  private backtrack(level: number): void {
    if (this.levelStarts.length <= level) return;
    while (this.trail.length > this.levelStarts[level]) {
      const literal = this.trail.pop()!;
      this.isTrue[literal] = false;
      this.phases[letterOf(literal)] = (literal & 1) === 0;
      this.activity.insert(letterOf(literal));
    }
    this.levelStarts.length = level;
    this.propagated = this.asserted = this.trail.length;
    this.theory?.restore(level);
  }

  private forgetLongClauses(): void {
    this.learnt.sort((a, b) => a.literals.length - b.literals.length);
    for (const clause of this.learnt.splice(this.learnt.length >> 1)) clause.forgotten = clause.literals.length > 2;
    this.nextCleaning *= CLEANING_GROWTH;
  }
}
