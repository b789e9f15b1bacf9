/** Makes copy, cut and paste carry limits, ties and calendars along. */
import { isAnyOf, type EventBus, type Semantic, type Shape } from '../../bpmn-js.js';
import { propertiesOf, type OntimeEditing, type Properties } from '../editing/editing.js';
import { calendarIdOn, isOntimeElement } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import { conditionsOf, retargeted, retargetedWhen } from '../references/retarget.js';
import { CalendarCopier, type CopiedCalendar } from './calendar-copier.js';

/** A listener priority: runs after bpmn-js has made the pasted element's own business object. */
const LATE = 500;

/** What goes with a copied element, as plain data, which survives the system clipboard. */
interface Carried {
  limits: { id: string; properties: Properties }[];
  /** For a flow, the flows whose `when` names it. */
  ties?: { id: string; when: string }[];
  calendars?: CopiedCalendar[];
  /** For a pool, the id of its process. */
  process?: string;
}

interface Descriptor {
  id: string;
  businessObject: Semantic;
  ontime?: Carried;
}

/**
 * Copies limits along with their ends. A limit with both ends among the pasted elements is made anew between the
 * copies; one that went with a cut element comes back with it. The same goes for the tie between two gateways.
 */
export class OntimeClipboard {
  static $inject = ['eventBus', 'ontimeEditing', 'ontimeModel'];

  private readonly pasted = new WeakMap<Semantic, { was: string; carried?: Carried }>();
  private readonly calendars: CalendarCopier;

  constructor(
    eventBus: EventBus,
    private readonly editing: OntimeEditing,
    private readonly model: OntimeModel,
  ) {
    this.calendars = new CalendarCopier(eventBus, editing, model);
    // A plain copy of a process or sub-process would hold limits and calendars without ids.
    eventBus.on('moddleCopy.canCopyProperty', ({ property }: { property?: Semantic }) =>
      property?.$type && isOntimeElement(property) ? false : undefined,
    );
    eventBus.on('copyPaste.copyElement', ({ descriptor, element }: { descriptor: Descriptor; element: Shape }) => {
      if (!element.labelTarget) this.copy(element.businessObject, descriptor);
    });
    eventBus.on('copyPaste.pasteElement', LATE, ({ descriptor }: { descriptor: Descriptor }) => {
      if (!this.pasted.has(descriptor.businessObject))
        this.pasted.set(descriptor.businessObject, { was: descriptor.id, carried: descriptor.ontime });
      delete descriptor.ontime;
    });
    eventBus.on('commandStack.elements.create.postExecute', ({ context }: { context: { elements: Shape[] } }) =>
      this.paste(context.elements.map((element) => element.businessObject)),
    );
  }

  private copy(semantic: Semantic, descriptor: Descriptor): void {
    const process = semantic.processRef?.id;
    const limits = [...this.model.contents.hosts.keys()]
      .filter((limit) =>
        [limit.get('from'), limit.get('to')].some((end) => end && (end === semantic.id || end === process)),
      )
      .map((limit) => ({ id: limit.id, properties: propertiesOf(limit) }));
    const ties = this.model.contents.tiedFlows
      .map((flow) => ({ id: flow.id, when: flow.get<string>('ontime:when') }))
      .filter(({ when }) => conditionsOf(when).some((condition) => condition.replace(/^!/, '') === semantic.id));
    const calendars = this.calendars.copy([
      calendarIdOn(semantic),
      ...limits.map(({ properties }) => properties.calendar),
    ]);
    if (limits.length + ties.length + calendars.length > 0) descriptor.ontime = { limits, ties, calendars, process };
  }

  private paste(semantics: Semantic[]): void {
    const copies = new Map<string, string>();
    const limits = new Map<string, Properties>();
    const calendarFor = this.calendars.paste(
      semantics.flatMap((semantic) => this.pasted.get(semantic)?.carried?.calendars ?? []),
    );
    for (const semantic of semantics) {
      const { was, carried } = this.pasted.get(semantic) ?? {};
      if (was) copies.set(was, semantic.id);
      const calendar = carried && calendarFor(calendarIdOn(semantic));
      if (calendar && calendar !== calendarIdOn(semantic)) this.editing.set(semantic, { calendar });
      if (carried?.process && semantic.processRef) copies.set(carried.process, semantic.processRef.id);
      for (const { id, properties } of carried?.limits ?? []) limits.set(id, properties);
    }
    for (const [id, properties] of limits) {
      const whole = copies.has(String(properties.from)) && copies.has(String(properties.to));
      if (!whole && this.model.find(id)) continue;
      const limit = retargeted(properties, (old) => copies.get(old) ?? this.model.find(old)?.id);
      if (limit) this.editing.addLimit({ ...limit, calendar: calendarFor(limit.calendar) }, id);
    }
    this.pasteTies(semantics, copies);
  }

  private pasteTies(semantics: Semantic[], copies: Map<string, string>): void {
    const { model } = this;
    const whens = new Map<string, string>();
    for (const semantic of semantics) {
      const { was, carried } = this.pasted.get(semantic) ?? {};
      if (!was || !isAnyOf(semantic, 'bpmn:SequenceFlow')) continue;
      whens.set(semantic.id, semantic.get('ontime:when') ?? '');
      const wasCut = (model.find(was) ?? semantic) === semantic;
      for (const { id, when } of (wasCut && carried?.ties) || [])
        if (!copies.has(id) && model.find(id)) whens.set(id, when);
    }
    const follow = (old: string): string | undefined => copies.get(old) ?? model.find(old)?.id;
    this.editing.tie(new Map([...whens].map(([id, when]) => [id, retargetedWhen(when, follow)])));
  }
}
