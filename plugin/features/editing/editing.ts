/** Writes `ontime:` settings, limits and calendars into the document, as commands that can be undone. */
import type { Suggestion } from '../../../src/bpmn/diagnostic.js';
import type { Control, TimeRange } from '../../../src/bpmn/model.js';
import { CALENDAR_SETTINGS, CONSTRAINT_SETTINGS } from '../../../src/bpmn/ontime-moddle.js';
import { readDuration, writtenBound, writtenTime } from '../../../src/bpmn/time/duration.js';
import { MONDAY_TO_FRIDAY } from '../../../src/calendar/working-days.js';
import type { Edit } from '../../../src/check/findings.js';
import {
  isAnyOf,
  type Canvas,
  type CommandStack,
  type ElementRegistry,
  type Moddle,
  type Modeling,
  type Semantic,
} from '../../bpmn-js.js';
import { CALENDAR, CONSTRAINT, isOntimeElement, processOf } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import { noteWithDeadline } from './deadline-note.js';
import { hasTimerDefinition, redefinedTimer } from './timer-definition.js';

export type Properties = Record<string, string | undefined>;

/** The attributes of a limit or a calendar, beside its id. */
export function propertiesOf(own: Semantic): Properties {
  const names = isAnyOf(own, CALENDAR) ? CALENDAR_SETTINGS : CONSTRAINT_SETTINGS;
  return Object.fromEntries(names.map((name) => [name, own.get(name)]));
}

export function rangeProperties(range: TimeRange, isOpenTime?: boolean): Properties {
  return { min: writtenBound(range, 'min', isOpenTime), max: writtenBound(range, 'max', isOpenTime) };
}

export function suggestedRange({ min, max, inWorkingDays }: TimeRange & Pick<Suggestion, 'inWorkingDays'>): TimeRange {
  return { min, max, ...(inWorkingDays && { minCalendar: MONDAY_TO_FRIDAY, maxCalendar: MONDAY_TO_FRIDAY }) };
}

/** Every change that the plugin makes to a document. Each method is one step on the command stack. */
export class OntimeEditing {
  static $inject = ['commandStack', 'modeling', 'moddle', 'canvas', 'elementRegistry', 'ontimeModel'];

  constructor(
    private readonly commandStack: CommandStack,
    private readonly modeling: Modeling,
    private readonly moddle: Moddle,
    private readonly canvas: Canvas,
    private readonly registry: ElementRegistry,

    private readonly model: OntimeModel,
  ) {
    commandStack.register('ontime.together', { preExecute: ({ edit }: { edit(): void }) => edit() } as never);
  }

  /** Sets attributes of a limit or a calendar, or `ontime:` attributes of anything else. `undefined` removes one. */
  set(semantic: Semantic, properties: Properties): void {
    const prefix = isOntimeElement(semantic) ? '' : 'ontime:';
    const { control, ...rest } = properties;
    // The configuration's control goes with its time, so a time that replaces that one keeps the control.
    const keepsControl =
      (rest.min ?? rest.max) !== undefined && this.model.configured(semantic.id, 'time', 'control').length > 1;
    this.together(() => {
      this.update(semantic, Object.fromEntries(Object.entries(rest).map(([name, value]) => [prefix + name, value])));
      if ('control' in properties) this.setControl(semantic, control);
      else if (keepsControl) this.setControl(semantic, 'agent');
      if (prefix && ('min' in properties || 'max' in properties)) this.keepTypicalInRange(semantic);
    });
  }

  /** As `set`, for several elements by their ids. */
  setAll(properties: Map<string, Properties>): void {
    this.together(() => properties.forEach((own, id) => this.set(this.model.find(id)!, own)));
  }

  /**
   * Applies edits such as those of a repair. A range leaves the control as it is. A control is written out, and
   * `undefined` goes back to the default.
   */
  apply(edits: (Edit | { element: string; control: Control | undefined })[]): void {
    this.together(() => {
      for (const edit of edits) {
        const semantic = this.model.find(edit.element)!;
        if ('control' in edit) this.set(semantic, { control: edit.control });
        if ('open' in edit) this.update(semantic, { open: edit.open, closed: edit.closed.join(' ') || undefined });
        if (!('range' in edit)) continue;
        const timer = this.isTimedByDefinition(semantic) && this.redefined(semantic, edit.range);
        if (timer) this.update(timer.expression, { body: timer.body });
        else if (!isAnyOf(semantic, 'bpmn:TextAnnotation')) this.set(semantic, rangeProperties(edit.range));
        else this.update(semantic, { text: noteWithDeadline(semantic.text!, edit.range.max!) });
      }
    });
  }

  /**
   * Whether `apply` can really make the edit. It cannot change what stands in a called file, an engine's due date, or
   * a timer whose definition holds no plain duration.
   */
  canApply(edit: Edit): boolean {
    const semantic = this.model.find(edit.element);
    // A calendar from the configuration may share its id with an element.
    if (!semantic || ('open' in edit && !isAnyOf(semantic, CALENDAR))) return false;
    return (
      !('range' in edit) || !this.isTimedByDefinition(semantic) || this.redefined(semantic, edit.range) !== undefined
    );
  }

  private isTimedByDefinition(semantic: Semantic): boolean {
    const ownsRange = ['ontime:min', 'ontime:max'].some((name) => semantic.get(name) !== undefined);
    const isTimed = this.model.reading.nodes.get(semantic.id)?.range.max !== undefined;
    return isAnyOf(semantic, 'bpmn:CatchEvent') && !ownsRange && isTimed && hasTimerDefinition(semantic);
  }

