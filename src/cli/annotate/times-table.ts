/** The table of times on the command line: `ontime annotate --format csv` and `--times`. */
import { withTimes, type WithTimes } from '../../bpmn/annotate/times.js';
import type { Model } from '../../bpmn/model.js';
import { readModel } from '../../bpmn/read/read-model.js';
import { entriesOf, type Entry } from '../../bpmn/times-table/entries.js';
import type { Mismatch } from '../../bpmn/times-table/match.js';
import { readTimesTable } from '../../bpmn/times-table/read-table.js';
import { placeInSheet, type TableProblem, type TimesTable } from '../../bpmn/times-table/table.js';
import { writeTimesTable } from '../../bpmn/times-table/write-table.js';
import { Catalog } from '../../check/words/catalog.js';
import { readBytes } from '../../files/read.js';
import { UsageError } from '../usage-error.js';

function entriesIn(model: Model): Entry[] {
  const catalog = new Catalog(model);
  return entriesOf(model, (id) => catalog.label(id));
}

export const timesTableOf = (model: Model): string => writeTimesTable(entriesIn(model));

/** A table on its way into one or more files. */
export class TimesImport {
  private readonly takenLines = new Set<number>();
  /** By line, why the row fits none of the files so far. */
  private readonly unmatched = new Map<number, Mismatch>();
  private readonly faults: TableProblem[];
  private readonly notes: TableProblem[];

  private constructor(
    private readonly path: string,
    private readonly table: TimesTable,
    private readonly hasSeveralFiles: boolean,
  ) {
    this.faults = [...table.problems];
    this.notes = [...table.remarks];
  }

  static async from(path: string, hasSeveralFiles: boolean): Promise<TimesImport> {
    const read = await readBytes(path);
    if ('problem' in read) throw new UsageError(`${path}: ${read.problem}`);
    return new TimesImport(path, readTimesTable(read.bytes), hasSeveralFiles);
  }

  /** Throws `UnreadableError` or `AnnotateError`. */
  async into(path: string, bytes: Uint8Array): Promise<WithTimes> {
    const entries = entriesIn((await readModel(bytes)).model);
    const result = withTimes(bytes, this.table.rows, { entries, needsSameName: this.hasSeveralFiles });
    const { taken, problems, remarks } = result.plan;
    const inFile = (found: TableProblem): TableProblem =>
      this.hasSeveralFiles ? { ...found, message: `In ${path}: ${found.message}` } : found;
    for (const { line } of taken) this.takenLines.add(line);
    for (const problem of problems) {
      if (!problem.isUnmatched) {
        this.faults.push(inFile(problem));
        this.takenLines.add(problem.line);
      } else if (!this.unmatched.get(problem.line)?.likely) this.unmatched.set(problem.line, problem);
    }
    for (const remark of remarks) if (!this.hasSeveralFiles || !remark.isUnmatched) this.notes.push(inFile(remark));
    return result;
  }

  /** The rows that cannot be read or taken, or that no file has. */
  get problems(): string[] {
    const unmatched = [...this.unmatched.values()].filter(({ line }) => !this.takenLines.has(line));
    return this.inWords([...this.faults, ...unmatched]);
  }

  get remarks(): string[] {
    return this.inWords(this.notes);
  }

  private inWords(found: TableProblem[]): string[] {
    return found
      .toSorted((a, b) => a.line - b.line)
      .map((each) => `${this.path}, ${placeInSheet(each)}: ${each.message}`);
  }
}
