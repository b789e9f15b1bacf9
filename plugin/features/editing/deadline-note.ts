/** Rewrites a deadline that a note states in words. */
import { formatBound } from '../../../src/bpmn/time/duration.js';
import { mentionsIn } from '../../../src/bpmn/time/mention.js';
import { statementsIn } from '../../../src/bpmn/time/statement.js';

/** The text of a note with its deadlines moved out to `max`, and every other word as it was. */
export function noteWithDeadline(note: string, max: number): string {
  return note.replace(/[^\r\n\u2028]+/g, (line) => {
    const [statements, mentions] = [statementsIn(line).filter(({ kind }) => kind !== 'control'), mentionsIn(line)];
    let [done, rest] = ['', line];
    for (const [place, statement] of statements.entries()) {
      const { text } = mentions[place];
      const at = rest.indexOf(text);
      done +=
        rest.slice(0, at) +
        (statement.kind === 'deadline' && statement.range.max! < max
          ? formatBound({ ...statement.range, max }, 'max')
          : text);
      rest = rest.slice(at + text.length);
    }
    return done + rest;
  });
}
