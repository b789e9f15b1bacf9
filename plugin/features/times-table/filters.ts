/** The bar that narrows the table down: by name, to what has no time yet, or to what matters to one limit. */
import { nameKey } from '../../../src/common/name-key.js';
import type { Translate } from '../../bpmn-js.js';
import { button, fill, html } from '../../ui/dom.js';
import { shortened } from '../../ui/words.js';
import type { Row } from './rows.js';

const MAX_NAME_LENGTH = 40;

export class Filters {
  readonly node: HTMLElement;
  private readonly search: HTMLInputElement;
  private readonly untimed: HTMLButtonElement;
  private readonly limit: HTMLSelectElement;
  /** The rows that have lacked a time since that filter was set. A row does not vanish while it is being filled in. */
  private readonly kept = new Set<string>();
  private offered = '';

  constructor(
    changed: () => void,
    private readonly t: Translate,
  ) {
    const click = (): void => {
      this.untimed.ariaPressed = String(this.untimed.ariaPressed !== 'true');
      this.dropTimedRows();
      changed();
    };
    this.search = html('input', {
      type: 'search',
      placeholder: t('Find'),
      'aria-label': t('Find a row by name'),
      input: changed,
    });
    this.untimed = button({ 'aria-pressed': 'false', click });
    this.limit = html('select', { 'aria-label': t('Show what matters to'), change: changed });
    this.node = html('div', { class: 'ontime-filters' }, this.untimed, this.limit, this.search);
  }

  reset(): void {
    [this.search.value, this.limit.value, this.untimed.ariaPressed] = ['', '', 'false'];
  }

  dropTimedRows(): void {
    this.kept.clear();
  }

  /** The rows to show. It also brings the count and the list of limits up to date. */
  apply(rows: Row[]): Row[] {
    const lacking = rows.filter(({ lacksTime }) => lacksTime);
    for (const { id } of lacking) this.kept.add(id);
    fill(this.untimed, this.t('No time yet'), ' ', html('span', { class: 'ontime-count' }, String(lacking.length)));
    this.offerLimits(rows);
    const [words, limit] = [nameKey(this.search.value), this.limit.value];
    return rows.filter(
      ({ id, cells, mattersTo }) =>
        (this.untimed.ariaPressed !== 'true' || this.kept.has(id)) &&
        (!limit || id === limit || mattersTo.some((tag) => tag.id === limit)) &&
        (!words || nameKey(cells.name.text).includes(words)),
    );
  }

  private offerLimits(rows: Row[]): void {
    const options = rows.flatMap(({ tag }) =>
      tag ? [[tag.id, `${tag.number}. ${shortened(tag.label, MAX_NAME_LENGTH)}`]] : [],
    );
    const offered = JSON.stringify(options);
    // Filling the list again would close it under the user's pointer.
    if (offered === this.offered) return;
    this.offered = offered;
    const chosen = this.limit.value;
    const all = [['', this.t('Matters to…')], ...options];
    fill(
      this.limit,
      all.map(([value, label]) => html('option', { value, selected: value === chosen }, label)),
    );
    this.limit.hidden = options.length === 0;
  }
}
