/** The plugin's groups in bpmn-js-properties-panel. */
import {
  Group,
  HeaderButton,
  isTextFieldEntryEdited,
  ListGroup,
  SelectEntry,
  TextFieldEntry,
} from '@bpmn-io/properties-panel';
import { isolated } from '../../../src/common/isolated.js';
import { isAnyOf, type EventBus, type Injector, type Semantic, type Shape, type Translate } from '../../bpmn-js.js';
import { displayName, limitText } from '../../ui/words.js';
import type { OntimeEditor } from '../editor/editor.js';
import {
  differ,
  typedRange,
  withRangeSplit,
  type Form,
  type FormField,
  type FormLink,
  type Values,
} from '../forms/form.js';
import type { OntimeForms } from '../forms/forms.js';
import { processOf } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';

/** After the panel's own providers, and after Camunda's element templates, which hide every group before them. */
const LATE = 200;

interface Panel {
  registerProvider(priority: number, provider: object): void;
}

/** What was typed into a form, and what the document held just after. */
interface Draft {
  typed: Values;
  stored: Values;
}

/** Shows the forms in the properties panel. */
export class OntimeProperties {
  static $inject = ['injector', 'eventBus', 'ontimeEditor', 'ontimeForms', 'ontimeModel', 'translate'];

  /** Keeps "90 m" from turning into "90 min" under the cursor, and a mistake beside its field. */
  private drafts = new WeakMap<Semantic, Draft>();

  constructor(
    private readonly injector: Injector,
    eventBus: EventBus,
    private readonly editor: OntimeEditor,
    private readonly forms: OntimeForms,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    injector.get<Panel | null>('propertiesPanel', false)?.registerProvider(LATE, this);
    // The panel redraws by itself only when the element that it shows has changed, and a limit is no part of that.
    // Asked to redraw just after a change of the selection, it would go back to the former element, even a deleted one.
    let hasJustSelected = false;
    eventBus.on('ontime.model', () => {
      if (model.isOpen && !hasJustSelected) eventBus.fire('propertiesPanel.providersChanged');
    });
    eventBus.on('selection.changed', () => {
      this.drafts = new WeakMap();
      hasJustSelected = true;
      queueMicrotask(() => (hasJustSelected = false));
    });
  }

  getGroups(shape: Shape): (groups: object[]) => object[] {
    return (groups) => {
      // The panel is first drawn in the middle of an import, and listens for changes only some frames later.
      if (!this.model.find(shape.businessObject?.id)) return groups;
      const semantic = shape.businessObject.processRef ?? shape.businessObject;
      // With nothing selected, a diagram of pools offers the limit of its main process.
      const main = isAnyOf(semantic, 'bpmn:Collaboration') ? this.model.mainProcess : undefined;
      const entries = this.entries(main ?? semantic, 'ontime', 'plain');
      const folded = this.entries(main ?? semantic, 'ontime', 'folded');
      const howOften = {
        id: 'ontime-how-often',
        label: this.translate('How often'),
        component: Group,
        entries: folded,
      };
      const label = main
        ? this.translate('Timing of {name}', { name: this.model.nameOf(main.id) })
        : this.translate('Timing');
      const timing = { id: 'ontime', label, component: Group, entries, shouldOpen: true };
      const isWhole = isAnyOf(semantic, 'bpmn:Process', 'bpmn:Collaboration');
      const hasLimits = isAnyOf(semantic, 'bpmn:FlowNode', 'bpmn:Process', 'bpmn:Collaboration');
      return groups.toSpliced(
        1,
        0,
        ...(entries.length > 0 ? [timing] : []),
        ...(folded.length > 0 ? [howOften] : []),
        ...(hasLimits ? [this.limits(semantic)] : []),
        ...(isWhole && this.model.calendars.length > 0 ? [this.calendars()] : []),
      );
    };
  }

  private limits(semantic: Semantic): object {
    const whole = isAnyOf(semantic, 'bpmn:Process', 'bpmn:Collaboration');
    const touches = (id?: string): boolean => id === semantic.id || processOf(this.model.find(id ?? '')) === semantic;
    const limits = [...this.model.contents.hosts]
      .filter(
        ([limit, host]) =>
          host === semantic ||
          isAnyOf(semantic, 'bpmn:Collaboration') ||
          touches(limit.get('from')) ||
          touches(limit.get('to')),
      )
      .map(([limit]) => limit);
    const items = limits.map((limit, place) => {
      const form = this.forms.of(limit)!;
      const id = `ontime-limit-${limit.id?.replace(/[^\w-]/g, '_') ?? place}`;
      const name =
        limit.name || [form.values.from, form.values.to].map((end) => isolated(this.model.nameOf(end))).join(' → ');
      return {
        id,
        label: limitText(name, typedRange(form.values)),
        entries: this.entries(limit, id),
        remove: stop(form.remove!),
      };
    });
    const process = processOf(semantic) ?? this.model.mainProcess;
    const add = process && stop(() => this.editor.newLimit(process.id, whole ? process.id : semantic.id));
    return { id: 'ontime-limits', label: this.translate('Limits'), component: ListGroup, items, add, shouldOpen: true };
  }

