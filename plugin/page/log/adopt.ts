/** The section that writes what a log shows into the diagram. */
import { attributesFor } from '../../../src/logs/learn/markup.js';
import type { LearnReport } from '../../../src/logs/learn/report.js';
import { count, countOf, percentToATenth } from '../../../src/logs/words.js';
import type { OntimeEditing } from '../../features/editing/editing.js';
import { withOwnTimes } from '../../features/model/configured.js';
import type { OntimeModel } from '../../features/model/model.js';
import { hint, section } from '../../features/results/section.js';
import { button, fill, html } from '../../ui/dom.js';
import type { Failure, LogWorker } from './log-worker.js';

const COVERAGES = [0.9, 0.95, 0.99, 1];
const FIRST_CHOSEN = 0.95;

function outcomeInWords({ elements, kept, inside, whyOutside, cases }: LearnReport): string {
  return [
    elements.length > 0
      ? `Learnt for ${countOf(elements.length, 'element')}; Undo takes it back.`
      : 'Nothing was learnt.',
    kept.length > 0 ? `Kept: ${countOf(kept.length, 'setting')} of yours.` : '',
    `The verdict speaks for the ${count(inside)} of ${countOf(cases, 'case')} (${percentToATenth(inside / cases)}) that fit and lie inside all ranges.`,
    ...whyOutside,
  ].join(' ');
}

export class AdoptSection {
  readonly node: HTMLElement;
  private readonly outcome = html('div', { role: 'status' });
  private readonly overwrite = html('input', { type: 'checkbox' });
  private readonly coverage = html(
    'select',
    {},
    COVERAGES.map((value) => html('option', { value, selected: value === FIRST_CHOSEN }, percentToATenth(value))),
  );
  private readonly button = button(
    { class: 'ontime-button ontime-primary', click: () => void this.adopt() },
    'Adopt the learnt times',
  );

  constructor(
    private readonly worker: LogWorker,
    private readonly model: OntimeModel,
    private readonly editing: OntimeEditing,
  ) {
    this.node = section(
      'log-adopt',
      'Learn from it',
      html('label', {}, 'Each range holds ', this.coverage, ' of its times'),
      html('label', {}, this.overwrite, ' Also replace what was set by hand'),
      this.button,
      this.outcome,
    );
  }

  /** What it says holds only until the next edit. */
  forgetOutcome(): void {
    fill(this.outcome);
  }

  private async adopt(): Promise<void> {
    if (this.button.ariaBusy) return;
    this.button.ariaBusy = 'true';
    fill(this.outcome, hint('Learning…'));
    const outcome = await this.learn().catch((failure: Failure) => failure.message);
    this.button.ariaBusy = null;
    fill(this.outcome, html('p', {}, outcome));
  }

  private async learn(): Promise<string> {
    const { model, diagnostics, configured } = this.model.reading;
    // A value with a mistake in it is not in the model, and would be overwritten as if there were none.
    if (diagnostics.some(({ severity }) => severity === 'error')) return 'Mend the errors under Results first.';
    const options = { coverage: Number(this.coverage.value), overwrite: this.overwrite.checked };
    // A time from the configuration was not set by hand, so the log's time replaces it.
    const own = withOwnTimes(model, configured?.settings);
    const report = await this.worker.run('learn', own, options);
    if (JSON.stringify(model) !== JSON.stringify(this.model.reading.model))
      return 'The diagram was edited meanwhile. Try again.';
    if (report.elements.length > 0) this.editing.setAll(attributesFor(own, report.elements, report.log.name));
    return outcomeInWords(report);
  }
}
