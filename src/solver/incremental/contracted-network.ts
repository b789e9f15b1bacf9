/**
 * A network in which regions are replaced by their summaries, and which follows the changes of that network.
 *
 * Invariant after `update`: a region stays contracted only if none of its parts has changed, its entry and exit come
 * about as they did, and nothing outside it names one of its points or letters. Those are the conditions under which it
 * was contracted, so the contracted network is consistent exactly when the whole is.
 */
import { literalsOf } from '../../network/label.js';
import {
  createNetwork,
  type Condition,
  type Constraint,
  type ContingentLink,
  type Label,
  type Network,
  type TimePoint,
} from '../../network/network.js';
import type { ContractedRegion } from '../methods/decomposition/contracted-region.js';
import { letterOf, polarityOf, type Cube, type Edge } from '../problem/problem.js';
import type { PrunedPoint } from '../strategy/plan.js';
import { differenceOf } from './difference.js';

type Part = TimePoint | Constraint | ContingentLink;

interface Region {
  /** Its inner points and its requirements, among which are the summaries of the regions in it. */
  parts: Part[];
  summary: Constraint[];
  /** The ids of its entry and exit, or of the points that a pruned one waits for, and of the starts of links to them. */
  border: string[];
}

const lettersAt = ({ observes, decides, marks }: TimePoint): string[] =>
  [observes, decides, marks].filter((letter) => letter !== undefined);

const labelsOf = (part: Part): Label[] =>
  'from' in part ? ('label' in part && part.label ? [part.label] : []) : (part.unless ?? []);

export class ContractedNetwork {
  private whole = createNetwork();
  /** The parts that are in no region. */
  private readonly exposed = new Set<Part>();
  private readonly regions = new Set<Region>();
  /** An exposed part keeps its entry, since a large map gets slow if one key is deleted and set again and again. */
  private readonly regionOf = new Map<Part, Region | undefined>();
  private readonly linkTo = new Map<string, ContingentLink>();
  private readonly pointById = new Map<string, TimePoint>();
  /** The time-point or the condition that gives each letter its value. */
  private readonly sourceOf = new Map<string, TimePoint | Condition>();
  /** The order in which the points came, which is that of the flow and suits the methods. */
  private readonly positions = new Map<string, number>();
  private readonly lettersByLabel = new Map<Label, string[]>();

  /** How many constraints stand in other places than in the version that it follows. */
  distanceTo({ constraints }: Network): number {
    const own = this.whole.constraints;
    let distance = 0;
    for (let index = 0; index < constraints.length; index++) if (constraints[index] !== own[index]) distance++;
    return distance;
  }

  /** Follows the network to its next version, and returns it with the regions that still stand contracted. */
  update(whole: Network): Network {
    const before = this.whole;
    this.whole = whole;
    const points = differenceOf(before.timePoints, whole.timePoints);
    const links = differenceOf(before.contingentLinks, whole.contingentLinks);
    const constraints = differenceOf(before.constraints, whole.constraints);
    const conditions = differenceOf(before.conditions, whole.conditions);

    for (const { removed } of [points, links, constraints]) for (const part of removed) this.remove(part);
    for (const { added } of [points, links, constraints]) for (const part of added) this.exposed.add(part);
    for (const { to } of links.removed) this.linkTo.delete(to);
    for (const link of links.added) this.linkTo.set(link.to, link);
    for (const point of points.added) this.index(point);
    for (const condition of conditions.added) this.sourceOf.set(condition.letter, condition);

    const movedPoints = [
      ...points.removed.map(({ id }) => id),
      ...[...links.removed, ...links.added].map(({ to }) => to),
    ];
    this.expandBordering(new Set(movedPoints));
    this.expandReaders(new Set([...conditions.removed, ...conditions.added].map(({ letter }) => letter)));
    return this.exposedNetwork();
  }

  /**
   * Takes note of what was pruned and contracted in the problem of `network`, which `update` returned last. A pruned
   * point is kept as a region without a summary.
   */
  contract(network: Network, pruned: PrunedPoint[], contracted: ContractedRegion[]): void {
    const { timePoints, constraints, conditions } = network;
    // As `compile` numbers them.
    const letters = [...timePoints.flatMap(lettersAt), ...conditions.map(({ letter }) => letter)];
    const labelOf = (cube: Cube): Label =>
      cube.map((literal) => (polarityOf(literal) ? '' : '!') + letters[letterOf(literal)]).join(' ');
    const summaries = new Map<Edge, Constraint>();
    const add = (inner: number[], edges: Edge[], neighbours: number[], summary: Constraint[]): void => {
      const parts: Part[] = edges.map((edge) => summaries.get(edge) ?? constraints[edge.source]);
      for (const number of inner) {
        const link = this.linkTo.get(timePoints[number].id);
        parts.push(timePoints[number]);
        if (link) parts.push(link);
      }
      const border: string[] = [];
      for (const number of neighbours)
        for (let id: string | undefined = timePoints[number].id; id !== undefined; id = this.linkTo.get(id)?.from)
          border.push(id);
      this.add({ parts, summary, border });
    };

    for (const { point, edges } of pruned)
      add(
        [point],
        edges,
        edges.map(({ head }) => head),
        [],
      );
    for (const { members, summary: edges, context } of contracted) {
      const summary = edges.map((edge) => {
        const { tail, head, weight, ordered } = edge;
        const [from, to] = [timePoints[head].id, timePoints[tail].id];
        summaries.set(edge, { from, to, min: 0 - weight, label: labelOf(context), ordered });
        return summaries.get(edge)!;
      });
      const { entry, inner, exit } = members;
      add(inner, members.edges, [entry, exit ?? entry], summary);
    }
  }

