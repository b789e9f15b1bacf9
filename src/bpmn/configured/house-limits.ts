/** The limits of a configuration, as limits between the elements of one model. */
import { grouped } from '../../common/grouped.js';
import type { Calendar } from '../../calendar/calendar.js';
import { nameKey } from '../../common/name-key.js';
import { configuredLimitId } from '../due-date-id.js';
import type { Limit, Model, TimeRange } from '../model.js';
import { hasBound, onCalendar, sideOf, type RangeSide } from '../time/range.js';
import { areSameEnds, pointedName, type Ends } from '../times-table/limit-ends.js';
import type { Matches } from './matches.js';
import type { NamedEnd, LimitEntry } from './model-configuration.js';
import { namesOf, type PlacedNode } from './placed-nodes.js';

/** A flow node or a process, as a possible end of a limit. */
interface Candidate {
  id: string;
  name: string;
  process: string;
  waitsForMessage?: boolean;
  /** The point of it that the entry states. */
  point?: NamedEnd['point'];
}

type Pair = [from: Candidate, to: Candidate];
type AreLinked = (process: string, other: string) => boolean;

export function addHouseLimits(
  model: Model,
  nodes: PlacedNode[],
  entries: LimitEntry[],
  calendarWithId: (id: string) => Calendar | undefined,
  matches: Matches,
): void {
  if (entries.length === 0) return;
  const [named, areLinked] = [candidatesByName(model, nodes), linksIn(model, nodes)];
  const own = [...model.limits];
  for (const entry of entries) {
    const [froms, tos] = [named(entry.from), named(entry.to)];
    const pairs = pairsOf(froms, tos, areLinked);
    if (pairs.length === 0)
      for (const { id: element, process } of [...froms, ...tos])
        matches.loneEnds.push({ entry, element, process, missing: froms.length > 0 ? 'to' : 'from' });
    for (const [from, to] of pairs) {
      matches.match(entry);
      const ends = endsOf(from, to);
      const range = withoutOwnBounds(entry.range, ends, own);
      if (!hasBound(range)) continue;
      const { name, target, calendar } = entry;
      const counted = onCalendar(range, calendar === undefined ? undefined : calendarWithId(calendar));
      const id = addConfiguredLimit(model, { ...(name && { name }), ...ends, ...counted, ...(target && { target }) });
      matches.set(id, 'limit', entry);
      if (calendar !== undefined) matches.calendars.push([id, calendar]);
    }
  }
}

/** Returns the id that the limit gets. */
export function addConfiguredLimit({ limits }: Model, limit: Omit<Limit, 'id' | 'when'>): string {
  let id = configuredLimitId(limit.from, limit.to);
  for (let count = 2; limits.some((other) => other.id === id); count++)
    id = configuredLimitId(limit.from, limit.to, count);
  limits.push({ id, ...limit, when: [] });
  return id;
}

/** A process is meant only if no flow node has the name, and "End of shift" is a point only if nothing is called so. */
function candidatesByName({ processes }: Model, nodes: PlacedNode[]): (end: NamedEnd) => Candidate[] {
  const steps = nodes.flatMap(({ node: { id, name }, process, waitsForMessage }) =>
    name ? [{ id, name, process: process.id, waitsForMessage }] : [],
  );
  const wholes = processes.flatMap((process) =>
    namesOf(process).map((name) => ({ id: process.id, name, process: process.id })),
  );
  const [ofSteps, ofWholes] = [steps, wholes].map((all) =>
    grouped<Candidate, string>(all, ({ name }) => nameKey(name)),
  );
  const called = ({ name, point }: NamedEnd): Candidate[] | undefined =>
    (ofSteps.get(nameKey(name)) ?? ofWholes.get(nameKey(name)))?.map((found) => ({ ...found, point }));
  return (end) => called(end) ?? called({ ...end, ...pointedName(end.name) }) ?? [];
}

/** Two processes are linked if one calls the other or sends it a message. */
function linksIn({ processes, messageFlows }: Model, nodes: PlacedNode[]): AreLinked {
  const processOf = new Map(nodes.map(({ node, process }) => [node.id, process.id]));
  for (const { id, pool } of processes) processOf.set(pool?.id ?? id, id);
  const links = new Set([
    ...messageFlows.map(({ source, target }) => `${processOf.get(source)} ${processOf.get(target)}`),
    ...nodes.flatMap(({ node, process }) => (node.calls === undefined ? [] : `${process.id} ${node.calls}`)),
  ]);
  return (process, other) => links.has(`${process} ${other}`) || links.has(`${other} ${process}`);
}

/**
 * Every pair within one process. An end that has no partner there takes those in linked processes, or those in any
 * process if none has both names.
 */
function pairsOf(froms: Candidate[], tos: Candidate[], areLinked: AreLinked): Pair[] {
  const pairs = froms.flatMap((from) => tos.map((to): Pair => [from, to]));
  const withBoth = new Set(pairs.flatMap(([from, to]) => (from.process === to.process ? from.process : [])));
  if (withBoth.size === 0) return pairs;
  return pairs.filter(
    ([{ process: from }, { process: to }]) =>
      from === to || (areLinked(from, to) && !(withBoth.has(from) && withBoth.has(to))),
  );
}

/** The usual points are those of a limit that is drawn in the modeler. */
function endsOf(from: Candidate, to: Candidate): Ends {
  const [isFromProcess, isToProcess] = [from, to].map(({ id, process }) => id === process);
  const isToEnd = isFromProcess || isToProcess || (to.waitsForMessage && from.id !== to.id);
  return {
    from: from.id,
    fromPoint: from.point ?? (isFromProcess ? 'start' : 'end'),
    to: to.id,
    toPoint: to.point ?? (isToEnd ? 'end' : 'start'),
  };
}

/** A bound gives way only to a limit of the model that bounds the same time, on the same side and in every run. */
export function withoutOwnBounds(range: TimeRange, ends: Ends, own: Limit[]): TimeRange {
  const alike = own.filter((limit) => limit.when.length === 0 && areSameEnds(limit, ends));
  const kept = (side: RangeSide): TimeRange =>
    alike.some((limit) => limit[side] !== undefined) ? {} : sideOf(range, side);
  return { ...kept('min'), ...kept('max') };
}
