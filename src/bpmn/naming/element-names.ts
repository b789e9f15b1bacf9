/** What to call each element of a model: its name, or else a description by its neighbours that fits no other. */
import { isBetweenRounds } from '../between-rounds.js';
import type { FlowNode, Limit, MessageFlow, Process, Scope } from '../model.js';
import { originalId } from '../read/preparse/safe-ids.js';
import { distinctDescriptions, type Description } from './distinct.js';
import { ElementIndex, isMadeUp, type Elements } from './element-index.js';
import { landmarksOn, type Landmark } from './landmarks.js';
import { onlyJoins, nounOf } from './nouns.js';
import { phrase, plainText, type Phrase, type PhrasePart } from './phrase.js';

const MAX_NAME_LENGTH = 60;

/** A character such as an emoji counts once, and is not cut in half. */
function shortened(name: string): string {
  const characters = name.length > MAX_NAME_LENGTH ? [...name] : [];
  return characters.length > MAX_NAME_LENGTH ? `${characters.slice(0, MAX_NAME_LENGTH - 1).join('')}…` : name;
}

/** Elements are described a group at a time, when one of the group is asked for. Each may speak of those before it. */
type Group = 'processes' | 'steps' | 'attached events' | 'limits' | 'wait' | 'flow' | 'message flows';

export class ElementNames extends ElementIndex {
  private readonly descriptions = new Map<Group, Map<string, Phrase>>();

  constructor(model: Elements) {
    super();
    this.add(model, false);
  }

  override add(elements: Elements, foreign: boolean): void {
    if (foreign && elements.processes.every(({ id }) => this.get(id))) return;
    super.add(elements, foreign);
    this.descriptions.clear();
  }

  /** The element's name, or else its id. */
  part(id: string): PhrasePart {
    return { kind: 'element', text: shortened(this.nameOf(id) ?? originalId(id)), element: id };
  }

  /**
   * The element within a sentence: `"Triage"`, `the parallel join after "Pack goods"`. A sequence flow goes by its ends,
   * as a wait or as a flow. An id is left only where nothing near has a name and a person seems to have chosen the id.
   */
  mention(id: string, flowAs: 'wait' | 'flow' = 'wait'): Phrase {
    return this.description(id, flowAs) ?? [this.part(id)];
  }

  /** As `mention`, but nothing for an element that goes by its name or its id. */
  description(id: string, flowAs: 'wait' | 'flow' = 'wait'): Phrase | undefined {
    const entry = this.get(id);
    if (!entry) return this.ofPool(id) ?? this.described('message flows').get(id);
    if (entry.type === 'flow') return this.described(flowAs).get(id);
    if (this.nameOf(id)) return undefined;
    if (entry.type === 'node') return this.described(this.hostOf(entry.item) ? 'attached events' : 'steps').get(id);
    return this.described(entry.type === 'limit' ? 'limits' : 'processes').get(id);
  }

  /** The element at the head of a row or a field: `Triage`, `Timer on "Triage"`. */
  label(id: string, flowAs: 'wait' | 'flow' = 'wait'): string {
    const description = this.description(id, flowAs);
    if (!description) return this.nameOf(id) ?? originalId(id);
    return plainText(description).replace(/^the (.)/, (_, letter: string) => letter.toUpperCase());
  }

  /** Whether `mention` can only call it "the gateway before …". */
  isKnownByWhatFollows(id: string): boolean {
    const description = this.description(id) ?? [];
    return description.some((part) => part.kind === 'text' && part.text === ' before ');
  }

  /** An end of a limit. Only for what takes time does it matter whether that is its start or its end. */
  moment(id: string, point: Limit['fromPoint']): Phrase {
    const lasts = this.kindOf(id) === 'activity' || (this.kindOf(id) === 'gateway' && this.node(id)!.range.max);
    return lasts ? phrase`the ${point} of ${this.mention(id)}` : this.mention(id);
  }

  private described(group: Group): Map<string, Phrase> {
    if (!this.descriptions.has(group)) {
      const candidates = this.candidatesIn(group).filter(([, some]) => some.length > 0);
      this.descriptions.set(group, distinctDescriptions(new Map(candidates)));
    }
    return this.descriptions.get(group)!;
  }

  private candidatesIn(group: Group): [string, Description[]][] {
    const each = <T extends { id: string }>(items: T[], of: (item: T) => Description[]): [string, Description[]][] =>
      items.map((item) => [item.id, of(item)]);
    const nameless = <T extends { id: string }>(items: T[]): T[] => items.filter(({ id }) => !this.nameOf(id));
    if (group === 'processes') {
      const processes = this.all('process');
      return each(nameless(processes), (process) => this.ofProcess(process, processes.length));
    }
    if (group === 'limits') return each(nameless(this.all('limit')), (limit) => [this.ofLimit(limit)]);
    if (group === 'message flows') return each(this.messageFlows, (flow) => [this.ofFlow('message flow', flow)]);
    if (group === 'wait' || group === 'flow') return each(this.all('flow'), (flow) => [this.ofFlow(group, flow)]);

    const [after, before] = [landmarksOn('after', this), landmarksOn('before', this)];
    const nodes = this.all('node').filter((node) => !!this.hostOf(node) === (group === 'attached events'));
    if (group === 'attached events') return each(nameless(nodes), (node) => this.ofAttached(node, before.get(node.id)));
    // A named start or end keeps another from being called "the start" or "the end".
    return each(nodes, (node) =>
      this.asOnlyStartOrEnd(node).concat(
        this.nameOf(node.id) ? [] : this.ofStep(node, after.get(node.id), before.get(node.id)),
      ),
    );
  }

