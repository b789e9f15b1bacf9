/** The sections with the repairs, and with the changes that only avoid a limit. */
import { holderOf } from '../../../src/bpmn/due-date-id.js';
import type { AvoidingRepair, Repair } from '../../../src/check/findings.js';
import { button, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { DoneState } from '../check/check.js';
import { neverYourChoice } from './answers.js';
import { hint, list, section, waiting, type SectionContext } from './section.js';

/** More repairs than this are folded away. */
const FIRST_REPAIRS = 4;

const handedOver = ({ edits }: Repair): string[] => edits.flatMap((edit) => ('control' in edit ? edit.element : []));

function repairItem(repair: Repair, place: number, context: SectionContext): Child {
  const { kind, text, edits } = repair;
  const { t, model, navigation, edit, canApply } = context;
  // What lies in a called file has to be changed there.
  if (!edit || !edits.every(({ element }) => model.find(holderOf(element)))) return navigation.sentence(text);
  if (!edits.every(canApply))
    return html(
      'div',
      { class: 'ontime-by-hand' },
      html('p', {}, navigation.sentence(text)),
      hint(
        t(
          edits.some(({ element }) => model.configuredLimit(element))
            ? 'Change the limit in the configuration, or click its label to give this model its own.'
            : "An engine's settings have to be changed by hand.",
        ),
      ),
    );
  const click = (): void => edit((editing) => editing.apply(edits));
  const title = kind === 'control' && t('Apply this only if it is really up to you.');
  const apply = button(
    { class: 'ontime-repair', 'data-key': `repair ${place}`, title, click },
    // It is drawn last. Here it comes first, so that the button's name begins with what it does.
    html('span', { class: 'ontime-apply' }, t('Apply'), ' ', icon('apply')),
    html(
      'span',
      {},
      text.map((part) =>
        part.kind === 'text'
          ? part.text
          : html('b', part.kind === 'duration' ? { class: 'ontime-time' } : { dir: 'auto' }, part.text),
      ),
    ),
  );
  return [apply, neverYourChoice(handedOver(repair), context)];
}

/** A change that only avoids a limit has no button to apply it: one click would drop a step from the process. */
function avoidingItem(repair: AvoidingRepair, context: SectionContext): Child {
  const { navigation } = context;
  return html(
    'div',
    { class: 'ontime-avoidance' },
    icon('avoided'),
    html(
      'div',
      {},
      html('p', {}, navigation.sentence(repair.text), '. ', navigation.sentence(repair.consequence)),
      neverYourChoice(handedOver(repair), context),
    ),
  );
}

export function repairSections({ checked, repairs, searching }: DoneState, context: SectionContext): Child {
  const { t } = context;
  const offers = repairs?.repairs.map((repair, place) => repairItem(repair, place, context)) ?? [];
  const avoiding = repairs?.avoiding.map((repair) => avoidingItem(repair, context)) ?? [];
  const more = offers.slice(FIRST_REPAIRS);
  const none = checked.diagnostics.some(({ blocking }) => blocking)
    ? 'A repair can be confirmed only once all of the model can be checked.'
    : repairs?.complete
      ? 'No single change is enough.'
      : 'No repair was found in the time allowed.';
  return [
    section(
      'repairs',
      t(offers.length > 1 ? 'Any one of these fixes it' : 'How to fix it'),
      list(offers.slice(0, FIRST_REPAIRS)),
      more.length > 0 &&
        html('details', {}, html('summary', {}, t('{count} more', { count: String(more.length) })), list(more)),
      searching ? waiting(t('Looking for repairs…')) : offers.length === 0 && hint(t(none)),
    ),
    avoiding.length > 0 && section('avoiding', t('Not a fix: only avoids the limit'), list(avoiding)),
  ];
}
