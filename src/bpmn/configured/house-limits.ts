/** The limits of a configuration between two names, as limits between the elements of one model. */
import { grouped } from '../../common/grouped.js';
import type { Calendar } from '../../calendar/calendar.js';
import { configuredLimitId } from '../due-date-id.js';
import type { Limit, Model, TimeRange } from '../model.js';
import { hasBound, onCalendar, sideOf, type RangeSide } from '../time/range.js';
import { nameKey } from '../times-table/match.js';
import type { Matches } from './matches.js';
import type { LimitEnd, LimitEntry } from './model-configuration.js';
import { namesOf, type PlacedNode } from './placed-nodes.js';

type Ends = Pick<Limit, 'from' | 'fromPoint' | 'to' | 'toPoint'>;

/** A flow node or a process, as a possible end of a limit. */
interface Candidate {
  id: string;
  name: string;
  process: string;
  waitsForMessage?: boolean;
}

export function addHouseLimits(
  model: Model,
  nodes: PlacedNode[],
  entries: LimitEntry[],
  calendarWithId: (id: string) => Calendar | undefined,
  matches: Matches,
): void {
  if (entries.length === 0) return;
  const named = candidatesByName(model, nodes);
  const own = [...model.limits];
  const ids = new Set<string>();
  for (const entry of entries)
    for (const [from, to] of pairsOf(named(entry.from), named(entry.to))) {
      matches.match(entry);
      const ends = endsOf(entry, from, to);
      const range = withoutOwnBounds(entry.range, ends, own);
      if (!hasBound(range)) continue;
      let id = configuredLimitId(from.id, to.id);
      for (let count = 2; ids.has(id); count++) id = configuredLimitId(from.id, to.id, count);
      ids.add(id);
      const { name, target, calendar } = entry;
      const counted = onCalendar(range, calendar === undefined ? undefined : calendarWithId(calendar));
      model.limits.push({ id, ...(name && { name }), ...ends, ...counted, when: [], ...(target && { target }) });
      matches.set(id, 'limit', entry);
      if (calendar !== undefined) matches.calendars.push([id, calendar]);
    }
}

/** A process is meant only if no flow node has the name. */
function candidatesByName({ processes }: Model, nodes: PlacedNode[]): (end: LimitEnd) => Candidate[] {
  const steps = nodes.flatMap(({ node: { id, name }, process, waitsForMessage }) =>
    name ? [{ id, name, process: process.id, waitsForMessage }] : [],
  );
  const wholes = processes.flatMap((process) =>
    namesOf(process).map((name) => ({ id: process.id, name, process: process.id })),
  );
  const [ofSteps, ofWholes] = [steps, wholes].map((all) =>
    grouped<Candidate, string>(all, ({ name }) => nameKey(name)),
  );
  return ({ name }) => ofSteps.get(nameKey(name)) ?? ofWholes.get(nameKey(name)) ?? [];
}

/** Every pair within one process. Only if there is none does the limit join two pools. */
function pairsOf(froms: Candidate[], tos: Candidate[]): [Candidate, Candidate][] {
  const pairs = froms.flatMap((from) => tos.map((to): [Candidate, Candidate] => [from, to]));
  const within = pairs.filter(([from, to]) => from.process === to.process);
  return within.length > 0 ? within : pairs;
}

/** The usual points are those of a limit that is drawn in the modeler. */
function endsOf(entry: LimitEntry, from: Candidate, to: Candidate): Ends {
  const [isFromProcess, isToProcess] = [from, to].map(({ id, process }) => id === process);
  const isToEnd = isFromProcess || isToProcess || (to.waitsForMessage && from.id !== to.id);
  return {
    from: from.id,
    fromPoint: entry.from.point ?? (isFromProcess ? 'start' : 'end'),
    to: to.id,
    toPoint: entry.to.point ?? (isToEnd ? 'end' : 'start'),
  };
}

/** A bound gives way only to a limit of the model that bounds the same time, on the same side and in every run. */
export function withoutOwnBounds(range: TimeRange, ends: Ends, own: Limit[]): TimeRange {
  const keys = ['from', 'fromPoint', 'to', 'toPoint'] as const;
  const rivals = own.filter((limit) => limit.when.length === 0 && keys.every((key) => limit[key] === ends[key]));
  const kept = (side: RangeSide): TimeRange =>
    rivals.some((limit) => limit[side] !== undefined) ? {} : sideOf(range, side);
  return { ...kept('min'), ...kept('max') };
}
