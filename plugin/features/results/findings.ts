/** The sections that explain a verdict. */
import { plainText } from '../../../src/explain/index.js';
import type { Cause, Repair, Sentence } from '../../../src/explain/findings.js';
import { button, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { Answer } from '../check/check.js';
import { hint, list, section, waiting, type Context } from './section.js';

/** More repairs than this are folded away. */
const FIRST_REPAIRS = 4;

function repairItem({ kind, text, edits }: Repair, place: number, { t, model, navigation, edit }: Context): Child {
  // What lies in a called file has to be mended there.
  if (!edit || !edits.every(({ element }) => model.find(element))) return navigation.sentence(text);
  const click = (): void => edit((editing) => editing.apply(edits));
  const label = t('Apply: {repair}', { repair: plainText(text) });
  const title = kind === 'control' && t('Apply this only if it is really up to you.');
  return button(
    { class: 'ontime-repair', 'data-key': `repair ${place}`, 'aria-label': label, title, click },
    html(
      'span',
      {},
      text.map((part) =>
        part.kind === 'text' ? part.text : html('b', { class: part.kind === 'duration' && 'ontime-time' }, part.text),
      ),
    ),
    html('span', { class: 'ontime-apply' }, t('Apply'), icon('apply')),
  );
}

/** The sum that follows the conditions starts a line of its own. */
function inLines(detail: Sentence): Sentence {
  return detail.map((part) => (part.kind === 'text' ? { ...part, text: part.text.replace(': ', ':\n') } : part));
}

export function failure(
  { checked, cause, repairs, searching }: Answer,
  context: Context,
  showRun: () => void,
): Child[] {
  const { t, navigation } = context;
  const blame = (cause?.blame ?? checked.blame).map((id) => navigation.link(id));
  const further = (other: Cause): Child => [navigation.sentence(other.summary), ' ', navigation.sentence(other.detail)];
  const offers = repairs?.repairs.map((repair, place) => repairItem(repair, place, context)) ?? [];
  const more = offers.slice(FIRST_REPAIRS);
  const none = checked.diagnostics.some(({ blocking }) => blocking)
    ? 'A repair can be confirmed only once all of the model can be checked.'
    : repairs?.complete
      ? 'No single change is enough.'
      : 'No repair was found in the time allowed.';
  return [
    [
      section(
        'cause',
        t('Why'),
        cause &&
          cause.detail.length > 0 &&
          html('p', { class: 'ontime-story' }, navigation.sentence(inLines(cause.detail))),
        !cause?.detail.length && blame.length > 0 && html('p', { class: 'ontime-chips' }, t('In conflict:'), blame),
        cause
          ? button({ 'data-key': 'run', click: showRun }, icon('clock'), t('See this run on a timeline'))
          : searching && waiting(t('Looking for the cause…')),
      ),
      !!repairs?.furtherCauses.length &&
        section('further', t('Also at risk'), list(repairs.furtherCauses.map(further))),
    ],
    section(
      'repairs',
      t(repairs && repairs.repairs.length > 1 ? 'Any one of these fixes it' : 'How to fix it'),
      list(offers.slice(0, FIRST_REPAIRS)),
      more.length > 0 &&
        html('details', {}, html('summary', {}, t('{count} more', { count: String(more.length) })), list(more)),
      searching ? waiting(t('Looking for repairs…')) : !repairs?.repairs.length && hint(t(none)),
    ),
  ];
}

/** Whether steps without a time make the figures look better than they are. */
export function hasUntimed({ diagnostics }: Answer['checked']): boolean {
  return diagnostics.some(({ code }) => code === 'untimed');
}

export function success({ checked, margins, rules, searching }: Answer, { t, navigation }: Context): Child[] {
  const lines = [...(margins?.slack ?? []), ...(margins?.durations ?? [])];
  const cutShort = (found?: { complete: boolean }): Child =>
    (found ? !found.complete : !searching) && hint(t('There was no time to work out more.'));
  return [
    (!margins || lines.length > 0 || !margins.complete) &&
      section(
        'margins',
        t('Time to spare'),
        list(lines.map(({ text }) => navigation.sentence(text))),
        lines.length > 0 &&
          hasUntimed(checked) &&
          hint(t('Steps with no longest duration yet count as quick as can be.')),
        searching && !margins ? waiting(t('Working it out…')) : cutShort(margins),
      ),
    !!rules?.rules.length &&
      section(
        'rules',
        t('How to choose'),
        list(rules.rules.map(({ text }) => navigation.sentence(text))),
        cutShort(rules),
      ),
  ];
}
