/** The steps, waits, gateways and limits of a model, as the rows of its table of times. */
import { grouped } from '../../common/grouped.js';
import { withoutIsolates } from '../../common/isolated.js';
import type { Control, FlowNode, Limit, Model, Scope, SequenceFlow, TimeRange } from '../model.js';
import { hasBound, sideOf } from '../time/range.js';
import { inFlowOrder } from './flow-order.js';
import type { RowKind } from './table.js';

/** An element of the model. Its range and control are those that the check uses, wherever they come from. */
export interface Entry {
  id: string;
  kind: RowKind;
  /** Its name, or else a description by its neighbours. */
  label: string;
  /** What else a row may call it: the name of its pool, or the name of a flow and its description. */
  otherNames?: string[];
  /** The sub-process or process that holds it. */
  parent?: Entry;
  range: TimeRange;
  /** Absent where the default holds. */
  control?: Control;
  /** Whether the table shows it. A flow without a wait or a plain merge is not shown, but a row may still name it. */
  isListed: boolean;
  /** Whether a time or a control can be given at all. An end event is here only as a possible end of a limit. */
  takesTime: boolean;
  takesControl: boolean;
  /** Whether it is an activity that waits for a message, so that a limit to it usually counts to its end. */
  isReceiver?: boolean;
  node?: FlowNode;
  flow?: SequenceFlow;
  /** For a limit between two elements. */
  limit?: Limit;
  /** The id of the pool of a process. */
  poolId?: string;
}

type Draft = Pick<Entry, 'id' | 'kind' | 'range'> & Partial<Entry>;

/** What to call an element. `Catalog.label` does that. */
export type LabelOf = (id: string) => string;

/**
 * Each process in flow order, with the contents of a sub-process after it; then the limits between elements. The range
 * of a call to one of `callable` is a limit, and that of any other call a duration.
 */
export function entriesOf(model: Model, labelFor: LabelOf, callable = model.processes): Entry[] {
  const labelOf: LabelOf = (id) => withoutIsolates(labelFor(id));
  const entries: Entry[] = [];
  const add = (entry: Draft): Entry => {
    const takesControl = entry.kind !== 'limit';
    entries.push({ label: labelOf(entry.id), isListed: true, takesTime: true, takesControl, ...entry });
    return entries.at(-1)!;
  };
  const drawn = new Set(callable.filter(({ nodes }) => nodes.length > 0).map(({ id }) => id));
  const addressed = new Set(model.messageFlows.map(({ target }) => target));
  const addScope = (scope: Scope, parent: Entry): void => {
    const incoming = grouped(scope.flows, ({ target }) => target);
    const outgoing = grouped(scope.flows, ({ source }) => source);
    const namesakes = grouped(scope.flows, ({ name }) => name);
    for (const node of inFlowOrder(scope)) {
      for (const flow of incoming.get(node.id) ?? []) {
        // "Waiting list" tells which wait is meant, and the "yes" of a branch does not.
        const hasTellingName = outgoing.get(flow.source)!.length === 1 && namesakes.get(flow.name)!.length === 1;
        add({ ...waitOn(flow, labelOf(flow.id), hasTellingName), parent });
      }
      const role = roleOf(node, outgoing.get(node.id)?.length ?? 0, parent, drawn);
      const isStated = node.control === 'agent' || node.isControlStated;
      const entry = add({
        id: node.id,
        range: node.range,
        ...(isStated && { control: node.control }),
        parent,
        node,
        ...role,
      });
      if (hasBound(node.range)) entry.isListed = true;
      const isActivity = entry.kind === 'limit' || (entry.kind === 'step' && entry.takesTime);
      if (node.kind === 'receive' || (isActivity && addressed.has(node.id))) entry.isReceiver = true;
      if (node.contents) addScope(node.contents, entry);
    }
  };
  for (const process of model.processes) {
    const { id, limit: range, pool } = process;
    const otherNames = pool?.name ? [pool.name] : [];
    addScope(
      process,
      add({ id, kind: 'limit', range, otherNames, poolId: pool?.id, isListed: drawn.has(id) || hasBound(range) }),
    );
  }
  for (const limit of model.limits)
    add({ id: limit.id, kind: 'limit', range: { ...sideOf(limit, 'min'), ...sideOf(limit, 'max') }, limit });
  return entries;
}

function waitOn(flow: SequenceFlow, description: string, hasTellingName: boolean): Draft {
  const { id, name = description, delay: range, control } = flow;
  const [label, otherNames] = [hasTellingName ? name : description, [name, description]];
  return {
    id,
    kind: 'wait',
    label,
    otherNames,
    range,
    control,
    flow,
    isListed: hasBound(range) || control !== undefined,
  };
}

function roleOf(
  node: FlowNode,
  branches: number,
  parent: Entry,
  drawn: Set<string>,
): Pick<Entry, 'kind'> & Partial<Entry> {
  if (node.contents || drawn.has(node.calls ?? '')) return { kind: 'limit' };
  switch (node.kind) {
    case 'exclusive':
    case 'inclusive':
    case 'complex':
      return { kind: 'gateway', isListed: branches > 1, takesControl: branches > 1 };
    case 'parallel':
    case 'eventBased':
      return { kind: 'gateway', isListed: false, takesControl: false };
    case 'end':
    case 'throw':
      return { kind: 'step', isListed: false, takesTime: false, takesControl: false };
    case 'start':
    case 'catch':
    case 'boundary': {
      const startsScope = node.kind === 'start' && parent.node?.kind !== 'eventSubProcess';
      const isRaised = node.events.length > 0 && node.events.every(({ kind }) => RAISED.includes(kind));
      return { kind: 'wait', isListed: !startsScope && !isRaised, takesTime: !startsScope, takesControl: !startsScope };
    }
    default:
      return { kind: 'step' };
  }
}

/** Other elements of the model set these events off, so they have no wait of their own. */
export const RAISED = ['link', 'compensate', 'cancel', 'error', 'escalation'];

/** Whether it takes time, and nothing says how long at most. */
export const lacksTime = ({ kind, range, isListed }: Entry): boolean =>
  isListed && (kind === 'step' || kind === 'wait') && range.max === undefined;
