/** The lines under the grid: what the active row's cells leave out, or what is wrong with the text in a cell. */
import type { Translate } from '../../bpmn-js.js';
import { fill, html } from '../../ui/dom.js';
import type { Row } from './rows.js';

let footersMade = 0;

export class Footer {
  private readonly details = html('p', { class: 'ontime-hint' });
  private readonly problem = html('p', { class: 'ontime-table-problem', role: 'alert' });
  readonly node = html(
    'div',
    { class: 'ontime-table-foot', id: `ontime-table-foot-${++footersMade}` },
    this.problem,
    this.details,
  );

  constructor(private readonly t: Translate) {}

  describe(row: Row | undefined): void {
    const { t } = this;
    const hint = t('Type a time such as "5–10 min", or paste names and times from a spreadsheet.');
    const result = row?.tag?.result ? [t('Result: {result}.', { result: row.tag.result })] : [];
    const sentences = row
      ? [...row.details, ...result, ...(row.lacksTime ? [hint] : [])]
      : [t('There are no such rows.')];
    fill(this.details, sentences.join(' '));
  }

  showProblem(problem = ''): void {
    fill(this.problem, problem);
    this.details.hidden = problem !== '';
  }
}
