/** The models of the folder that is served, each with its verdict. */
import { headingOf } from '../../../src/pipeline/report/heading.js';
import { HEADING_LOOKS } from '../../features/dock/headline.js';
import { withIsolatedNames } from '../../../src/common/isolated.js';
import { fill, html } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { pageElement } from '../dom.js';
import { listModels, fetchVerdict, type Listing, type ServedVerdict } from '../served.js';
import { moveFocus } from './menu.js';
import { attempt } from './notice.js';

/** More would only slow the page down; the filter finds the rest. */
const MAX_ROWS = 300;

export class ModelList {
  private readonly dialog = pageElement<HTMLDialogElement>('models');
  private readonly filter = pageElement<HTMLInputElement>('model-filter');
  private readonly verdicts = new Map<string, ServedVerdict>();
  private paths: string[] = [];
  private checking = new AbortController();

  constructor(private readonly open: (path: string) => unknown) {
    const rows = (): HTMLElement[] => [...pageElement('model-rows').querySelectorAll('button')];
    this.dialog.addEventListener('keydown', (event) => moveFocus(event, [this.filter, ...rows()]));
    this.dialog.addEventListener('close', () => this.checking.abort());
    this.filter.oninput = () => this.fill();
    this.filter.onkeydown = (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      rows()[0]?.click();
    };
  }

  /** The folder is read anew each time, since other programs change it too. */
  async show(known?: Listing): Promise<void> {
    const listing = known ?? (await attempt('The folder cannot be listed.', listModels));
    if (!listing) return;
    this.paths = listing.paths;
    this.verdicts.clear();
    this.filter.value = '';
    pageElement('model-folder').textContent = `Models in ${listing.name}`;
    this.dialog.showModal();
    this.fill();
  }

  private fill(): void {
    const words = this.filter.value.toLowerCase().split(/\s+/);
    const matching = this.paths.filter((path) => words.every((word) => path.toLowerCase().includes(word)));
    const rows = new Map(matching.slice(0, MAX_ROWS).map((path) => [path, this.rowFor(path)]));
    pageElement('model-rows').replaceChildren(...rows.values());
    pageElement('model-count').textContent = countOf(rows.size, matching.length, this.paths.length);
    this.checking.abort();
    this.checking = new AbortController();
    void this.check(rows, this.checking.signal);
  }

  /** One at a time, which leaves the other workers to the open model. */
  private async check(rows: Map<string, HTMLElement>, signal: AbortSignal): Promise<void> {
    for (const [path, row] of rows) {
      if (this.verdicts.has(path)) continue;
      const verdict = await fetchVerdict(path, signal).catch((error: Error): ServedVerdict => ({
        verdict: 'unknown',
        summary: error.message,
      }));
      if (signal.aborted) return;
      this.verdicts.set(path, verdict);
      showVerdict(row, verdict);
    }
  }

  private rowFor(path: string): HTMLElement {
    const click = (): void => {
      this.dialog.close();
      this.open(path);
    };
    const row = html('button', { click }, html('b', {}, path), html('span'), html('small'));
    showVerdict(row, this.verdicts.get(path));
    return row;
  }
}

function showVerdict(row: HTMLElement, found: ServedVerdict | undefined): void {
  const state = found ? headingOf(found) : 'checking';
  row.dataset.state = state;
  const [sign, word] = HEADING_LOOKS[state];
  fill(row.querySelector('span')!, icon(sign), word);
  row.querySelector('small')!.textContent = row.title = withIsolatedNames(found?.summary ?? '');
}

function countOf(shown: number, matching: number, all: number): string {
  if (all === 0) return 'This folder holds no BPMN file yet. Save puts the open model into it.';
  if (matching === 0) return 'No model has such a name.';
  if (shown < matching) return `The first ${shown} of ${matching} models. Type a part of a name to find the others.`;
  return matching === 1 ? '1 model' : `${matching} models`;
}
