/** What to do about a verdict: the repairs of a pathway at risk, and the rules of one that is not. */
import { elementsWith } from '../../bpmn/diagnostic.js';
import { formatRange } from '../../bpmn/time/duration.js';
import { hasBound } from '../../bpmn/time/range.js';
import type { Edit } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { say } from '../../check/words/sentence.js';
import { isAbridged } from '../../explain/repair/repair-words.js';
import type { Pathway } from './findings.js';
import { hint, list, name, paragraph, row, section, sentence, subsection, table, type Content } from './text.js';

export function repairsSection({ checked, repairs: found }: Pathway): Content {
  if (!found) return undefined;
  const { repairs, avoiding, complete } = found;
  const none = checked.diagnostics.some(({ blocking }) => blocking)
    ? 'A repair can be confirmed only once all of the pathway can be checked.'
    : complete
      ? 'No single change is enough.'
      : 'No repair was found in the time allowed.';
  const offers = repairs.map(({ text, kind, edits }) => [
    sentence(text),
    kind === 'control' && ', if it is really up to you',
    '.',
    editsTable(edits, checked.catalog),
  ]);
  return section(
    'repairs',
    repairs.length > 1 ? 'Any one of these would fix it' : 'What would fix it',
    list(offers, 'ol') || paragraph(none),
    repairs.length > 0 && !complete && hint('There was no time to look for more.'),
    subsection(
      'Not a fix: these only avoid the limit',
      list(
        avoiding.map(({ text, consequence, edits }) => [
          sentence(text),
          '. ',
          sentence(consequence),
          editsTable(edits, checked.catalog),
        ]),
      ),
    ),
  );
}

/** Where the sentence of a repair ends in "and 13 more", a table has all of its edits: paper has no button for them. */
function editsTable(edits: Edit[], catalog: Catalog): Content {
  if (!isAbridged(edits)) return undefined;
  const rows = edits.map((edit) => {
    const label = name(catalog.label(edit.element));
    if (!('range' in edit)) return row([label, 'not your choice', 'your choice']);
    return row([
      label,
      ...[catalog.rangeOf(edit.element), edit.range].map((range) => (hasBound(range) ? formatRange(range) : '–')),
    ]);
  });
  return table(['All changes', 'Now', 'After the repair'], { rows });
}

export function rulesSection({ checked, rules, judgement }: Pathway): Content {
  const { verdict } = judgement ?? checked;
  if (!rules || verdict !== 'consistent' || checked.limits.length + checked.targets.length === 0) return undefined;
  const advice = judgement?.replacesRules ? judgement.estimate.rules : [...rules.rules, ...rules.timings];
  const holds = elementsWith('must-wait', checked.diagnostics).map(
    (id) => say`Hold ${checked.catalog.mention(id)} back as far as the assumptions ask for it.`,
  );
  const told = [...advice.map(({ text }) => text), ...holds].map(sentence);
  const otherwise = `${told.length > 0 ? 'Apart from that, start' : 'Start'} each step as soon as it can start.`;
  return section(
    'rules',
    'Rules for the team',
    list([...told, otherwise]),
    !rules.complete && hint('There was no time to work out all rules.'),
  );
}
