/** Finds the elements of a file that a selector names. */
import type { TypedElement, TypedDocument } from '../read/preparse/typed-document.js';
import { quoted } from '../../common/quoted.js';
import { isA } from '../read/preparse/schema.js';
import { waitsForMessage } from '../waits-for-message.js';

const isAny = (element: TypedElement, ...types: string[]): boolean =>
  types.some((type) => isA(element.type, `bpmn:${type}`));

export const attributeOf = (element: TypedElement, name: string): string | undefined =>
  element.attributes.find((attribute) => attribute.name === name)?.value.trim();

export const writtenIdOf = (element: TypedElement): string => attributeOf(element, 'id') ?? '';

export const isConstraint = (element: TypedElement): boolean => element.type?.name === 'ontime:Constraint';
export const isCalendar = (element: TypedElement): boolean => element.type?.name === 'ontime:Calendar';
/** An element of the extension, whose attributes have no prefix. */
export const isOwnElement = (element: TypedElement): boolean => isConstraint(element) || isCalendar(element);
export const isProcess = (element: TypedElement): boolean => isAny(element, 'Process');
export const isFlow = (element: TypedElement): boolean => isAny(element, 'SequenceFlow');
export const isStep = (element: TypedElement): boolean => isAny(element, 'FlowNode', 'Process');
export const isControllable = (element: TypedElement): boolean =>
  isAny(element, 'Activity', 'Gateway', 'CatchEvent', 'SequenceFlow');

/** Whether its `min` and `max` are a limit on its contents. */
export const isScope = (element: TypedElement): boolean =>
  isProcess(element) || element.children.some((child) => isAny(child, 'FlowNode'));

/** Whether its `min` and `max` are a duration or a delay. */
export const takesTime = (element: TypedElement): boolean => isControllable(element) && !isScope(element);
export const isTask = (element: TypedElement): boolean => isAny(element, 'Activity') && !isScope(element);

export const acceptsCalendar = (element: TypedElement): boolean =>
  isTask(element) || isConstraint(element) || isAny(element, 'Lane', 'CatchEvent', 'SequenceFlow');

/** The process that an element stands in, or the element itself if it is one. */
export function processOf(element: TypedElement): TypedElement {
  return isProcess(element) || !element.parent ? element : processOf(element.parent);
}

export function idAndName(element: TypedElement): string {
  const name = attributeOf(element, 'name');
  return [writtenIdOf(element) || `<${element.xml.local}>`, name ? quoted(name) : []].flat().join(' ');
}

export const normalised = (name: string): string => name.normalize().toLowerCase().replace(/\s+/g, ' ').trim();

/** Whether the text fits a pattern that has at least one `*`, which stands for any text. */
function matches(pattern: string, text: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop()!;
  let position = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const found = position < 0 ? -1 : text.indexOf(part, position);
    position = found < 0 ? -1 : found + part.length;
  }
  return position >= 0 && text.length - last.length >= position && text.endsWith(last);
}

type Test = (element: TypedElement) => boolean;

export class ElementFinder {
  private readonly outgoing = new Map<string | undefined, number>();
  /** A process also goes by the id and the name of its pool. */
  private readonly pools = new Map<string | undefined, TypedElement>();
  /** The ids that message flows lead to. */
  private readonly messageTargets = new Set<string | undefined>();

  constructor(private readonly document: TypedDocument) {
    for (const element of document.elements) {
      const source = attributeOf(element, 'sourceRef');
      if (isFlow(element)) this.outgoing.set(source, (this.outgoing.get(source) ?? 0) + 1);
      if (isAny(element, 'MessageFlow'))
        this.messageTargets.add(attributeOf(element, 'targetRef')?.replace(/^.*:/, ''));
      if (isAny(element, 'Participant')) this.pools.set(attributeOf(element, 'processRef'), element);
    }
  }

  /** A gateway at which one of several branches is picked. */
  readonly isChoice: Test = (element) =>
    isAny(element, 'ExclusiveGateway', 'InclusiveGateway', 'ComplexGateway') &&
    (this.outgoing.get(writtenIdOf(element)) ?? 0) > 1;

  readonly waitsForMessage: Test = (element) =>
    waitsForMessage((type) => isAny(element, type), this.messageTargets.has(writtenIdOf(element)));

  /** An id wins over a name, and that over a pattern. The vaguer the selector, the fewer kinds of element it may hit. */
  find(selector: string, byId: Test, byName = byId, byPattern = byName): TypedElement[] {
    const having = (test: Test, holds: (id: string, name: string) => boolean): TypedElement[] =>
      this.document.elements.filter(test).filter((element) => {
        const pool = isProcess(element) ? this.pools.get(writtenIdOf(element)) : undefined;
        return [element, pool ?? []]
          .flat()
          .some((named) => holds(writtenIdOf(named), normalised(attributeOf(named, 'name') ?? '')));
      });
    const wanted = normalised(selector);
    const sameId = having(byId, (id) => id === selector);
    const found = sameId.length > 0 ? sameId : having(byName, (_, name) => name === wanted);
    if (found.length > 0 || !selector.includes('*')) return found;
    return having(byPattern, (id, name) => matches(selector, id) || matches(wanted, name));
  }

  /** Every id and name, for proposing a spelling. */
  words(): string[] {
    return this.document.elements
      .flatMap((element) => [writtenIdOf(element), attributeOf(element, 'name') ?? ''])
      .filter(Boolean);
  }
}
