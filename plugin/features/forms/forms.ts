/** Picks the form for an element or a limit. */
import type { Limit } from '../../../src/bpmn/model.js';
import { formatShare } from '../../../src/bpmn/time/share.js';
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { rangeProperties, type OntimeEditing } from '../editing/editing.js';
import { sourceInWords } from '../model/configured.js';
import { CALENDAR, CONSTRAINT } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import { calendarForm } from './calendar-form.js';
import { differ, type CalendarSubject, type Form } from './form.js';
import { limitForm } from './limit-form.js';
import { offersSameAnswer, sameAnswerForm } from './same-answer-form.js';
import { timingForm } from './timing-form.js';

/** The forms for everything in the extension. */
export class OntimeForms {
  static $inject = ['ontimeModel', 'ontimeEditing', 'translate'];

  constructor(
    private readonly model: OntimeModel,
    private readonly editing: OntimeEditing,
    private readonly translate: Translate,
  ) {}

  /** None for an element that has no settings. A pool has those of its process. */
  of(semantic: Semantic): Form | undefined {
    if (isAnyOf(semantic, CONSTRAINT)) return limitForm({ limit: semantic }, this.model, this.editing, this.translate);
    if (isAnyOf(semantic, CALENDAR)) return this.calendar({ calendar: semantic });
    return timingForm(semantic.processRef ?? semantic, this.model, this.editing, this.translate);
  }

  /** None if the element has no other gateway to follow. `proposed` is the id of one. */
  sameAnswer(id: string, proposed?: string): Form | undefined {
    const { model, editing, translate } = this;
    return offersSameAnswer(model, id) ? sameAnswerForm(id, model, editing, translate, proposed) : undefined;
  }

  /** For a limit from the configuration. Saving it gives the model a limit of its own, which wins. */
  overridingLimit({ id, name, from, fromPoint, to, toPoint, target, ...range }: Limit): Form {
    const { model, translate: t } = this;
    const calendar = model.calendarOf(id)?.id;
    const draft = { name, from, fromPoint, to, toPoint, calendar, ...rangeProperties(range, calendar !== undefined) };
    const form = limitForm(
      { draft: { ...draft, ...(target && { target: formatShare(target) }) } },
      model,
      this.editing,
      t,
    );
    const hint = `${sourceInWords(model.configured(id, 'limit')[0], t)} ${t('A change gives this model its own limit, which wins if it has the same ends.')}`;
    return {
      ...form,
      title: t('Limit from the configuration'),
      fields: (typed) => form.fields(typed).map((field) => (field.key === 'name' ? { ...field, hint } : field)),
      save: (typed) => void (differ(typed, form.values) && form.save(typed)),
    };
  }

  calendar(subject: CalendarSubject): Form {
    return calendarForm(subject, this.model, this.editing, this.translate);
  }

  /**
   * A limit from a process runs from its start to the end of `to`. Any other runs from an end to a start, which on one
   * node is from one round to the next, unless `to` waits for a message: that wait is to be counted.
   */
  newLimit(from: string, to: string): Form {
    const fromStart = isAnyOf(this.model.find(from), 'bpmn:Process');
    const toEnd = fromStart || (from !== to && this.model.waitsForMessage(to));
    const draft = { from, to, ...(fromStart && { fromPoint: 'start' }), ...(toEnd && { toPoint: 'end' }) };
    return limitForm({ draft }, this.model, this.editing, this.translate);
  }
}
