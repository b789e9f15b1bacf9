/** Finds the elements of a file that a selector names. */
import type { Entry, Inventory } from '../read/preparse/inventory.js';
import { isA } from '../read/preparse/schema.js';
import { waitsForMessage } from '../waits-for-message.js';

const isAny = (entry: Entry, ...types: string[]): boolean => types.some((type) => isA(entry.type, `bpmn:${type}`));

export const attributeOf = (entry: Entry, name: string): string | undefined =>
  entry.attributes.find((attribute) => attribute.name === name)?.value.trim();

export const idOf = (entry: Entry): string => attributeOf(entry, 'id') ?? '';

export const isConstraint = (entry: Entry): boolean => entry.type?.name === 'ontime:Constraint';
export const isProcess = (entry: Entry): boolean => isAny(entry, 'Process');
export const isFlow = (entry: Entry): boolean => isAny(entry, 'SequenceFlow');
export const isStep = (entry: Entry): boolean => isAny(entry, 'FlowNode', 'Process');
export const isControllable = (entry: Entry): boolean =>
  isAny(entry, 'Activity', 'Gateway', 'CatchEvent', 'SequenceFlow');

/** Whether its `min` and `max` are a limit on its contents. */
export const isScope = (entry: Entry): boolean =>
  isProcess(entry) || entry.children.some((child) => isAny(child, 'FlowNode'));

/** Whether its `min` and `max` are a duration or a delay. */
export const takesTime = (entry: Entry): boolean => isControllable(entry) && !isScope(entry);
export const isTask = (entry: Entry): boolean => isAny(entry, 'Activity') && !isScope(entry);

const plain = (name: string): string => name.normalize().toLowerCase().replace(/\s+/g, ' ').trim();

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

type Test = (entry: Entry) => boolean;

export class Selection {
  private readonly outgoing = new Map<string | undefined, number>();
  /** A process also goes by the id and the name of its pool. */
  private readonly pools = new Map<string | undefined, Entry>();
  /** The ids that message flows lead to. */
  private readonly addressed = new Set<string | undefined>();

  constructor(private readonly inventory: Inventory) {
    for (const entry of inventory.entries) {
      const source = attributeOf(entry, 'sourceRef');
      if (isFlow(entry)) this.outgoing.set(source, (this.outgoing.get(source) ?? 0) + 1);
      if (isAny(entry, 'MessageFlow')) this.addressed.add(attributeOf(entry, 'targetRef')?.replace(/^.*:/, ''));
      if (isAny(entry, 'Participant')) this.pools.set(attributeOf(entry, 'processRef'), entry);
    }
  }

  /** A gateway at which one of several branches is picked. */
  readonly isChoice: Test = (entry) =>
    isAny(entry, 'ExclusiveGateway', 'InclusiveGateway', 'ComplexGateway') && (this.outgoing.get(idOf(entry)) ?? 0) > 1;

  readonly waitsForMessage: Test = (entry) =>
    waitsForMessage((type) => isAny(entry, type), this.addressed.has(idOf(entry)));

  /** An id wins over a name, and that over a pattern. The vaguer the selector, the fewer kinds of element it may hit. */
  find(selector: string, byId: Test, byName = byId, byPattern = byName): Entry[] {
    const having = (test: Test, holds: (id: string, name: string) => boolean): Entry[] =>
      this.inventory.entries.filter(test).filter((entry) => {
        const pool = isProcess(entry) ? this.pools.get(idOf(entry)) : undefined;
        return [entry, pool ?? []].flat().some((named) => holds(idOf(named), plain(attributeOf(named, 'name') ?? '')));
      });
    const wanted = plain(selector);
    const sameId = having(byId, (id) => id === selector);
    const found = sameId.length > 0 ? sameId : having(byName, (_, name) => name === wanted);
    if (found.length > 0 || !selector.includes('*')) return found;
    return having(byPattern, (id, name) => matches(selector, id) || matches(wanted, name));
  }

  /** Every id and name, for proposing a spelling. */
  words(): string[] {
    return this.inventory.entries.flatMap((entry) => [idOf(entry), attributeOf(entry, 'name') ?? '']).filter(Boolean);
  }
}
