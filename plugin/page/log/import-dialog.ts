/** The dialog in which the user confirms the columns of a log, and pairs its names with the diagram's. */
import type { Model } from '../../../src/bpmn/model.js';
import { isGateway } from '../../../src/bpmn/translate/graph/graph.js';
import { Catalog } from '../../../src/check/words/catalog.js';
import type { LogColumns, LogOptions, LogSummary } from '../../../src/logs/log.js';
import { elementsOf } from '../../../src/logs/match.js';
import { count, countOf } from '../../../src/logs/words.js';
import { fill, html, type Child } from '../../ui/dom.js';
import { LogWorker, type Failure, type ResultOf } from './log-worker.js';

export interface ConfirmedLog {
  worker: LogWorker;
  /** By activity, the id of the element that the user has picked for it. */
  matches: Map<string, string>;
}

const COLUMNS: Record<keyof LogColumns, string> = {
  case: 'Case',
  activity: 'Activity',
  start: 'Start',
  end: 'End',
  time: 'Or its one time',
  lifecycle: 'Start or complete?',
};
const DATES = { '': 'As the log shows', 'day-first': 'Day first', 'month-first': 'Month first' };
const MAX_NAMES_SHOWN = 50;
const MAX_BAD_ROWS_SHOWN = 5;

const labelled = (label: string, control: HTMLElement): HTMLElement =>
  html('label', {}, html('span', {}, label), control);

function select(
  key: string,
  choices: [value: string, text: string][],
  chosen: string,
  change: (value: string) => void,
): HTMLElement {
  const options = choices.map(([value, text]) => html('option', { value, selected: value === chosen }, text));
  const node = html('select', { 'data-key': key, change: () => change(node.value) }, options);
  return node;
}

/** Nothing if the user cancels. */
export function confirmLog(file: File, model: Model): Promise<ConfirmedLog | undefined> {
  return new ImportDialog(file, model).show();
}

class ImportDialog {
  private worker?: LogWorker;
  private options: LogOptions = {};
  private table?: Failure['table'];
  private read?: ResultOf<'read'>;
  private failure?: Failure;
  private readonly matches = new Map<string, string>();
  private readonly progress = html('progress', { 'aria-label': 'How much of the log has been read' });
  private readonly status = html('div', { role: 'status' });
  private readonly fields = html('div', { class: 'page-log-fields' });
  private readonly confirm = html('button', { class: 'page-primary', value: 'show' }, 'Show on the diagram');

  constructor(
    private readonly file: File,
    private readonly model: Model,
  ) {}

  show(): Promise<ConfirmedLog | undefined> {
    const cancel = html('button', { type: 'button', click: () => dialog.close() }, 'Cancel');
    const footer = html('footer', {}, html('small', {}, 'The log stays in this browser.'), cancel, this.confirm);
    const form = html('form', { method: 'dialog' }, html('h2', {}, this.file.name), this.status, this.fields, footer);
    const dialog = html('dialog', { class: 'page-question page-log', 'aria-label': 'Event log' }, form);
    document.body.append(dialog);
    dialog.showModal();
    cancel.focus();
    void this.readWith({}).then(() => document.activeElement === cancel && this.confirm.focus());
    return new Promise((resolve) =>
      dialog.addEventListener('close', () => {
        dialog.remove();
        if (!dialog.returnValue) this.worker!.stop();
        resolve(dialog.returnValue ? { worker: this.worker!, matches: this.matches } : undefined);
      }),
    );
  }

  /** A new worker takes over, since the old one may be far from done. */
  private async readWith(changes: LogOptions): Promise<void> {
    this.worker?.stop();
    this.worker = new LogWorker();
    this.worker.onProgress = (share) => (this.progress.value = share);
    this.progress.removeAttribute('value');
    this.options = { ...this.options, ...changes };
    [this.read, this.failure] = [undefined, undefined];
    this.matches.clear();
    this.draw();
    try {
      this.read = await this.worker.run('read', this.file, this.model, this.options);
      const { headings, summary } = this.read;
      this.table = { headings, columns: summary.columns };
      for (const { activity, likely } of summary.unmatched.slice(0, MAX_NAMES_SHOWN))
        if (likely) this.matches.set(activity, likely);
    } catch (failure) {
      this.failure = failure as Failure;
      this.table = this.failure.table ?? this.table;
    }
    this.draw();
  }

