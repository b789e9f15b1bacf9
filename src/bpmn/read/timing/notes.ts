/** What the notes tied to an element say about it. */
import type { Control, Limit, TimeRange } from '../../model.js';
import { formatBound, reversedInWords } from '../../time/duration.js';
import { countsWorkingDays, isEmptyRange, sideOf } from '../../time/range.js';
import { statementsIn } from '../../time/statement.js';
import type { ElementsByKind } from '../elements-by-kind.js';
import type { ReadContext } from '../context.js';
import { reportTimeInText, type DataOutput } from './time-in-text.js';
import { takesControl, takesRange } from '../settings.js';
import { quoted } from '../../../common/quoted.js';
import { is, many, one, text, type TreeElement } from '../moddle-tree.js';

export interface NotedTiming {
  range: TimeRange;
  /** The lines that state the range, and whether they count months or years. */
  lines: { text: string; note: TreeElement; hasMonths: boolean }[];
  control?: Control;
}

export interface NoteContents {
  about: Map<TreeElement, NotedTiming>;
  deadlines: Limit[];
}

/** `processOf` gives the process of each process, flow node and sequence flow that is in the model. */
export function readNotes(
  byKind: ElementsByKind,
  processOf: Map<TreeElement, TreeElement>,
  context: ReadContext,
): NoteContents {
  const subjects = new Map(byKind.notes.map((note) => [note, new Set<TreeElement>()]));
  const dataObjects = new Map<TreeElement, TreeElement>();
  for (const association of byKind.associations) {
    const ends = [one(association, 'sourceRef'), one(association, 'targetRef')];
    for (const [note, other] of [ends, ends.toReversed()]) {
      const subject = is(other, 'Participant') ? one(other, 'processRef') : other;
      if (note && subject && processOf.has(subject)) subjects.get(note)?.add(subject);
      else if (note && is(other, 'ItemAwareElement')) dataObjects.set(note, other!);
    }
  }

  const notes: NoteContents = { about: new Map(), deadlines: [] };
  for (const [note, tied] of subjects) {
    const lines = (text(note, 'text') ?? '').split(/[\r\n\u2028]+/);
    if (tied.size === 0) {
      const output = dataObjects.has(note) ? outputOf(dataObjects.get(note)!, [...processOf.keys()]) : undefined;
      reportTimeInText({ text: lines.join(' '), note, output, why: 'the note is tied to no step' }, context);
    }
    for (const subject of tied) {
      const process = processOf.get(subject)!;
      const rest = lines.filter((line) => !applyLine(line, note, subject, process, notes, context));
      reportTimeInText({ text: rest.join(' '), note, subject, process }, context);
    }
  }
  for (const [subject, noted] of notes.about) {
    if (!isEmptyRange(noted.range)) continue;
    const lines = noted.lines.map((line) => quoted(line.text)).join(' and ');
    const message = `The range noted on ${context.label(subject)} as ${lines} ${reversedInWords(noted.range)}`;
    context.report('empty-range', message, subject, noted.lines[0].note);
    noted.range = {};
  }
  return notes;
}

/** Nothing unless just one step writes the data object. `elements` are the nodes and flows of the model. */
function outputOf(data: TreeElement, elements: TreeElement[]): DataOutput | undefined {
  const writes = (step: TreeElement): boolean =>
    many(step, 'dataOutputAssociations').some((output) => one(output, 'targetRef') === data);
  const [writer, otherWriter] = elements.filter((step) => is(step, 'Activity') && writes(step));
  if (!writer || otherWriter) return undefined;
  const [flow, otherFlow] = elements.filter((flow) => is(flow, 'SequenceFlow') && one(flow, 'targetRef') === writer);
  return { data, writer, before: otherFlow ? undefined : one(flow, 'sourceRef') };
}

/** Adds what the line states to `notes`, if the subject can have all of it. Says whether it did. */
function applyLine(
  line: string,
  note: TreeElement,
  subject: TreeElement,
  process: TreeElement,
  notes: NoteContents,
  context: ReadContext,
): boolean {
  const statements = statementsIn(line);
  const isTopStart = is(subject, 'StartEvent') && !subject.$parent?.triggeredByEvent;
  const fits = {
    range: takesRange(subject) && !isTopStart,
    deadline: !is(subject, 'SequenceFlow') && !(isTopStart && subject.$parent === process),
    control: takesControl(subject),
  };
  if (statements.length === 0 || !statements.every(({ kind }) => fits[kind])) return false;

  const noted = notes.about.get(subject) ?? { range: {}, lines: [] };
  notes.about.set(subject, noted);
  for (const statement of statements) {
    if (statement.kind === 'control') {
      // Of two notes that disagree, `environment` holds, since it assumes less of the agent.
      if (noted.control !== 'environment') noted.control = statement.control;
    } else if (statement.kind === 'range') {
      reportMixedUnits(noted.range, statement.range, note, subject, context);
      noted.range = intersection(noted.range, statement.range);
      if (noted.lines.at(-1)?.text !== line) noted.lines.push({ text: line, note, hasMonths: statement.hasMonths });
    } else {
      if (statement.hasMonths) context.assumeMonths(line, subject);
      const { name } = context.identify(subject);
      notes.deadlines.push({
        id: context.idOf(note),
        ...(name && { name: `Deadline of ${name}` }),
        from: context.idOf(process),
        fromPoint: 'start',
        to: context.idOf(subject),
        toPoint: 'end',
        ...statement.range,
        when: [],
      });
    }
  }
  return true;
}

/** Whether "3 working days" or "4 days" is the stricter depends on the weekday, and a range has room for only one. */
function reportMixedUnits(
  a: TimeRange,
  b: TimeRange,
  note: TreeElement,
  subject: TreeElement,
  context: ReadContext,
): void {
  for (const side of ['min', 'max'] as const) {
    if (!a[side] || !b[side] || countsWorkingDays(a, side) === countsWorkingDays(b, side)) continue;
    const message = `The notes on ${context.label(subject)} give its ${side === 'min' ? 'shortest' : 'longest'} time both as ${formatBound(a, side)} and as ${formatBound(b, side)}, which cannot be compared. Keep one of the two.`;
    context.report('bad-duration', message, subject, note);
  }
}

/** The stricter of each two bounds. */
function intersection(a: TimeRange, b: TimeRange): TimeRange {
  const greaterMin = (b.min ?? -Infinity) > (a.min ?? -Infinity) ? b : a;
  const lesserMax = (b.max ?? Infinity) < (a.max ?? Infinity) ? b : a;
  return { ...sideOf(greaterMin, 'min'), ...sideOf(lesserMax, 'max') };
}
