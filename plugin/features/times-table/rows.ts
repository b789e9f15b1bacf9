/** What the table shows of each element: its cells, the limits that it matters to, and a line about it. */
import { TIME_SOURCE_WORDS } from '../../../src/bpmn/time-source.js';
import { hasBound, type RangeSide } from '../../../src/bpmn/time/range.js';
import { lacksTime, type Entry } from '../../../src/bpmn/times-table/entries.js';
import { endInWords } from '../../../src/bpmn/times-table/limit-ends.js';
import { Matcher } from '../../../src/bpmn/times-table/match.js';
import { shownBound } from '../../../src/bpmn/times-table/write-table.js';
import type { Influence } from '../../../src/bpmn/translation.js';
import { entryOf } from '../../../src/common/entry-of.js';
import type { Translate } from '../../bpmn-js.js';
import type { IconName } from '../../ui/icons.js';
import type { Tone } from '../../ui/pill.js';
import { displayName } from '../../ui/words.js';
import { limitLabelOf } from '../arcs/label.js';
import type { CheckState } from '../check/check.js';
import type { FieldOption } from '../forms/form.js';
import { emphasisIn } from '../marks/marks.js';
import type { OntimeModel } from '../model/model.js';
import { writtenOn } from './take.js';

/** The columns that can be selected. The one with the limits comes after them. */
export const COLUMNS = ['name', 'min', 'max', 'control'] as const;
export type ColumnKey = (typeof COLUMNS)[number];

export const COLUMN_HEADINGS: Record<ColumnKey, string> = {
  name: 'Name',
  min: 'At least',
  max: 'At most',
  control: 'Chosen by',
};

export interface Cell {
  text: string;
  /** What is shown if there is no text. */
  placeholder?: string;
  /** `default`: no attribute states it. `missing`: it needs a time. `faulty`: it is written wrongly. */
  look?: 'default' | 'missing' | 'faulty';
  isEditable: boolean;
  /** Whether it carries the sign of a setting from the configuration. */
  isConfigured?: boolean;
  /** Makes it a choice. Each value is a word that a sheet could hold. */
  options?: FieldOption[];
  value?: string;
}

/** A limit, with the number that stands for it in the rows that matter to it. */
export interface LimitTag {
  id: string;
  number: number;
  label: string;
  tone: Tone | 'met';
  result?: string;
}

export interface Row {
  id: string;
  kind: Entry['kind'];
  icon: IconName;
  /** How many sub-processes hold it. */
  depth: number;
  /** Whether it is a process or a sub-process, whose steps follow. */
  isScope: boolean;
  lacksTime: boolean;
  cells: Record<ColumnKey, Cell>;
  /** If it is a limit. */
  tag?: LimitTag;
  mattersTo: LimitTag[];
  /** What the cells leave out, in sentences. */
  details: string[];
}

export interface RowSources {
  entries: Entry[];
  influences: Influence[];
  state: CheckState;
  model: OntimeModel;
  t: Translate;
}

/** Of the limits that a row matters to, this many are named under the grid. */
const MAX_NAMED = 4;

const ICONS = { step: 'task', wait: 'clock', gateway: 'gateway', limit: 'flag' } as const;

export function rowsOf(sources: RowSources): Row[] {
  const { entries, influences } = sources;
  const tags = tagsOf(sources);
  const matters = new Map<string, LimitTag[]>();
  for (const { limit, elements } of influences.filter((each) => tags.has(each.limit)))
    for (const id of elements) entryOf(matters, id, () => []).push(tags.get(limit)!);
  const matcher = new Matcher(entries);
  const depthOf = ({ parent }: Entry): number => (parent?.parent ? 1 + depthOf(parent) : 0);
  return entries
    .filter(({ isListed }) => isListed)
    .map((entry) => {
      const { id, kind, label, limit } = entry;
      const mattersTo = (matters.get(id) ?? []).filter((tag) => tag.id !== id).sort((a, b) => a.number - b.number);
      const [min, max] = [boundCell(entry, 'min', sources), boundCell(entry, 'max', sources)];
      return {
        id,
        kind,
        icon: kind === 'limit' && !limit ? 'scope' : ICONS[kind],
        depth: depthOf(entry),
        isScope: kind === 'limit' && !limit,
        lacksTime: lacksTime(entry),
        cells: { name: { text: label, isEditable: false }, min, max, control: controlCell(entry, sources) },
        tag: tags.get(id),
        mattersTo,
        details: detailsOf(entry, mattersTo, matcher, sources),
      };
    });
}