  private index(point: TimePoint): void {
    this.pointById.set(point.id, point);
    for (const letter of lettersAt(point)) this.sourceOf.set(letter, point);
    if (!this.positions.has(point.id)) this.positions.set(point.id, this.positions.size);
  }

  private add(region: Region): void {
    this.regions.add(region);
    for (const part of region.parts) {
      this.exposed.delete(part);
      this.regionOf.set(part, region);
    }
    for (const constraint of region.summary) this.exposed.add(constraint);
  }

  private remove(part: Part): void {
    this.expand(this.regionOf.get(part));
    this.exposed.delete(part);
    this.regionOf.delete(part);
  }

  /** Puts the region's parts in the place of its summary, and likewise for the regions around it. */
  private expand(innermost: Region | undefined): void {
    if (!innermost) return;
    const nested = new Set([innermost]);
    for (const { summary } of nested)
      for (const constraint of summary) if (this.regionOf.get(constraint)) nested.add(this.regionOf.get(constraint)!);
    for (const region of nested) {
      this.regions.delete(region);
      for (const part of region.parts) {
        this.regionOf.set(part, undefined);
        this.exposed.add(part);
      }
    }
    for (const { summary } of nested) for (const constraint of summary) this.remove(constraint);
  }

  private expandBordering(points: Set<string>): void {
    if (points.size === 0) return;
    for (const region of this.regions) if (region.border.some((id) => points.has(id))) this.expand(region);
  }

  /** Expands the regions whose labels read these conditions, directly or through others. */
  private expandReaders(letters: Set<string>): void {
    if (letters.size === 0) return;
    const reads = (label: Label): boolean => this.lettersIn(label).some((letter) => letters.has(letter));
    for (const { letter, anyOf } of this.whole.conditions) if (anyOf.some(reads)) letters.add(letter);
    for (const region of this.regions) if (region.parts.some((part) => labelsOf(part).some(reads))) this.expand(region);
  }

  /** Expands regions until the exposed parts name only exposed points and letters, and makes a network of those. */
  private exposedNetwork(): Network {
    const { exposed, regionOf, pointById, sourceOf } = this;
    const labels = new Set<Label>();
    const conditions = new Set<Condition>();
    const exposeLettersOf = (first: Label): void => {
      for (const open = [first]; open.length > 0;) {
        const label = open.pop()!;
        if (labels.has(label)) continue;
        labels.add(label);
        for (const letter of this.lettersIn(label)) {
          const source = sourceOf.get(letter)!;
          if ('id' in source) this.expand(regionOf.get(source));
          else if (!conditions.has(source)) open.push(...source.anyOf);
          if ('anyOf' in source) conditions.add(source);
        }
      }
    };
    // The set grows while it is walked.
    for (const part of exposed) {
      if ('from' in part && bindsNothing(part)) exposed.delete(part);
      else {
        if ('from' in part) for (const id of [part.from, part.to]) this.expand(regionOf.get(pointById.get(id)!));
        labelsOf(part).forEach(exposeLettersOf);
      }
    }

    const network = createNetwork({ conditions: this.whole.conditions.filter((item) => conditions.has(item)) });
    for (const part of exposed) {
      if (!('from' in part)) network.timePoints.push(part);
      else if (this.linkTo.get(part.to) === part) network.contingentLinks.push(part as ContingentLink);
      else network.constraints.push(part);
    }
    network.timePoints.sort((a, b) => this.positions.get(a.id)! - this.positions.get(b.id)!);
    return network;
  }

  private lettersIn(label: Label): string[] {
    let letters = this.lettersByLabel.get(label);
    if (!letters) this.lettersByLabel.set(label, (letters = literalsOf(label).map(({ letter }) => letter)));
    return letters;
  }
}

/** A limit that is dropped leaves such a constraint behind, so that the others keep their positions. */
const bindsNothing = ({ min, max, ordered }: Constraint): boolean => min === undefined && max === undefined && !ordered;
