/** Takes the rows of a table of times into one file, and leaves every other byte of it as it was. */
import { quoted } from '../../common/quoted.js';
import { preparse } from '../read/preparse/preparse.js';
import { distinctId } from '../read/preparse/safe-ids.js';
import type { TypedElement } from '../read/preparse/typed-document.js';
import { deletesLimit, type WrittenAttributes } from '../times-table/change.js';
import { planTimes, type NewLimit, type TimesPlan, type PlanInput } from '../times-table/plan.js';
import type { TimesRow } from '../times-table/table.js';
import { decodeXml } from '../xml/encoding.js';
import type { ReportedChange } from './annotate.js';
import { MarkupEditor } from './editor.js';
import { removeEstimatesOutside } from './estimates.js';
import { encodedLike } from './write-back.js';
import * as select from './select.js';

export interface WithTimes {
  bytes: Uint8Array;
  changes: ReportedChange[];
  plan: TimesPlan;
}

/** `input` has the entries of the model in `bytes`. Throws `UnreadableError` or `AnnotateError`. */
export function withTimes(bytes: Uint8Array, rows: TimesRow[], input: Omit<PlanInput, 'writtenOn'>): WithTimes {
  const decoded = decodeXml(bytes);
  const { document, ids } = preparse(decoded.text, false);
  const elements = new Map([...ids].map(([element, id]) => [distinctId(id), element]));
  const editor = new MarkupEditor(document);
  const writtenOn = (id: string): WrittenAttributes | undefined => {
    const element = elements.get(id);
    const isOurs = element && (select.isStep(element) || select.isFlow(element) || select.isConstraint(element));
    return isOurs ? (name) => editor.get(element, name) : undefined;
  };
  const plan = planTimes(rows, { ...input, writtenOn });

  const changes: ReportedChange[] = [];
  const note = (element: TypedElement, description: string): number =>
    changes.push({ line: document.lineAt(element.xml.start), description });
  for (const change of plan.changes) {
    const { entry, attributes, range, parts } = change;
    const element = elements.get(entry.id)!;
    if (deletesLimit(change)) editor.remove(element);
    else editor.set(element, attributes);
    const removed = range ? removeEstimatesOutside(range, element, editor) : [];
    for (const part of [parts.join(', '), ...removed]) note(element, `${quoted(entry.label)}: ${part}`);
  }
  for (const limit of plan.newLimits) note(addLimit(limit, elements, editor), limit.description);
  return { bytes: changes.length > 0 ? encodedLike(bytes, decoded, editor.result()) : bytes, changes, plan };
}

/** Returns the process that gets it, which is that of its first end. */
function addLimit(
  { id, attributes }: NewLimit,
  elements: Map<string, TypedElement>,
  editor: MarkupEditor,
): TypedElement {
  const { name, from, to } = attributes;
  const holder = select.processOf(elements.get(from!)!);
  editor.add(holder, 'constraint', { id: editor.freshId(id ?? name ?? `Limit_${from}_${to}`, 'Limit'), ...attributes });
  return holder;
}
