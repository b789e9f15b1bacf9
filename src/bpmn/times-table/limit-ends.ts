/** The cells `from` and `to` of a limit's row: `end of Triage`. */
import { nameKey } from '../../common/name-key.js';
import { quoted } from '../../common/quoted.js';
import type { Limit } from '../model.js';
import { distinctId } from '../read/preparse/safe-ids.js';
import type { Entry } from './entries.js';
import type { Matcher, Mismatch } from './match.js';
import type { TimesRow } from './table.js';

export type Ends = Pick<Limit, 'from' | 'fromPoint' | 'to' | 'toPoint'>;
type Point = Limit['fromPoint'];

/** An event that takes no time is one moment, so it goes by its name alone. */
export function endInWords(limit: Ends, end: 'from' | 'to', matcher: Matcher): string {
  const entry = matcher.withId(limit[end]);
  const label = entry?.label ?? limit[end];
  return entry?.takesTime ? `${limit[`${end}Point`]} of ${label}` : label;
}

/** The ends that a row gives to a limit. An end that it leaves out or words as we do stays that of `old`. */
export function endsOf(row: TimesRow, matcher: Matcher, old?: Ends): Ends | Mismatch {
  const ends: Partial<Ends> = old ? { from: old.from, fromPoint: old.fromPoint, to: old.to, toPoint: old.toPoint } : {};
  for (const end of ['from', 'to'] as const) {
    const text = row[end];
    if (old && (!text || nameKey(text) === nameKey(endInWords(old, end, matcher)))) continue;
    if (!text) return { line: row.line, message: `A new limit needs both ends. Name a step under "${end}".` };
    const found = endCalled(text, matcher);
    if ('message' in found) return { line: row.line, ...found };
    const { id, isReceiver } = found.entry;
    const usual = end === 'from' || (isReceiver && ends.from !== id) ? 'end' : 'start';
    ends[`${end}Point`] = found.point ?? (old?.[end] === id ? old[`${end}Point`] : usual);
    ends[end] = id;
  }
  return ends as Ends;
}

/** The two parts of `start of Triage` or `Triage.start`. An element may also have such a name as a whole. */
export function pointedName(text: string): { name: string; point: Point } | undefined {
  const pointed =
    /^(?:the )?(?<point>start|end) of (?<name>.+)$/is.exec(text) ?? /^(?<name>.+)\.(?<point>start|end)$/s.exec(text);
  return pointed?.groups && { name: pointed.groups.name, point: pointed.groups.point.toLowerCase() as Point };
}

const mayBeEnd = ({ flow, limit }: Entry): boolean => !flow && !limit;

function endCalled(text: string, matcher: Matcher): { entry: Entry; point?: Point } | Omit<Mismatch, 'line'> {
  const named = (name: string): Entry[] => matcher.named(name).filter(mayBeEnd);
  const { name = text, point } = (named(text).length > 0 ? undefined : pointedName(text)) ?? {};
  const found = named(name);
  // The model makes up such an id for an element that has none, or shares its own, and no markup can refer to that.
  if (found.length === 1 && /#\d+$/.test(distinctId(found[0].id)))
    return { message: `${quoted(name)} has no id of its own, so it cannot be the end of a limit. Give it one.` };
  if (found.length === 1) return { entry: found[0], point };
  if (found.length > 1)
    return {
      message: `${found.length} elements are called ${quoted(name)}. Give the id of one as the end of the limit.`,
    };
  const likely = matcher.likelyName(name, mayBeEnd);
  const cure = likely ? `Did you mean ${quoted(likely)}?` : 'Write its name as the diagram has it.';
  return {
    message: `No step or event is called ${quoted(name)}, so it cannot be the end of a limit. ${cure}`,
    isUnmatched: true,
  };
}

export const areSameEnds = (a: Ends, b: Ends): boolean =>
  a.from === b.from && a.fromPoint === b.fromPoint && a.to === b.to && a.toPoint === b.toPoint;
