/** Works out the `ontime:` attributes that give one element what a row states. */
import { quoted } from '../../common/quoted.js';
import type { AttributeValues } from '../annotate/editor.js';
import type { TimeRange } from '../model.js';
import { formatRange, writtenBound } from '../time/duration.js';
import { hasBound, hasCalendar } from '../time/range.js';
import { isSameBound, SIDES, type CellProblem } from './cells.js';
import type { Entry } from './entries.js';
import { rangeAfter } from './match.js';
import type { StatedTime, TimesRow } from './table.js';

/** The text of an attribute that is written on the element. */
export type WrittenAttributes = (name: string) => string | undefined;

export interface EntryChange {
  entry: Entry;
  attributes: AttributeValues;
  /** The new range, if that changes. A limit between elements is deleted if it has no bound left. */
  range?: TimeRange;
  /** What changes, in words. It is empty if nothing does. */
  parts: string[];
  /** What the row asks and cannot have, though the rest of it is taken. */
  remark?: string;
}

const OTHER_SOURCES = 'a note, its name, a timer, simulation data or the configuration';

export const deletesLimit = ({ entry, range }: EntryChange): boolean => !!entry.limit && !!range && !hasBound(range);

export function changeOf(
  { time, control }: Pick<TimesRow, 'time' | 'control'>,
  entry: Entry,
  written: WrittenAttributes,
): EntryChange | CellProblem {
  const change: EntryChange = { entry, attributes: {}, parts: [] };
  return (time && addTime(change, time, written)) ?? (control && addControl(change, control, written)) ?? change;
}

function addTime(change: EntryChange, time: StatedTime, written: WrittenAttributes): CellProblem | undefined {
  const { entry, attributes } = change;
  const name = quoted(entry.label);
  const range = rangeAfter(time, entry);
  if ('problem' in range) return range;
  const changed = SIDES.filter((side) => !isSameBound(range, entry.range, side));
  // The model lacks a bound that is written wrongly, and only `none` is meant to remove that.
  const removesFault = !hasBound(time.range) && time.sides.some((side) => written(side) !== undefined);
  if (changed.length === 0 && !removesFault) return undefined;
  if (!entry.takesTime)
    return { problem: `${name} is a moment, and takes no time. Give the time to a step beside it.` };
  const kept = changed.filter((side) => range[side] === undefined && written(side) === undefined);
  if (kept.length === changed.length && !removesFault)
    return { problem: `The time of ${name} comes from ${OTHER_SOURCES}. Remove it there.` };
  if (kept.length > 0 && !entry.node?.events.some(({ kind }) => kind === 'timer'))
    change.remark = `The ${kept[0]} of ${name} comes from ${OTHER_SOURCES}, and may still count. Remove it there.`;

  const isOpenTime = hasCalendar(entry.range) && !time.isInDays;
  for (const side of SIDES) {
    // A bound from another source is written out too, since an attribute would hide that source.
    const isWanted = range[side] === undefined ? time.sides.includes(side) : changed.includes(side) || !written(side);
    if (isWanted) attributes[side] = writtenBound(range, side, isOpenTime);
  }
  change.range = range;
  const noun = entry.kind === 'step' || entry.kind === 'gateway' ? 'duration' : entry.kind;
  change.parts.push(`${noun} ${hasBound(range) ? formatRange(range) : 'removed'}`);
  if (entry.kind === 'limit') {
    if (!hasBound(range)) attributes.target = undefined;
  } else if (entry.flow && !hasBound(range)) {
    // A control alone would state a wait of unknown length.
    attributes.control = undefined;
  } else if (entry.flow && !entry.isListed) {
    attributes.control = 'environment';
  } else if (entry.control && !entry.node?.isControlStated && !written('control')) {
    // The rules of another format gave it this control, and they no longer apply once it has our range.
    attributes.control = entry.control;
  }
  return undefined;
}

function addControl(
  change: EntryChange,
  control: NonNullable<TimesRow['control']>,
  written: WrittenAttributes,
): CellProblem | undefined {
  const { entry, attributes, range } = change;
  // Only on a gateway and on a flow does "environment" mean more than the default.
  const unstated = entry.flow || entry.kind === 'gateway' ? 'none' : 'environment';
  // A wait without a control is taken as the agent's, which is not what `none` or "not you" asks for.
  const wanted = control === 'none' && entry.kind !== 'gateway' ? 'environment' : control;
  if (control === 'none' && entry.flow && !entry.isListed && !range) return undefined;
  if (wanted === (entry.control ?? unstated) || (entry.flow && range && !hasBound(range))) return undefined;
  if (!entry.takesControl && control !== 'none')
    return { problem: `Nobody chooses anything at ${quoted(entry.label)}. Leave its control empty.` };
  if (entry.flow && !hasBound(range ?? entry.range) && !entry.isListed)
    return { problem: `${quoted(entry.label)} has no wait for anyone to choose. Give it a time too.` };
  // An attribute can override what a note says, but cannot unset it.
  const isUnset = control === 'none' && !entry.flow && written('control') !== undefined;
  attributes.control = isUnset ? undefined : control === 'none' ? 'environment' : control;
  change.parts.push(wanted === 'none' ? 'not your choice' : `${wanted}-controlled`);
  return undefined;
}
