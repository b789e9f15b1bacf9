/** Says what a paste or an import has taken and what it has not, with a button for each cure that one click can make. */
import type { Mismatch } from '../../../src/bpmn/times-table/match.js';
import {
  placeInSheet,
  type TableProblem,
  type TimesRow,
  type TimesTable,
} from '../../../src/bpmn/times-table/table.js';
import type { Translate } from '../../bpmn-js.js';
import { button, fill, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { shortened } from '../../ui/words.js';
import type { Outcome } from './take.js';

/** Reads the pasted text or the file, with `unit` for its bare numbers. */
export type Source = (unit?: string) => TimesTable;

export interface AccountHost {
  take(table: TimesTable): Outcome;
  undo(): void;
  /** Takes the focus from a button that goes away. */
  focus(): void;
}

const UNITS = ['minutes', 'hours', 'days', 'working days'];
/** Longer lists are cut short, since nobody reads them and they take time to draw. */
const MAX_LISTED = 200;
const MAX_NAME_LENGTH = 30;

export class Account {
  readonly node = html('div', { class: 'ontime-account', hidden: true });
  /** Stays in the page, since a screen reader passes over a live region that has only just appeared. */
  readonly status = html('p', { class: 'ontime-unseen', role: 'status' });
  private source?: Source;
  private unit?: string;
  private outcome?: Outcome;
  /** Whether the last step on the command stack is ours. */
  private canUndo = false;

  constructor(
    private readonly host: AccountHost,
    private readonly t: Translate,
  ) {}

  take(source: Source): void {
    const outcome = this.host.take(source());
    [this.source, this.unit] = [source, undefined];
    this.show(outcome);
  }

  /** For an edit of cells, which needs an account only if something is amiss or a limit is gone. */
  showIfNotable(outcome: Outcome): void {
    if (outcome.problems.length + outcome.remarks.length + outcome.deletedLimits === 0) return;
    this.clear();
    this.show(outcome);
  }

  /** After another edit, only the rows that are not taken are still worth reading. */
  commandStackChanged(): void {
    this.canUndo = false;
    if (!this.outcome?.problems.length) return this.clear();
    this.render(this.outcome);
  }

  clear(): void {
    [this.source, this.unit, this.outcome] = [undefined, undefined, undefined];
    this.node.hidden = true;
    this.status.textContent = '';
  }

  private show(outcome: Outcome, canUndo = outcome.changes.length > 0): void {
    [this.outcome, this.canUndo] = [outcome, canUndo];
    this.render(outcome);
    this.status.textContent = this.summaryOf(outcome);
  }

  /** Takes some lines again, each as the rows that `mend` makes of it. */
  private retry(failed: Mismatch[], mend: (row: TimesRow) => TimesRow[], unit = this.unit): void {
    const [source, before] = [this.source!, this.outcome!];
    const lines = new Set(failed.map(({ line }) => line));
    const isRetried = ({ line }: { line: number }): boolean => lines.has(line);
    const { rows, problems } = source(unit);
    const now = this.host.take({
      rows: rows.filter(isRetried).flatMap(mend),
      problems: problems.filter(isRetried),
      remarks: [],
    });
    [this.source, this.unit] = [source, unit];
    const outcome = {
      taken: new Set([...before.taken, ...now.taken]),
      changes: [...before.changes, ...now.changes],
      deletedLimits: before.deletedLimits + now.deletedLimits,
      problems: [...before.problems.filter((problem) => !isRetried(problem)), ...now.problems],
      remarks: [...before.remarks, ...now.remarks],
    };
    this.show(outcome, false);
    this.host.focus();
  }

  private summaryOf({ taken, changes, problems, deletedLimits }: Outcome): string {
    const { t } = this;
    const counted = (count: number, one: string, many: string): string =>
      t(count === 1 ? one : many, { count: String(count) });
    return [
      taken.size === 0 ? t('Nothing was taken.') : counted(taken.size, 'Took 1 row.', 'Took {count} rows.'),
      taken.size > 0 && changes.length === 0 && t('Nothing changed.'),
      deletedLimits > 0 && counted(deletedLimits, 'Deleted 1 limit.', 'Deleted {count} limits.'),
      taken.size > 0 &&
        problems.length > 0 &&
        counted(problems.length, '1 row was not taken.', '{count} rows were not taken.'),
    ]
      .filter(Boolean)
      .join(' ');
  }

  private render(outcome: Outcome): void {
    const { t, host } = this;
    const { changes, problems, remarks, deletedLimits } = outcome;
    const leave = (action?: () => void) => (): void => {
      this.clear();
      action?.();
      host.focus();
    };
    const isClean = problems.length + deletedLimits === 0 && outcome.taken.size > 0;
    const changed = changes.slice(0, MAX_LISTED).map((change) => html('li', {}, change));
    const lists = [
      this.unitChoice(problems),
      this.list(problems, (problem) => this.cureFor(problem)),
      this.list(remarks),
      changes.length > 0 &&
        html(
          'details',
          { open: deletedLimits > 0 },
          html('summary', {}, t('What changed ({count})', { count: String(changes.length) })),
          html('ul', {}, changed),
        ),
    ];
    this.node.hidden = false;
    this.node.dataset.tone = isClean ? 'met' : 'warning';
    fill(
      this.node,
      icon(isClean ? 'met' : 'missed'),
      html('strong', {}, this.summaryOf(outcome)),
      this.canUndo && button({ click: leave(() => host.undo()) }, t('Undo')),
      button({ class: 'ontime-plain', 'aria-label': t('Dismiss'), click: leave() }, icon('close')),
      lists.some(Boolean) && html('div', { tabindex: 0, role: 'group', 'aria-label': t('Rows in detail') }, lists),
    );
  }

  private list<Found extends TableProblem>(all: Found[], cure?: (found: Found) => Child): Child {
    const items = all.toSorted((a, b) => a.line - b.line).slice(0, MAX_LISTED);
    const item = (found: Found): Child =>
      html(
        'li',
        {},
        this.source &&
          html(
            'span',
            { class: 'ontime-place' },
            placeInSheet(found),
            found.name && [' (', html('bdi', { dir: 'auto' }, shortened(found.name, MAX_NAME_LENGTH)), ')'],
          ),
        ' ',
        found.message,
        ' ',
        cure?.(found),
      );
    const more =
      all.length > items.length &&
      html('li', {}, this.t('and {count} more', { count: String(all.length - items.length) }));
    return all.length > 0 && html('ul', {}, items.map(item), more);
  }

  private unitChoice(problems: Mismatch[]): Child {
    const bare = problems.filter(({ lacksUnit }) => lacksUnit);
    if (bare.length === 0 || !this.source) return undefined;
    const choices = UNITS.map((unit) => button({ click: () => this.retry(bare, (row) => [row], unit) }, this.t(unit)));
    return html('p', { class: 'ontime-units' }, this.t('The bare numbers are'), choices);
  }

  private cureFor(problem: Mismatch): Child {
    const { likely, candidates } = problem;
    if (likely) {
      const click = (): void => this.retry([problem], (row) => [{ ...row, name: likely }]);
      return button(
        { click, 'aria-label': this.t('Yes, take it for {name}', { name: likely }) },
        this.t('Yes, take it'),
      );
    }
    if (!candidates) return undefined;
    const click = (): void => this.retry([problem], (row) => candidates.map(({ id }) => ({ ...row, id })));
    return button({ click }, this.t('Take it for all {count}', { count: String(candidates.length) }));
  }
}
