/** What keeps the pathway from being checked, what the verdict assumes, and what else is worth a look. */
import { stopsCheck, type Diagnostic } from '../../bpmn/diagnostic.js';
import { formatDuration } from '../../bpmn/time/duration.js';
import type { CheckModelOptions } from '../../check/checked-model.js';
import { folded } from '../../check/words/folding.js';
import type { Pathway } from './findings.js';
import { list, message, section, type Content } from './text.js';

const told = (diagnostics: Diagnostic[]): Content[] => folded(diagnostics).map((found) => message(found.message));

/** The verdict's sentence gives the first of them. */
export function problemsSection({ checked }: Pathway): Content {
  const problems = checked.diagnostics.filter(stopsCheck);
  const isSaid = problems.length === 1 && checked.verdict !== 'inconsistent';
  return !isSaid && section('problems', 'What stands in the way of the check', list(told(problems)));
}

export function assumptionsSection({ checked: { diagnostics, options } }: Pathway): Content {
  const assumptions = diagnostics.filter((found) => found.assumption && !stopsCheck(found));
  return section('assumptions', 'Assumptions', list([...told(assumptions), ...settingsInWords(options)]));
}

export function remarksSection({ checked }: Pathway): Content {
  const remarks = checked.diagnostics.filter((found) => !found.assumption && !stopsCheck(found));
  return section('remarks', 'Worth a look', list(told(remarks)));
}

/** The settings that change the question, and that no diagnostic tells of. */
function settingsInWords({ decisions, reaction }: CheckModelOptions): Content[] {
  return [
    decisions === 'offline' && 'Every choice of the team is made before the case starts.',
    reaction === 'standard' && 'The team can react to what happens only after some delay, however short.',
    typeof reaction === 'number' && `The team needs ${formatDuration(reaction)} to react to what happens.`,
  ];
}