  private draw(): void {
    const { read, failure } = this;
    const isUsable = read !== undefined && (read.matchesSome || this.matches.size > 0);
    const problem =
      failure?.message ?? (read && !isUsable && 'No activity of the log is in the diagram. Pair them below.');
    this.confirm.disabled = !isUsable;
    fill(
      this.status,
      read ? summaryOf(read.summary, read.cases) : !failure && [html('p', {}, 'Reading…'), this.progress],
      problem && html('p', { class: 'page-log-problem' }, problem),
    );
    fill(this.fields, this.columnFields(), this.readingFields(), read && this.nameFields(read.summary));
  }

  private columnFields(): Child {
    if (!this.table) return undefined;
    const { headings, columns } = this.table;
    const choices = ['', ...headings.filter(Boolean)].map((heading): [string, string] => [heading, heading || '–']);
    const field = (purpose: keyof LogColumns): Child => {
      const change = (heading: string): void => {
        const replaced =
          purpose === 'time' ? { start: '', end: '' } : purpose === 'start' || purpose === 'end' ? { time: '' } : {};
        this.table = {
          headings,
          columns: { ...columns, ...this.options.columns, ...(heading && replaced), [purpose]: heading },
        };
        void this.readWith({ columns: this.table.columns });
      };
      // Until both a start and an end are picked, the one that is counts as the one time.
      const chosen = this.options.columns?.[purpose] ?? columns[purpose] ?? '';
      return labelled(COLUMNS[purpose], select(purpose, choices, chosen, change));
    };
    // In XES each trace is a case.
    const purposes = (Object.keys(COLUMNS) as (keyof LogColumns)[]).filter(
      (purpose) => purpose !== 'case' || this.read?.summary.format !== 'xes',
    );
    return html('fieldset', {}, html('legend', {}, 'Columns'), purposes.map(field));
  }

  private readingFields(): Child {
    const { options, failure } = this;
    if (!this.table && !failure?.option) return undefined;
    const text = (option: 'timeZone' | 'encoding' | 'sheet', label: string, placeholder: string): Child => {
      const change = (): void => void this.readWith({ [option]: input.value.trim() || undefined });
      const input = html('input', {
        'data-key': option,
        value: options[option],
        placeholder,
        spellcheck: 'false',
        change,
      });
      return labelled(label, input);
    };
    const change = (dates: string): void => void this.readWith({ dates: (dates || undefined) as LogOptions['dates'] });
    const isWorkbook = /\.xlsx/i.test(this.file.name);
    return html(
      'fieldset',
      { class: 'page-log-reading' },
      html('legend', {}, 'How to read it'),
      labelled('Dates like 06/04', select('dates', Object.entries(DATES), options.dates ?? '', change)),
      text('timeZone', 'Time zone', 'As written'),
      isWorkbook ? text('sheet', 'Sheet', 'The first with a log') : text('encoding', 'Encoding', 'As detected'),
    );
  }

  private nameFields({ unmatched }: LogSummary): Child {
    if (unmatched.length === 0) return html('p', {}, 'Every activity of the log is in the diagram.');
    const catalog = new Catalog(this.model);
    const nodes = elementsOf(this.model.processes).nodes.filter((node) => !isGateway(node));
    const choices: [string, string][] = [
      ['', 'Leave out'],
      ...nodes.map(({ id }): [string, string] => [id, catalog.label(id)]),
    ];
    const rows = unmatched.slice(0, MAX_NAMES_SHOWN).map(({ activity, events }) => {
      const change = (element: string): void => {
        if (element) this.matches.set(activity, element);
        else this.matches.delete(activity);
        this.draw();
      };
      const control = select(`name ${activity}`, choices, this.matches.get(activity) ?? '', change);
      return labelled(`${activity} (${countOf(events, 'event')})`, control);
    });
    const more = unmatched.length - rows.length;
    return html(
      'fieldset',
      { class: 'page-log-names' },
      html('legend', {}, 'Names that are not in the diagram'),
      rows,
      more > 0 && html('p', {}, `${count(more)} rarer ones are left out.`),
    );
  }
}

function summaryOf({ events, notes, badRows }: LogSummary, cases: number): Child {
  const rows = badRows.first
    .slice(0, MAX_BAD_ROWS_SHOWN)
    .map(({ line, problem }) => html('li', {}, `Line ${line}: ${problem}`));
  return [
    html('p', {}, [`${countOf(events, 'event')} in ${countOf(cases, 'case')}.`, ...notes].join(' ')),
    badRows.count > 0 &&
      html(
        'div',
        { class: 'page-log-warning' },
        `Left out: ${countOf(badRows.count, 'row')} that cannot be read.`,
        html('ul', {}, rows),
      ),
  ];
}
