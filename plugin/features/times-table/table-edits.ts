/** All that changes the diagram from the table: typing, clearing, filling, pasting and importing. */
import { blockIn, readBlock } from '../../../src/bpmn/times-table/block.js';
import { readTimesTable } from '../../../src/bpmn/times-table/read-table.js';
import { LARGEST_TABLE } from '../../../src/bpmn/times-table/sheet.js';
import type { TimesTable } from '../../../src/bpmn/times-table/table.js';
import type { Translate } from '../../bpmn-js.js';
import type { Account } from './account.js';
import { filled, spreadOver, targetAt } from './cell-edits.js';
import type { Grid } from './grid.js';
import { COLUMNS } from './rows.js';
import type { Outcome } from './take.js';

const refusal = (message: string): TimesTable => ({ rows: [], problems: [{ line: 1, message }], remarks: [] });

export class TableEdits {
  constructor(
    private readonly grid: Grid,
    private readonly account: Account,
    private readonly take: (table: TimesTable) => Outcome,
    private readonly t: Translate,
  ) {}

  /** Gives the problem if nothing could be written. */
  write(text: string, toAll: boolean): string | undefined {
    const { rows, area, active } = this.grid;
    const cell = { top: active.row, bottom: active.row, left: active.column, right: active.column };
    const outcome = this.take(filled(rows, toAll ? area : cell, () => text));
    const [problem] = outcome.problems;
    if (!problem || outcome.taken.size > 0) return void this.account.showIfNotable(outcome);
    return problem.lacksUnit
      ? this.t('"{text}" has no unit. Write "{text} min", for example.', { text })
      : problem.message;
  }

  clear(): void {
    this.account.showIfNotable(this.take(filled(this.grid.rows, this.grid.area, () => '')));
  }

  /** Repeats the first selected row in the others, or the row above in a single one. */
  fillDown(): void {
    const { rows, area } = this.grid;
    const first = area.top === area.bottom ? area.top - 1 : area.top;
    const cells = rows[first]?.cells;
    if (!cells) return;
    const table = filled(rows, { ...area, top: first + 1 }, (key) => cells[key].value ?? cells[key].text);
    this.account.showIfNotable(this.take(table));
  }

  paste(text: string): void {
    const { rows, area } = this.grid;
    const block = blockIn(text);
    if (!block) return this.account.take((unit) => readTimesTable(text, unit));
    if (!block.columns && COLUMNS[area.left] === 'name') {
      const message = this.t(
        'The cells name no step. Copy the names with them, or select the cell where the first time belongs.',
      );
      return this.account.take(() => refusal(message));
    }
    const target = targetAt(rows, area);
    const nameAt = (line: number): string | undefined => rows[area.top + line - block.lines[0].line]?.cells.name.text;
    this.account.take((unit) => {
      const table = readBlock(spreadOver(block, area), target, unit);
      return { ...table, problems: table.problems.map((problem) => ({ ...problem, name: nameAt(problem.line) })) };
    });
  }

  async import(file: File): Promise<void> {
    // One byte more than the reader takes is enough for it to refuse the file.
    const bytes = await file
      .slice(0, LARGEST_TABLE + 1)
      .arrayBuffer()
      .catch(() => undefined);
    const unreadable = this.t('The file cannot be read. Close it in other programs, and pick it again.');
    this.account.take((unit) => (bytes ? readTimesTable(new Uint8Array(bytes), unit) : refusal(unreadable)));
  }
}
