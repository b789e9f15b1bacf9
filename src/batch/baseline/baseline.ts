/** A baseline during one run: it judges each file's report, and keeps what it takes to write the baseline anew. */
import { existsSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { counted } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import type { FoundFile } from '../../files/find.js';
import { pathFrom } from '../../files/paths.js';
import { scopeOf } from '../../files/scope.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { fails } from '../tally.js';
import { failureAsLine, type KnownFailures } from './baseline-file.js';
import { assumedIn, failuresInReport, isFaultOfTheRun } from './failures.js';
import { judgeFailures, type JudgedFile } from './judge.js';
import { failsBaseline, isOutdated, type BaselineResult, type BaselineSummary, type FileFailure } from './result.js';

export interface BaselineRun {
  /** The baseline file. Its paths start at its folder. */
  path: string;
  known: KnownFailures;
  /** The paths of the command line, and the files that they gave. */
  paths: string[];
  files: FoundFile[];
  strict: boolean;
}

export class Baseline {
  /** Whether some file failed in a way that no baseline may excuse. */
  hasFaultOfTheRun = false;
  private readonly folder: string;
  /** The listed paths at which there is no file, apart from those that have been found under a new name. */
  private readonly missing: Set<string>;
  private readonly missingByFailures: Map<string, string[]>;
  private readonly renamed = new Set<string>();
  private readonly judgements = new Map<string, Omit<JudgedFile, 'failures'>>();
  private readonly counts = { failing: 0, known: 0, outdated: 0 };

  constructor(private readonly run: BaselineRun) {
    this.folder = dirname(resolve(run.path));
    const checked = new Set(run.files.map(({ path }) => this.keyOf(path)));
    const exists = (key: string): boolean =>
      [key, key.normalize('NFD')].some((spelling) => existsSync(resolve(this.folder, spelling)));
    this.missing = new Set([...run.known.keys()].filter((key) => !checked.has(key) && !exists(key)).sort());
    this.missingByFailures = grouped(this.missing, (key) => signatureOf(run.known.get(key)!));
  }

  /** Nothing if the file passes and the baseline has nothing to say about it. */
  judge(report: FileReport): BaselineResult | undefined {
    const { known, strict } = this.run;
    const key = this.keyOf(report.path);
    const renamedFrom = known.has(key) ? undefined : this.takeFormerPath(key, report);
    const { failures, ...entries } = judgeFailures(report, known.get(renamedFrom ?? key) ?? [], strict);
    if (failures.length === 0) return undefined;
    this.judgements.set(key, entries);
    this.hasFaultOfTheRun ||= failures.some((failure) => failure.state === 'new' && isFaultOfTheRun(failure));

    const failing = (['new', 'worse'] as const).find((wanted) => failures.some(({ state }) => state === wanted));
    const status = failing ?? (fails(report, strict) ? 'known' : 'mended');
    const result: BaselineResult = { status, ...(renamedFrom !== undefined && { renamedFrom }), failures };
    if (failsBaseline(result)) this.counts.failing++;
    if (status === 'known') this.counts.known++;
    if (isOutdated(result)) this.counts.outdated++;
    return status !== 'mended' || isOutdated(result) ? result : undefined;
  }

  /** A run that was stopped may not have got to a file's new name, so it calls no file gone. */
  summary(isComplete: boolean): BaselineSummary {
    const { failing, known, outdated } = this.counts;
    const gone = isComplete ? this.gone() : [];
    const parts = [`${counted(failing, 'file')} with new or worse failures`, `${known} with only known ones`];
    if (outdated > 0) parts.push(`${outdated} mended, better or renamed`);
    if (gone.length > 0) parts.push(`${gone.length} gone`);
    return { gone, sentence: `Against the baseline: ${parts.join(', ')}.` };
  }

  get canBePruned(): boolean {
    return this.counts.outdated > 0 || this.gone().length > 0;
  }

  /** The baseline after this run. What it lists for files that were not checked stays as it is. */
  rewritten(how: 'updated' | 'pruned'): KnownFailures {
    const entries = new Map(this.run.known);
    for (const key of [...this.gone(), ...this.renamed]) entries.delete(key);
    for (const [key, judgement] of this.judgements) entries.set(key, judgement[how]);
    return new Map([...entries].filter(([, failures]) => failures.length > 0));
  }

  /** macOS may spell an accented letter as two characters. */
  private keyOf(path: string): string {
    return pathFrom(this.folder, path).normalize('NFC');
  }

  /** A run on some of the files says nothing about the others. */
  private gone(): string[] {
    const reach = scopeOf(this.run.paths);
    return [...this.missing].filter((key) => reach(resolve(this.folder, key)));
  }

  /**
   * The listed path that is missing and has exactly the failures of this file. Each is given to one file only. Failures
   * that name no element say too little about their file, which must then have kept its name in another folder.
   */
  private takeFormerPath(key: string, report: FileReport): string | undefined {
    if (this.missing.size === 0) return undefined;
    const failures = failuresInReport(report);
    const withAssumptions = [...failures, ...assumedIn(report)];
    const candidates = (this.run.strict ? [withAssumptions] : [withAssumptions, failures])
      .flatMap((listed) => this.missingByFailures.get(signatureOf(listed)) ?? [])
      .filter((old) => this.missing.has(old));
    const former =
      candidates.find((old) => posix.basename(old) === posix.basename(key)) ??
      candidates.find((old) => this.run.known.get(old)!.some(({ element }) => element !== undefined));
    if (former === undefined) return undefined;
    this.missing.delete(former);
    this.renamed.add(former);
    return former;
  }
}

/** The texts are left out, since another release may word the same failure differently. */
function signatureOf(failures: FileFailure[]): string {
  return failures
    .map((failure) => failureAsLine({ ...failure, text: '' }))
    .sort()
    .join('\n');
}
