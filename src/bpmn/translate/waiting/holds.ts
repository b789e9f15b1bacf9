/** The places at which the agent could hold a token back, each with the pins that keep it from doing so. */
import { grouped } from '../../../common/grouped.js';
import type { DraftConstraint, Point } from '../draft/draft.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';
import { ancestryOf } from './ancestry.js';
import type { Gains, LimitBound } from './gains.js';
import { canBeHeld, pinsOf } from './pin.js';

export interface DraftHold {
  element: string;
  side: 'start' | 'end';
  points: Point[];
  pins: DraftConstraint[];
  /** The pins that are in the draft already, since holding back here could change who wins a race. */
  imposed: DraftConstraint[];
  bounds: LimitBound[];
  isSpare: boolean;
}

export class Pins {
  private readonly made = new Map<Point, DraftConstraint[]>();
  private readonly imposed = new Map<Point, DraftConstraint[]>();

  /** `prompt` says for some points in which runs they must be prompt in any case. Those pins go into the draft. */
  constructor(
    private readonly frame: Frame,
    private readonly prompt: Map<Point, Runs>,
  ) {
    const { draft } = frame;
    for (const [point, runs] of prompt) {
      if (runs === NEVER || !canBeHeld(point)) continue;
      this.imposed.set(point, draft.among(this.of(point), runs));
      for (const pin of this.imposed.get(point)!) draft.constraints.push(pin);
    }
  }

  /**
   * One hold for each start or end of an element, over all its rounds. A point that only stands for the last of some
   * others is nobody's to hold back, so where that could gain anything its pins go into the draft.
   */
  holds(gains: Gains, spare: Point[]): DraftHold[] {
    const { draft, lasts } = this.frame;
    const isLast = new Set(lasts);
    const points = [...new Set([...gains.keys(), ...spare])].filter(canBeHeld).sort((a, b) => a.index - b.index);
    const pinsAt = (point: Point): DraftConstraint[] => (this.prompt.get(point) === ALWAYS ? [] : this.of(point));
    for (const point of points)
      if (isLast.has(point) && gains.has(point)) for (const pin of pinsAt(point)) draft.constraints.push(pin);

    const holdable = points.filter((point) => !isLast.has(point) || !gains.has(point));
    const sideOf = ({ part }: Point): DraftHold['side'] => (part === 'end' ? 'end' : 'start');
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

  private of(point: Point): DraftConstraint[] {
    if (!this.made.has(point)) this.made.set(point, pinsOf(this.frame, point));
    return this.made.get(point)!;
  }
}

/** The points that a caller wants pins for, although the verdict needs none. */
export function sparePoints(frame: Frame): Point[] {
  const { draft, library } = frame;
  if (library.options.sparePins === 'passages') return timedPassages(frame);
  if (library.options.sparePins !== 'before decisions') return [];
  const decisions = draft.variables.filter(({ kind }) => kind === 'decides').map(({ point }) => point);
  return ancestryOf(draft, decisions, [draft.points[0]], ALWAYS).first;
}

/** The passages from which some time is counted, and those that lead straight to one. */
function timedPassages({ draft }: Frame): Point[] {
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
