/** The elements of a model by id, and what to call them, their times and their branches. */
import type { TimeRange } from '../../bpmn/model.js';
import { ElementNames } from '../../bpmn/naming/element-names.js';
import { sideOf } from '../../bpmn/time/range.js';
import { STOP } from '../../bpmn/translation.js';
import type { Part, Sentence } from '../findings.js';
import { listed, plainText, rangeInWords, say } from './sentence.js';

const MAX_MENTIONED = 3;

export class Catalog extends ElementNames {
  /** The order of a gateway's branches in the file. Those that are no flows of it come last. */
  inFileOrder(gateway: string, branches: Iterable<string>): string[] {
    const given = new Set(branches);
    const flows = this.flowsOutOf(gateway)
      .map(({ id }) => id)
      .filter((id) => given.has(id));
    return [...new Set([...flows, ...given])];
  }

  /** The times that the element states. */
  rangeOf(id: string): TimeRange {
    const entry = this.get(id);
    if (!entry) return {};
    if (entry.type === 'process') return entry.item.limit;
    if (entry.type === 'node') return entry.item.range;
    if (entry.type === 'flow') return entry.item.delay;
    return { ...sideOf(entry.item, 'min'), ...sideOf(entry.item, 'max') };
  }

  /** The share of cases in which the element's limit must hold, unless that is every case. */
  targetOf(id: string): number | undefined {
    const entry = this.get(id);
    return entry?.type === 'flow' ? undefined : entry?.item.target;
  }

  /** The limit that the element sets. */
  mentionLimit(id: string): Sentence {
    const type = this.get(id)?.type;
    if (type === 'limit' || type === 'flow') return this.mention(id);
    const limited = type === 'process' || this.node(id)?.contents !== undefined || this.node(id)?.kind === 'call';
    return say`the ${limited ? 'time limit' : 'duration'} of ${this.mention(id)}`;
  }

  /** The same with its times: `"Door to needle" (60 min)`. */
  limitWithRange(id: string): Sentence {
    return say`${this.mentionLimit(id)} (${rangeInWords(this.rangeOf(id))})`;
  }

  /** Several elements: `"A", "B" and 3 more`. */
  mentionAll(ids: string[], conjunction = 'and'): Sentence {
    // Those beyond the first few are only counted, and describing an element can take long.
    const mentions = ids.map((id, index) => (index > MAX_MENTIONED ? '' : this.mention(id)));
    return listed(mentions, conjunction, MAX_MENTIONED);
  }

  /** Where a branch leads: the first node on it that is more than a nameless merge. */
  destination(branch: string): string {
    const entry = this.get(branch);
    const passed = new Set([entry?.type === 'flow' ? entry.item.target : branch]);
    for (const id of passed) {
      const onward = this.flowsOutOf(id);
      if (this.kindOf(id) === 'gateway' && !this.nameOf(id) && onward.length === 1) passed.add(onward[0].target);
    }
    return [...passed].at(-1)!;
  }

  /** A branch goes by the name of its flow, or else by where it leads. */
  branch(id: string): Part {
    if (id.endsWith(STOP)) return { kind: 'text', text: 'no more' };
    const shown = this.nameOf(id) ? id : this.destination(id);
    const mention = this.nameOf(shown) ? [this.part(shown)] : this.mention(shown);
    if (mention.length === 1) return { kind: 'element', element: id, text: mention[0].text };
    return { kind: 'element', element: id, text: plainText(mention), described: true };
  }
}