  private calendars(): object {
    const { editor, model, translate: t } = this;
    const items = model.calendars.map((calendar, place) => {
      const id = `ontime-calendar-${calendar.id?.replace(/[^\w-]/g, '_') ?? place}`;
      const week = this.link({ label: t('Pick the hours on a week…'), opens: { calendar } }, `${id}-week`);
      const remove = (): void =>
        model.usersOf(calendar).length > 0
          ? void editor.editCalendar({ calendar }, true)
          : this.forms.of(calendar)!.remove!();
      return {
        id,
        label: displayName(calendar, t),
        entries: [...this.entries(calendar, id), week],
        ...(!model.isShared(calendar) && { remove: stop(remove) }),
      };
    });
    return { id: 'ontime-calendars', label: t('Calendars'), component: ListGroup, items };
  }

  /** The links of a form, once the file has a calendar. A process has the list of calendars instead. */
  private links(semantic: Semantic, form: Form, prefix: string): object[] {
    if (this.model.calendars.length === 0 || isAnyOf(semantic, 'bpmn:Process')) return [];
    return form.links?.(form.values).map((link, place) => this.link(link, `${prefix}-link-${place}`)) ?? [];
  }

  private link({ label, opens }: FormLink, id: string): object {
    const onClick = (): void => void this.editor.editCalendar(opens);
    return { id, component: PanelLink, label, onClick };
  }

  private typed(semantic: Semantic, form: Form): Values {
    const draft = this.drafts.get(semantic);
    return draft && !differ(draft.stored, form.values) ? draft.typed : form.values;
  }

  private entries(semantic: Semantic, prefix: string, part?: 'plain' | 'folded'): object[] {
    const first = this.forms.of(semantic);
    if (!first) return [];
    // An entry may commit after later edits, so each use looks at the document anew.
    const form = (): Form => this.forms.of(semantic) ?? first;
    const typed = (): Values => this.typed(semantic, form());
    const withText = (key: string, text: string): Values => {
      const values = withRangeSplit({ ...typed(), [key]: text });
      return first.follow?.(values, key) ?? values;
    };
    const isWanted = ({ fold }: FormField): boolean => part !== (fold === undefined ? 'folded' : 'plain');
    const fields = first
      .fields(typed())
      .filter(isWanted)
      .map(({ key, label, placeholder, hint, options }) => ({
        id: `${prefix}-${key}`,
        component: options ? SelectEntry : TextFieldEntry,
        isEdited: options ? undefined : isTextFieldEntryEdited,
        label,
        placeholder,
        description: hint,
        debounce: this.injector.get('debounceInput'),
        getOptions: () => options,
        getValue: () => typed()[key] ?? '',
        validate: (text = '') => form().problems(withText(key, text))[key],
        setValue: (text = '') => this.commit(semantic, form(), withText(key, text), options !== undefined),
      }));
    return [...fields, ...(part === 'folded' ? [] : this.links(semantic, first, prefix))];
  }

  private commit(semantic: Semantic, form: Form, typed: Values, chosen: boolean): void {
    if (!differ(typed, this.typed(semantic, form))) return;
    const problems = form.problems(typed);
    // The other fields still count while one has a mistake in it. A mistake in one bound holds back both.
    const held = Object.keys(problems).flatMap((key) => (key === 'min' || key === 'max' ? ['min', 'max'] : key));
    form.save({ ...typed, ...Object.fromEntries(held.map((key) => [key, form.values[key]])) });
    if (chosen && held.length === 0) this.drafts.delete(semantic);
    else this.drafts.set(semantic, { typed, stored: (this.forms.of(semantic) ?? form).values });
  }
}

function PanelLink({ label, onClick }: { label: string; onClick(): void }): unknown {
  return HeaderButton({ children: label, class: 'ontime-panel-link', onClick });
}

/** A click on a button in a header must not also fold the header. */
function stop(action: () => void): (event: Event) => void {
  return (event) => {
    event.stopPropagation();
    action();
  };
}
