/** Tells diagnostics that say the same of different elements as one. Reports for programs keep them apart. */
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import { LEADING_NOUN } from '../../bpmn/naming/placeholders.js';
import { grouped } from '../../common/grouped.js';
import { listed, plainText } from './sentence.js';

/** Past this many, the elements of a folded message are counted. */
const MAX_NAMED = 50;
const NOUN_AT_END = new RegExp(`${LEADING_NOUN}$`);

/** What a diagnostic says, apart from what it says it of. */
function statementOf({ code, severity, message, subject }: Diagnostic): string | undefined {
  if (subject === undefined) return undefined;
  const pieces = message.split(subject[0].toUpperCase() + subject.slice(1)).flatMap((piece) => piece.split(subject));
  return JSON.stringify([code, severity, pieces.map((piece) => piece.replace(NOUN_AT_END, ''))]);
}

/** The diagnostics in groups of like ones, in the order of the first of each. One that offers an edit stays alone. */
export function groupsOfAlike(diagnostics: Diagnostic[]): Diagnostic[][] {
  return [...grouped(diagnostics, (found) => (found.suggestion ? undefined : statementOf(found)) ?? found).values()];
}

/** One diagnostic for each group, with the elements of all. Its message ends in `The same goes for "B" and "C".` */
export function folded(diagnostics: Diagnostic[]): Diagnostic[] {
  return groupsOfAlike(diagnostics).map((alike) => {
    const [first, ...others] = alike;
    if (others.length === 0) return first;
    const namesakes = grouped(alike, ({ subject }) => subject);
    const subjects = others.map(({ subject, line }) =>
      line && namesakes.get(subject)!.length > 1 ? `${subject} (line ${line})` : subject!,
    );
    const message = `${first.message} The same goes for ${plainText(listed(subjects, 'and', MAX_NAMED))}.`;
    return { ...first, message, elements: [...new Set(alike.flatMap(({ elements }) => elements))] };
  });
}
