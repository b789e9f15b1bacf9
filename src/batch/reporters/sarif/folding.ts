/** Keeps the results of a run within GitHub's limits, by letting one result stand for several findings. */
import type { Finding } from './findings.js';

/** GitHub shows no more results than this. Above it, everything but the errors is folded. */
export const MAX_RESULTS_SHOWN = 5000;
/** GitHub refuses a run of more than 25,000 results. This leaves room for the folded ones, a few to each rule. */
const MAX_ERRORS = 24_000;

export interface Group {
  /** The finding that the result shows. */
  first: Finding;
  /** Its position among the findings of the run. */
  position: number;
  count: number;
  /** Whether the findings lie in more than one file. */
  isSpread: boolean;
}

/** What one result stands for: a single finding, those of a rule in one file, or those of a rule in all files. */
type Extent = 'finding' | 'file' | 'run';

/** Each step is taken only if those before it were not enough. */
const STEPS: [Finding['weight'], Extent][] = [
  ['note', 'file'],
  ['warning', 'file'],
  ['assumption', 'file'],
  ['note', 'run'],
  ['warning', 'run'],
  ['assumption', 'run'],
];

/** It folds as the findings come, so it never holds more groups than GitHub accepts results. */
export class FoldedFindings {
  private groups = new Map<string, Group>();
  private readonly extents: Partial<Record<Finding['weight'], Extent>> = {};
  private stepsTaken = 0;
  private findings = 0;
  private maxErrors = MAX_ERRORS;
  private singleErrors = 0;

  /** In the order of their first findings. */
  get all(): Group[] {
    return [...this.groups.values()].sort((a, b) => a.position - b.position);
  }

  add(finding: Finding): void {
    this.put({ first: finding, position: this.findings++, count: 1, isSpread: false });
    while (this.groups.size > MAX_RESULTS_SHOWN && this.takeStep());
  }

  /** For a report that has too many bytes. Returns false if there is nothing left to fold. */
  foldFurther(): boolean {
    if (this.takeStep()) return true;
    if (this.singleErrors === 0) return false;
    this.maxErrors = Math.floor(this.singleErrors * 0.75);
    this.regroup();
    return true;
  }

  private takeStep(): boolean {
    if (this.stepsTaken === STEPS.length) return false;
    const [weight, extent] = STEPS[this.stepsTaken++];
    this.extents[weight] = extent;
    this.regroup();
    return true;
  }

  private regroup(): void {
    const { all } = this;
    this.groups = new Map();
    this.singleErrors = 0;
    for (const group of all) this.put(group);
  }

  private put(group: Group): void {
    const key = this.keyOf(group);
    const into = this.groups.get(key);
    if (!into) return void this.groups.set(key, group);
    into.count += group.count;
    into.isSpread ||= group.isSpread || group.first.uri !== into.first.uri;
  }

  private keyOf({ first: { weight, code, uri }, position, count }: Group): string {
    const isSingleError = weight === 'error' && count === 1 && this.singleErrors < this.maxErrors;
    if (isSingleError) this.singleErrors++;
    const extent = weight === 'error' && !isSingleError ? 'run' : (this.extents[weight] ?? 'finding');
    if (extent === 'finding') return String(position);
    return JSON.stringify([weight, code, extent === 'file' ? uri : '']);
  }
}