  private redefined(event: Semantic, range: TimeRange): ReturnType<typeof redefinedTimer> {
    return redefinedTimer(event, this.model.reading.nodes.get(event.id)!.range, range);
  }

  /** Sets the `when` of flows, by their ids. An empty one is removed. */
  tie(whens: ReadonlyMap<string, string>): void {
    const changes = [...whens].filter(([id, when]) => when !== (this.model.find(id)!.get('ontime:when') ?? ''));
    if (changes.length === 0) return;
    this.together(() => changes.forEach(([id, when]) => this.set(this.model.find(id)!, { when: when || undefined })));
  }

  /** Turns a time that a text only mentions into a setting. */
  adopt(suggestion: Suggestion): void {
    const range = rangeProperties(suggestedRange(suggestion));
    const { element } = suggestion;
    if (suggestion.kind === 'deadline') {
      const { name, from, fromPoint = 'start' } = suggestion;
      return this.addLimit({ name, from, fromPoint, to: element, toPoint: 'end', ...range });
    }
    const isNewWait = this.model.reading.flows.has(element) && !this.model.hasWait(element);
    this.set(this.model.find(element)!, { ...range, ...(isNewWait && { control: 'environment' }) });
  }

  /** Adds a limit to the process that holds both its ends, or else to the collaboration. */
  addLimit(properties: Properties, wantedId = 'Limit_1'): void {
    const [from, to] = [properties.from, properties.to].map((end) => processOf(this.model.find(end ?? '')));
    const collaboration = this.firstOf('bpmn:Collaboration');
    const host = (from !== to && collaboration) || to || from || collaboration;
    if (host) this.addTo(host, CONSTRAINT, { id: this.freeId(wantedId, 'Limit'), ...properties });
  }

  removeLimit(limit: Semantic): void {
    this.removeFrom(this.model.contents.hosts.get(limit)!, limit);
  }

  /** Adds a calendar, which serves the whole file, and puts it on `user`. Returns its id. */
  addCalendar(properties: Properties, user?: Semantic, wantedId = 'Calendar_1'): string {
    const id = this.freeId(wantedId, 'Calendar');
    const host = processOf(user) ?? this.firstOf('bpmn:Process') ?? this.firstOf('bpmn:Collaboration')!;
    this.together(() => {
      this.addTo(host, CALENDAR, { id, ...properties });
      if (user) this.set(user, { calendar: id });
    });
    return id;
  }

  /** Also takes it off all that use it. */
  removeCalendar(calendar: Semantic): void {
    this.together(() => {
      for (const user of this.model.usersOf(calendar)) this.set(user, { calendar: undefined });
      this.removeFrom(this.model.contents.calendars.get(calendar)!, calendar);
    });
  }

  private firstOf(type: string): Semantic | undefined {
    return [...this.model.contents.byId.values()].find((semantic) => isAnyOf(semantic, type));
  }

  private freeId(wanted: string, stem: string): string {
    let id = wanted;
    for (let number = 2; this.model.find(id) || this.registry.get(id); number++) id = `${stem}_${number}`;
    return id;
  }

  private addTo(host: Semantic, type: string, properties: Properties): void {
    const extensions = host.extensionElements ?? this.create('bpmn:ExtensionElements', host);
    const added = this.create(type, extensions, properties);
    this.together(() => {
      this.update(host, { extensionElements: extensions });
      this.update(extensions, { values: [...(extensions.values ?? []), added] });
    });
  }

  private removeFrom(host: Semantic, removed: Semantic): void {
    const values = host.extensionElements!.values!.filter((value) => value !== removed);
    if (values.length > 0) this.update(host.extensionElements!, { values });
    else this.update(host, { extensionElements: undefined });
  }

  /** A typical time outside its range would make the model invalid, so it moves to the nearer end of a new range. */
  private keepTypicalInRange(semantic: Semantic): void {
    const writtenAs = (name: string): string => semantic.get(`ontime:${name}`) ?? '';
    const [typical, min, max] = ['typical', 'min', 'max'].map((name) => readDuration(writtenAs(name)));
    if ('problem' in typical) return;
    const inWorkingDays = 'problem' in max ? typical.inWorkingDays : max.inWorkingDays;
    const [least, most] = ['problem' in min ? 0 : min.milliseconds, 'problem' in max ? Infinity : max.milliseconds];
    const time = Math.max(least, Math.min(typical.milliseconds, most));
    if (time !== typical.milliseconds) this.update(semantic, { 'ontime:typical': writtenTime(time, inWorkingDays) });
  }

  /** A node's default control is the environment, so that is written only to override a note. */
  private setControl(semantic: Semantic, control: string | undefined): void {
    this.update(semantic, { 'ontime:control': control });
    if (control === undefined && this.model.reading.nodes.get(semantic.id)?.control === 'agent')
      this.update(semantic, { 'ontime:control': 'environment' });
  }

  /** Makes one undo step of all that `edit` does. */
  together(edit: () => void): void {
    this.commandStack.execute('ontime.together', { edit });
  }

  private create(type: string, parent: Semantic, properties?: object): Semantic {
    return Object.assign(this.moddle.create(type, properties), { $parent: parent });
  }

  private update(semantic: Semantic, properties: object): void {
    const shape = this.registry.get(semantic.id) ?? this.canvas.getRootElement();
    this.modeling.updateModdleProperties(shape as never, semantic, properties);
  }
}
