/** Takes calendars along to the diagram into which their users are pasted. */
import { isAnyOf, type EventBus } from '../../bpmn-js.js';
import { propertiesOf, type OntimeEditing, type Properties } from '../editing/editing.js';
import { CALENDAR } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';

export interface CopiedCalendar {
  id: string;
  properties: Properties;
  /** Tells the diagram that it was copied from apart from any other, in which its id may mean other hours. */
  diagram: number;
}

export class CalendarCopier {
  private diagram = Math.random();

  constructor(
    eventBus: EventBus,
    private readonly editing: OntimeEditing,
    private readonly model: OntimeModel,
  ) {
    eventBus.on('diagram.clear', () => void (this.diagram = Math.random()));
  }

  copy(ids: (string | undefined)[]): CopiedCalendar[] {
    return this.model.calendars
      .filter(({ id }) => id && ids.some((wanted) => wanted?.trim() === id))
      .map((calendar) => ({ id: calendar.id, properties: propertiesOf(calendar), diagram: this.diagram }));
  }

  /** Returns a function that gives the id which a copied calendar has here. It adds the calendar when first asked. */
  paste(copied: CopiedCalendar[]): (id: string | undefined) => string | undefined {
    const idsHere = new Map<CopiedCalendar, string>();
    return (written) => {
      const calendar = copied.find(({ id }) => id === written?.trim());
      if (calendar && !idsHere.has(calendar)) idsHere.set(calendar, this.findOrAdd(calendar));
      return calendar ? idsHere.get(calendar) : written;
    };
  }

  private findOrAdd({ id, properties, diagram }: CopiedCalendar): string {
    if (diagram === this.diagram && isAnyOf(this.model.find(id), CALENDAR)) return id;
    const text = JSON.stringify(properties);
    const twin = this.model.calendars.find((other) => other.id && JSON.stringify(propertiesOf(other)) === text);
    return twin?.id ?? this.editing.addCalendar(properties, undefined, id);
  }
}