  /** The activity of a boundary event, or the event sub-process that a start event starts. */
  private hostOf({ id, kind, attachedTo }: FlowNode): string | undefined {
    const parent = kind === 'start' ? this.node(this.parentOf(id)!) : undefined;
    return parent?.kind === 'eventSubProcess' ? parent.id : attachedTo;
  }

  /** A pool goes by the process that it shows. */
  private ofPool(id: string): Phrase | undefined {
    const shown = this.processOfPool(id);
    return shown === undefined ? undefined : this.mention(shown);
  }

  private ofProcess(process: Process, count: number): Description[] {
    const noun = process.pool && count > 1 ? 'pool' : 'process';
    const bare = { noun, place: [], distance: 0 };
    if (count === 1) return [bare];
    const holding = this.byContents(noun, process);
    return holding.length > 0 || !isMadeUp(process.id) ? holding : [{ ...bare, noun: `unnamed ${noun}` }];
  }

  private byContents(noun: string, scope: Scope | undefined): Description[] {
    const named = scope?.nodes.filter(({ id }) => this.nameOf(id)) ?? [];
    const isActivity = ({ id }: FlowNode): number => Number(this.kindOf(id) === 'activity');
    const names = new Map(named.sort((a, b) => isActivity(b) - isActivity(a)).map(({ id }) => [this.nameOf(id), id]));
    return [...names.values()]
      .slice(0, 3)
      .map((id) => ({ noun, place: phrase` with ${[this.part(id)]}`, distance: 0 }));
  }

  /** "The start" and "the end" are those of the file's own process before any other. */
  private asOnlyStartOrEnd({ id, kind }: FlowNode): Description[] {
    if (kind !== 'start' && kind !== 'end') return [];
    const isInner = this.get(id)!.foreign || this.node(this.parentOf(id)!) !== undefined;
    return [{ noun: kind, place: [], distance: Number(isInner) }];
  }

  private ofStep(node: FlowNode, after: Landmark[] = [], before: Landmark[] = []): Description[] {
    const noun = nounOf(node, this);
    const near = ({ side, element, distance }: Landmark): Description => ({
      noun,
      place: phrase` ${side} ${[this.part(element)]}`,
      distance,
    });
    // Where several flows come in, one of them is only the way to a join, and says little about a split.
    const isLedTo = this.flowsInto(node.id).length < 2 || onlyJoins(node.id, this);
    const landmarks = (isLedTo ? [...after, ...before] : [...before, ...after]).sort((a, b) => a.distance - b.distance);
    const onBranch = after
      .filter(({ flow }) => flow && this.nameOf(flow))
      .map(({ element, flow, distance }) => ({
        noun,
        place: phrase` on the branch ${[this.part(flow!)]} of ${[this.part(element)]}`,
        distance,
      }));
    const between = after.slice(0, before.length > 0 ? 1 : 0).map(({ element, distance }) => ({
      noun,
      place: phrase` between ${[this.part(element)]} and ${[this.part(before[0].element)]}`,
      distance: distance + before[0].distance,
    }));
    const placed = [...this.byContents(noun, node.contents), ...landmarks.map(near), ...onBranch, ...between];
    if (placed.length > 0) return [...new Map(placed.map((one) => [plainText(one.place), one])).values()];
    const parent = this.parentOf(node.id)!;
    const place = this.nameOf(parent) ? phrase` in ${[this.part(parent)]}` : [];
    if (node.kind === 'start' || node.kind === 'end') return [{ noun, place, distance: 0 }];
    return isMadeUp(node.id) ? [{ noun: `unnamed ${noun}`, place, distance: 0 }] : [];
  }

  private ofAttached(node: FlowNode, before: Landmark[] = []): Description[] {
    const noun = nounOf(node, this).replace('start event', 'event');
    const place = phrase` ${node.attachedTo ? 'on' : 'that starts'} ${this.mention(this.hostOf(node)!)}`;
    const leading = before.slice(0, 1).map(({ element }) => phrase`${place} that leads to ${[this.part(element)]}`);
    return [place, ...leading].map((place) => ({ noun, place, distance: 0 }));
  }

  private ofFlow(noun: string, { source, target }: MessageFlow): Description {
    // Describing a message flow must not ask for the message flows again, as an end that is not known would.
    const end = (id: string): Phrase => (this.get(id) ? this.mention(id) : (this.ofPool(id) ?? phrase`an empty pool`));
    return { noun, place: phrase` from ${end(source)} to ${end(target)}`, distance: 0 };
  }

  private ofLimit(limit: Limit): Description {
    const { from, fromPoint, to, toPoint, dueDateSetting } = limit;
    const isWhole = this.get(from)?.type === 'process' && fromPoint === 'start' && toPoint === 'end';
    if (dueDateSetting || isWhole)
      return { noun: dueDateSetting ? 'due date' : 'deadline', place: phrase` of ${this.mention(to)}`, distance: 0 };
    const end = isBetweenRounds(limit) ? `its next ${toPoint}` : this.moment(to, toPoint);
    return { noun: 'limit', place: phrase` from ${this.moment(from, fromPoint)} to ${end}`, distance: 0 };
  }
}
