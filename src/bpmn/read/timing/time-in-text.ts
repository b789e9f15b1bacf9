/**
 * Reports a time that a name or a note mentions without setting anything, and suggests the setting that it may mean.
 */
import type { Suggestion } from '../../diagnostic.js';
import { mentionsIn, type Mention } from '../../time/mention.js';
import type { ReadContext } from '../context.js';
import { takesRange } from '../settings.js';
import { quoted } from '../../../common/quoted.js';
import { is, type TreeElement } from '../moddle-tree.js';

/** A data object, the one step that writes it, and the node before that step if only one flow leads there. */
export interface DataOutput {
  data: TreeElement;
  writer: TreeElement;
  before?: TreeElement;
}

export interface TextWithoutEffect {
  text: string;
  /** The note that holds the text. Without one, it is the subject's name or timer definition. */
  note?: TreeElement;
  subject?: TreeElement;
  process?: TreeElement;
  /** Whether the text is the subject's documentation. */
  isDocumentation?: boolean;
  /** For a note on a data object. */
  output?: DataOutput;
  /** Why it sets nothing, where the time alone does not tell. */
  why?: string;
}

export function reportTimeInText(source: TextWithoutEffect, context: ReadContext): void {
  const { text, note, subject } = source;
  const mentions = mentionsIn(text);
  if (mentions.length === 0) return;
  const suggest = source.output ? limitOnWriter : suggestionFor;
  const suggestion = mentions.map((mention) => suggest(mention, source, context)).find(Boolean);
  const [{ text: time, span }] = mentions;
  const place = source.isDocumentation
    ? `The documentation of ${context.label(subject!)}, ${quoted(text)},`
    : note
      ? `The note ${quoted(text)}${subject ? ` on ${context.label(subject)}` : ''}`
      : quoted(text);
  const cure =
    'problem' in span
      ? `It ${span.problem}`
      : note
        ? `If it is a duration or a deadline, write it on a line of its own, like "20–60 min" or "within 2 h".`
        : 'If it is a duration or a deadline, set it as one.';
  const message = `${place} mentions ${quoted(time)}, which sets nothing${source.why ? `: ${source.why}` : ''}. ${cure}`;
  const found = context.report('time-in-text', message, ...[subject ?? [], note ?? []].flat());
  if (suggestion) found.suggestion = suggestion;
}

/**
 * "Within 3 days", noted on a report, most likely limits the step that writes the report. The limit counts from the end
 * of the step before, since one from its own start could be met by starting it late.
 */
function limitOnWriter(
  { span, sense }: Mention,
  source: TextWithoutEffect,
  context: ReadContext,
): Suggestion | undefined {
  if ('problem' in span || span.to || (sense !== 'atMost' && sense !== 'deadline')) return undefined;
  const [{ data, writer, before }, { milliseconds: max, inWorkingDays }] = [source.output!, span.from];
  const { name } = context.identify(data);
  return {
    kind: 'deadline',
    element: context.idOf(writer),
    from: context.idOf(before ?? writer),
    ...(before && { fromPoint: 'end' }),
    ...(name && { name }),
    max,
    ...(inWorkingDays && { inWorkingDays }),
  };
}

function suggestionFor(
  { span, sense }: Mention,
  { subject, process }: TextWithoutEffect,
  context: ReadContext,
): Suggestion | undefined {
  if (!subject || !process || 'problem' in span || sense === 'other' || is(subject, 'StartEvent')) return undefined;
  const element = context.idOf(subject);
  const [min, max] = [span.from.milliseconds, (span.to ?? span.from).milliseconds];
  if (min > max || (sense === 'every' && !is(subject, 'CatchEvent'))) return undefined;
  const { inWorkingDays } = span.from;
  if (inWorkingDays !== (span.to ?? span.from).inWorkingDays) return undefined;
  const subjectAndUnit = { element, ...(inWorkingDays && { inWorkingDays }) };
  const isProcessOrFlow = subject === process || is(subject, 'SequenceFlow');
  if (!takesRange(subject) || (sense === 'deadline' && !isProcessOrFlow)) {
    return sense === 'atLeast' ? undefined : { kind: 'deadline', ...subjectAndUnit, from: context.idOf(process), max };
  }
  if (sense === 'atLeast') return { kind: 'range', ...subjectAndUnit, min };
  const isUpper = sense === 'atMost' || sense === 'deadline' || (subject === process && !span.to);
  return isUpper ? { kind: 'range', ...subjectAndUnit, max } : { kind: 'range', ...subjectAndUnit, min, max };
}
