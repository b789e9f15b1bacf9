/** The columns that explain a verdict. They leave out what the list of limits already shows. */
import type { Cause, Sentence } from '../../../src/check/findings.js';
import { button, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { DoneState } from '../check/check.js';
import { isListed, limitsSection } from './limits.js';
import { repairSections } from './repairs.js';
import { hint, list, section, waiting, type SectionContext } from './section.js';

/** The sum that follows the conditions starts a line of its own. */
function inLines(detail: Sentence): Sentence {
  return detail.map((part) => (part.kind === 'text' ? { ...part, text: part.text.replace(': ', ':\n') } : part));
}

/** `remarks` get a column of their own, unless the results for the limits need the room. */
export function failure(answer: DoneState, context: SectionContext, showRun: () => void, remarks: Child): Child[] {
  const { checked, cause, repairs, searching } = answer;
  const { t, navigation } = context;
  const blame = (cause?.blame ?? checked.blame).map((id) => navigation.link(id));
  const told = (other: Cause): Child => [navigation.sentence(other.summary), ' ', navigation.sentence(other.detail)];
  const others = repairs?.furtherCauses ?? [];
  const further = others.filter(({ limit }) => !isListed(answer, limit));
  const causes = [...(cause ? [cause] : []), ...others.filter((other) => !further.includes(other))];
  const story = ({ limit, detail }: Cause): Child =>
    detail.length > 0 &&
    html(
      'p',
      { class: 'ontime-story' },
      causes.length > 1 && limit
        ? [navigation.link(limit), ': ', navigation.sentence(detail)]
        : navigation.sentence(inLines(detail)),
    );
  const why = [
    section(
      'cause',
      t('Why'),
      causes.map(story),
      !cause?.detail.length && blame.length > 0 && html('p', { class: 'ontime-chips' }, t('In conflict:'), blame),
      cause
        ? button({ 'data-key': 'run', click: showRun }, icon('clock'), t('See this run on a timeline'))
        : searching && waiting(t('Looking for the cause…')),
    ),
    further.length > 0 && section('further', t('Also at risk'), list(further.map(told))),
  ];
  const [limits, fixes] = [limitsSection(answer, context), repairSections(answer, context)];
  return limits ? [[why, remarks], limits, fixes] : [why, fixes, remarks];
}

/** Whether steps without a time make the figures look better than they are. */
export function hasUntimed({ diagnostics }: DoneState['checked']): boolean {
  return diagnostics.some(({ code }) => code === 'untimed');
}

export function success(answer: DoneState, context: SectionContext): Child[] {
  const { checked, margins, rules, searching } = answer;
  const { t, navigation } = context;
  const slack = margins?.slack.filter(({ limit }) => !isListed(answer, limit)) ?? [];
  const lines = [...slack, ...(margins?.durations ?? [])];
  const advice = answer.judgement?.replacesRules ? [] : [...(rules?.rules ?? []), ...(rules?.timings ?? [])];
  const cutShort = (found?: { complete: boolean }): Child =>
    (found ? !found.complete : !searching) && hint(t('There was no time to work out more.'));
  const limits = limitsSection(answer, context);
  const spare =
    (!margins || lines.length > 0 || !margins.complete) &&
    section(
      'margins',
      t(limits && slack.length === 0 ? 'How long it takes' : 'Time to spare'),
      list(lines.map(({ text }) => navigation.sentence(text))),
      lines.length > 0 &&
        hasUntimed(checked) &&
        hint(t('Steps with no longest duration yet count as quick as can be.')),
      searching && !margins ? waiting(t('Working it out…')) : cutShort(margins),
    );
  return [
    (limits || spare) && [limits, spare],
    advice.length > 0 &&
      section('rules', t('How to choose'), list(advice.map(({ text }) => navigation.sentence(text))), cutShort(rules)),
  ];
}
