/** The places at which the agent could hold a token back, each with the pins that keep it from doing so. */
import { grouped } from '../../../common/grouped.js';
import type { TranslationContext } from '../context.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import type { DraftConstraint, DraftPoint } from '../draft/draft.js';
import { ancestryOf } from './ancestry.js';
import type { Gains, LimitSide } from './gains.js';
import { canBeHeld, pinsOf } from './pin.js';

export interface DraftHold {
  element: string;
  side: 'start' | 'end';
  points: DraftPoint[];
  pins: DraftConstraint[];
  /** The pins that are in the draft already, since holding back here could change who wins a race. */
  imposed: DraftConstraint[];
  bounds: LimitSide[];
  isSpare: boolean;
}

/** Makes the pins of each point only once, since making them adds points to the draft. */
export class PinRegistry {
  private readonly made = new Map<DraftPoint, DraftConstraint[]>();
  private readonly imposed = new Map<DraftPoint, DraftConstraint[]>();

  /** `prompt` says for some points in which runs they must be prompt in any case. Those pins go into the draft. */
  constructor(
    private readonly context: TranslationContext,
    private readonly prompt: Map<DraftPoint, Runs>,
  ) {
    const { draft } = context;
    for (const [point, runs] of prompt) {
      if (runs === NEVER || !canBeHeld(point)) continue;
      this.imposed.set(point, draft.among(this.of(point), runs));
      for (const pin of this.imposed.get(point)!) draft.constraints.push(pin);
    }
  }

  /**
   * One hold for each start or end of an element, over all its rounds. A synchronization point is no step that
   * anyone could hold back, so if putting it off could gain anything, its pins go straight into the draft.
   */
  holds(gains: Gains, spare: DraftPoint[]): DraftHold[] {
    const { draft, syncPoints } = this.context;
    const isSyncPoint = new Set(syncPoints);
    const points = [...new Set([...gains.keys(), ...spare])].filter(canBeHeld).sort((a, b) => a.index - b.index);
    const pinsAt = (point: DraftPoint): DraftConstraint[] => (this.prompt.get(point) === ALWAYS ? [] : this.of(point));
    for (const point of points)
      if (isSyncPoint.has(point) && gains.has(point)) for (const pin of pinsAt(point)) draft.constraints.push(pin);

    const holdable = points.filter((point) => !isSyncPoint.has(point) || !gains.has(point));
    const sideOf = ({ part }: DraftPoint): DraftHold['side'] => (part === 'end' ? 'end' : 'start');
    const groups = grouped(holdable, (point) => `${gains.has(point)} ${sideOf(point)} ${point.element}`);
    return [...groups.values()].map((points) => ({
      element: points[0].element,
      side: sideOf(points[0]),
      points,
      pins: points.flatMap(pinsAt),
      imposed: points.flatMap((point) => this.imposed.get(point) ?? []),
      bounds: points.flatMap((point) => gains.get(point) ?? []),
      isSpare: !gains.has(points[0]),
    }));
  }

  private of(point: DraftPoint): DraftConstraint[] {
    if (!this.made.has(point)) this.made.set(point, pinsOf(this.context, point));
    return this.made.get(point)!;
  }
}

/** The points that a caller wants pins for, although the verdict needs none. */
export function sparePoints(context: TranslationContext): DraftPoint[] {
  const { draft, lookup } = context;
  if (lookup.options.sparePins === 'passages') return timedPassages(context);
  if (lookup.options.sparePins !== 'before decisions') return [];
  const decisions = draft.variables.filter(({ kind }) => kind === 'decides').map(({ point }) => point);
  return ancestryOf(draft, decisions, [draft.points[0]], ALWAYS).first;
}

/** The gateways and entries of sub-processes from which some time is counted, and those that lead straight to one. */
function timedPassages({ draft }: TranslationContext): DraftPoint[] {
  const counted = [
    ...draft.links.map(({ from }) => from),
    ...draft.constraints.flatMap(({ from, to, min, max, ordered, role }) => [
      ...(max !== undefined && role !== 'order' ? [from] : []),
      ...(min !== undefined && !ordered ? [to] : []),
    ]),
  ];
  const passages = new Set(counted.filter(({ isPassage }) => isPassage));
  for (const { waits } of passages) for (const { point } of waits) if (point.isPassage) passages.add(point);
  return [...passages];
}
