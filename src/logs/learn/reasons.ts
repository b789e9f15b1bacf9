/** Says why cases lie outside a model even after learning, where a person can do something about it. */
import type { Audit } from '../audit/audit.js';
import type { Unbounded } from '../audit/step-tally.js';
import { contradictionInWords, countOf } from '../words.js';
import type { LearntElement } from './report.js';

/** `audit` is of the model with the `learnt` values. What those leave out is a matter of the coverage, and is not named. */
export function reasonsOutside({ report, unbounded }: Audit, learnt: LearntElement[]): string[] {
  const values = new Map(learnt.map((element) => [element.element, element]));
  const stated = report.contradictions.filter(
    ({ element, setting }) => values.get(element)?.[setting === 'repeats' ? 'maxRepeats' : 'max'] === undefined,
  );
  return [
    ...unbounded.map(unboundedInWords),
    ...stated.map((found) => `${found.name}: the model says ${contradictionInWords(found)}.`),
  ];
}

function unboundedInWords({ element, name, repeats, cases }: Unbounded): string {
  const inCases = `in ${countOf(cases, 'case')}`;
  if ('delay' in element)
    return `${name} is taken more than once ${inCases}, and a verdict assumes once at most. Set "Repeats at most" on its flow to ${repeats} or more.`;
  const setting = element.repetition!.kind === 'loop' ? 'loopMaximum' : 'loopCardinality';
  return `${name} runs more than twice ${inCases}, and a verdict assumes twice at most. Give its marker a ${setting} of ${repeats + 1}, the most in the log. It is not learnt, because an engine obeys it.`;
}
