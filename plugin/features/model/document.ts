/** Finds things in the XML document itself, whether or not they are drawn. */
import { isAnyOf, type Semantic } from '../../bpmn-js.js';

export const CONSTRAINT = 'ontime:Constraint';
export const CALENDAR = 'ontime:Calendar';

/** The properties that hold other elements. */
export const CONTENTS = [
  'rootElements',
  'participants',
  'flowElements',
  'artifacts',
  'messageFlows',
  'laneSets',
  'lanes',
];

/** Whether it is an element of the extension, whose attributes have no prefix. */
export const isOntimeElement = (semantic: Semantic | undefined): boolean => isAnyOf(semantic, CONSTRAINT, CALENDAR);

/** The id of the calendar that is written on an element or a limit. */
export function calendarIdOn(semantic: Semantic): string | undefined {
  return semantic.get(isOntimeElement(semantic) ? 'calendar' : 'ontime:calendar')?.trim();
}

export interface Contents {
  /** Processes, pools, lanes, nodes, flows, notes, limits and calendars, by id. */
  byId: Map<string, Semantic>;
  /** Each `ontime:constraint`, and the element that holds it. */
  hosts: Map<Semantic, Semantic>;
  /** The flows that have an `ontime:when`. */
  tiedFlows: Semantic[];
  /** Each `ontime:calendar`, and the element that holds it. */
  calendars: Map<Semantic, Semantic>;
}

export function contentsOf(definitions: Semantic | undefined): Contents {
  const contents: Contents = { byId: new Map(), hosts: new Map(), calendars: new Map(), tiedFlows: [] };
  const visit = (semantic: Semantic): void => {
    contents.byId.set(semantic.id, semantic);
    if (isAnyOf(semantic, 'bpmn:SequenceFlow') && semantic.get('ontime:when')) contents.tiedFlows.push(semantic);
    for (const own of semantic.extensionElements?.values?.filter(isOntimeElement) ?? []) {
      if (own.id) contents.byId.set(own.id, own);
      (isAnyOf(own, CALENDAR) ? contents.calendars : contents.hosts).set(own, semantic);
    }
    if (semantic.childLaneSet) visit(semantic.childLaneSet);
    for (const list of CONTENTS) (semantic as unknown as Record<string, Semantic[] | undefined>)[list]?.forEach(visit);
  };
  if (definitions) visit(definitions);
  return contents;
}

/** The process that an element belongs to. */
export function processOf(semantic: Semantic | undefined): Semantic | undefined {
  return !semantic || isAnyOf(semantic, 'bpmn:Process')
    ? semantic
    : (semantic.processRef ?? processOf(semantic.$parent));
}