function tagsOf({ entries, influences, state, t }: RowSources): Map<string, LimitTag> {
  const emphasis = emphasisIn(state);
  const applying = new Set(influences.map(({ limit }) => limit));
  const isSettled = state.status === 'done' && (state.judgement ?? state.checked).verdict === 'consistent';
  const limits = entries.filter(({ id, kind, range }) => hasBound(range) && (kind === 'limit' || applying.has(id)));
  return new Map(
    limits.map(({ id, label, range }, at) => {
      const { tone, result } = limitLabelOf(id, '', range, emphasis, t);
      const tag: LimitTag = { id, label, number: at + 1, tone, result };
      if (state.status !== 'done' || tone !== 'limit') return [id, tag];
      // The label of an only limit that is met has no result, since the verdict says it.
      const isMet = result === undefined ? isSettled && state.checked.limits.includes(id) : result === t('met');
      return [id, isMet ? { ...tag, tone: isSettled ? 'met' : tone, result: t('met') } : tag];
    }),
  );
}

function boundCell(entry: Entry, side: RangeSide, { model, t }: RowSources): Cell {
  const written = writtenOn(model, entry.id)?.(side);
  const text = shownBound(entry, side);
  const isConfigured = model.configured(entry.id, 'time', 'limit').length > 0;
  if (text) return { text, isEditable: true, isConfigured, ...(written === undefined && { look: 'default' }) };
  if (written !== undefined) return { text: written, look: 'faulty', isEditable: true };
  if (side === 'max' && lacksTime(entry))
    return { text, placeholder: t('no time yet'), look: 'missing', isEditable: true };
  const isUnlimited = side === 'max' && entry.kind === 'limit' && !hasBound(entry.range);
  return { text, isEditable: true, ...(isUnlimited && { placeholder: t('no limit'), look: 'default' }) };
}

function controlCell({ id, kind, control, flow, takesControl }: Entry, { model, t }: RowSources): Cell {
  if (!takesControl) return { text: '', isEditable: false };
  const choices = [
    ...(flow && !control ? [['', 'You (assumed)']] : []),
    [kind === 'gateway' ? 'none' : 'environment', 'Not you'],
    ...(kind === 'gateway' ? [['environment', 'Never you']] : []),
    ['agent', 'You'],
  ];
  const options = choices.map(([value, label]) => ({ value, label: t(label) }));
  const { value, label } = options.find((option) => option.value === control) ?? options[0];
  const isConfigured = model.configured(id, 'control').length > 0;
  const isDefault = isConfigured || value === options[0].value;
  // The column has no room for the word "assumed", which the line under the grid has.
  const text = value === '' ? t('You') : label;
  return { text, value, options, isEditable: true, isConfigured, ...(isDefault && { look: 'default' }) };
}

function detailsOf(entry: Entry, mattersTo: LimitTag[], matcher: Matcher, { model, t }: RowSources): string[] {
  const { id, kind, limit } = entry;
  const details: string[] = [];
  if (limit) {
    const [from, to] = [endInWords(limit, 'from', matcher), endInWords(limit, 'to', matcher)];
    details.push(
      t(limit.when.length > 0 ? 'From "{from}" to "{to}", on some branches.' : 'From "{from}" to "{to}".', {
        from,
        to,
      }),
    );
  } else if (kind === 'limit') details.push(t('A time here limits the whole of it.'));
  else if (kind === 'gateway') details.push(t('A time here is how long deciding takes.'));
  if (entry.flow && !entry.control) details.push(t('It is assumed that you choose how long to wait.'));
  const sources = model.reading.timeSources?.get(id);
  const configured = model.configured(id, 'time', 'limit', 'control');
  details.push(...configured.map((setting) => model.sourceOf(setting)));
  if (sources && !sources.includes('configuration'))
    details.push(t('Source: {sources}.', { sources: sources.map((each) => t(TIME_SOURCE_WORDS[each])).join(', ') }));
  const calendar = model.calendarOf(id);
  if (calendar) details.push(t('Counts on the calendar "{name}".', { name: displayName(calendar, t) }));
  const limits = mattersTo.slice(0, MAX_NAMED).map(({ label }) => `"${label}"`);
  if (mattersTo.length > MAX_NAMED) limits.push('…');
  if (limits.length > 0) details.push(t('Matters to {limits}.', { limits: limits.join(', ') }));
  return details;
}
