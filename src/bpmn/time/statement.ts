/** Reads a line of a note, which counts only if the whole of it states times or control. */
import type { Control, TimeRange } from '../model.js';
import { spanAt } from './duration-in-words.js';
import { boundOf } from './range.js';
import { afterPhrase, wordsOf, type Match, type PhraseKind, type Word } from './words.js';

export type Statement =
  | { kind: 'range'; range: TimeRange; hasMonths: boolean }
  | { kind: 'deadline'; range: TimeRange; hasMonths: boolean }
  | { kind: 'control'; control: Control };

const LONGEST_LINE = 300;
const OPENINGS = ['deadline', 'atMost', 'atLeast', 'duration'] as const;

/** What a line states, such as `agent-controlled, 20–60 min`; nothing unless every word of it is understood. */
export function statementsIn(line: string): Statement[] {
  if (line.length > LONGEST_LINE) return [];
  const words = wordsOf(
    line
      .trim()
      .replace(/^(?:[-–*]\s|[•·])/, '')
      .replace(/[.;,!]$/, '')
      .replace(/^\s*\((.*)\)$/, '$1'),
  );
  const statements: Statement[] = [];
  for (let index = 0; index < words.length;) {
    const isSeparated = words[index].text === ';' || afterPhrase('and', words, index) !== undefined;
    const start = index > 0 && isSeparated ? index + 1 : index;
    if (index > 0 && !isSeparated && !OPENINGS.some((kind) => afterPhrase(kind, words, index))) return [];
    const clause = controlAt(words, start) ?? timeAt(words, start);
    if (!clause) return [];
    statements.push(clause.value);
    index = clause.next;
  }
  return statements;
}

function controlAt(words: Word[], index: number): Match<Statement> | undefined {
  for (const control of ['agent', 'environment'] as const) {
    const next = afterPhrase(control, words, index);
    if (next !== undefined) return { value: { kind: 'control', control }, next };
  }
  return undefined;
}

function timeAt(words: Word[], start: number): Match<Statement> | undefined {
  const said = new Set<PhraseKind>();
  let index = start;
  for (let kind; (kind = OPENINGS.find((opening) => afterPhrase(opening, words, index)));) {
    said.add(kind);
    index = afterPhrase(kind, words, index)!;
    if (/^[:=]$/.test(words[index]?.text)) index++;
  }
  const span = spanAt(words, index);
  if (!span || 'problem' in span.value) return undefined;
  let { next } = span;
  for (const [closing, kind] of [['orLess', 'atMost'] as const, ['orMore', 'atLeast'] as const]) {
    const past = said.has('atMost') || said.has('atLeast') ? undefined : afterPhrase(closing, words, next);
    if (past !== undefined) said.add(kind);
    next = past ?? next;
  }

  const { from, to = from } = span.value;
  const hasMonths = from.hasMonths || to.hasMonths;
  const isUpper = said.has('atMost') || said.has('deadline');
  // "At most 20–60 min" and "at least within 1 h" leave open what is meant.
  if (((isUpper || said.has('atLeast')) && to !== from) || (isUpper && said.has('atLeast'))) return undefined;
  if (said.has('deadline') && !said.has('duration')) {
    return { value: { kind: 'deadline', range: boundOf('max', to), hasMonths }, next };
  }
  const range = { ...(!isUpper && boundOf('min', from)), ...(!said.has('atLeast') && boundOf('max', to)) };
  return { value: { kind: 'range', range, hasMonths }, next };
}
