/** The legend of the pills and marks. */
import type { Injector, Translate } from '../../bpmn-js.js';
import { html, svg, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { drawPill, pillSize, type Pill } from '../../ui/pill.js';
import type { OntimeDock } from '../dock/dock.js';
import { column, section } from '../results/section.js';

type Row = [Pill['tone'], Pill['icon'], text: string, meaning: string];

const TIMES: Row[] = [
  ['uncertain', 'uncertain', '20–60 min', 'An uncertain step or wait. The plan must work for all of the range.'],
  ['controlled', 'person', '5–10 min', 'You pick how long the step or the wait takes.'],
  ['fixed', 'clock', '15 min', 'Always just this long.'],
  ['untimed', 'clock', 'No time yet', 'Taken to fit, which may be too hopeful.'],
  ['uncertain', 'uncertain', 'Not your choice', 'The plan must work for every branch.'],
  ['controlled', 'person', 'Your choice', 'You pick the branch, without knowing what comes.'],
  ['fixed', 'tie', 'Same as …', 'The gateway repeats the answer of an earlier one.'],
];

const LIMITS: Row[] = [
  ['limit', 'flag', '≤ 60 min', 'A limit on the time between the two ends of its arc.'],
  ['missed', 'missed', '≤ 60 min', 'It can be missed. That run is red, and its culprits carry this sign.'],
  ['estimate', 'estimate', 'met in ≈ 87%', 'An estimate from simulated cases, which is no guarantee.'],
  ['warning', 'open', 'open', 'It holds only if the steps with no time yet fit in what is left.'],
  ['warning', 'avoided', 'avoided', 'It holds only because a step is left out whenever it would be late.'],
  ['warning', 'hold', 'Hold back', 'The limits are met only if this step does not start at once.'],
];

const KEYS = [
  ['D', 'Switch who chooses at the selected gateway. Or click its label.'],
  ['T', 'Set the times of the selected element, or a limit between two.'],
  ['Shift T', 'Set a limit from one round of the selected element to the next.'],
];

function sample(pill: Pill): SVGElement {
  const { width, height } = pillSize(pill);
  return svg('svg', { width: width + 2, height: height + 2 }, drawPill(pill, { x: 1, y: 1 }));
}

/** Tells the rows of the legend apart. A range and a choice look alike, and each has a row of its own. */
function lookOf(pill: Element): string {
  const { tone, kind = /choice/.test(pill.textContent) ? 'choice' : '' } = (pill as SVGElement).dataset;
  // The icon of a limit changes with its result.
  if (tone === 'limit' || tone === 'missed') return tone;
  return [tone, kind === 'choice', pill.querySelector('path')?.getAttribute('d')].join();
}

/** The rows for those pills, if there are any. */
export function legendOf(pills: Element[], t: Translate): Child {
  const looks = new Set(pills.map(lookOf));
  const rows = [...TIMES, ...LIMITS]
    .filter(([tone, icon, text]) => looks.has(lookOf(drawPill({ tone, icon, text }, { x: 0, y: 0 }))))
    .map(([tone, icon, text, meaning]) => [
      html('dt', {}, sample({ tone, icon, text: t(text) })),
      html('dd', {}, t(meaning)),
    ]);
  if (pills.some((pill) => pill.querySelector('.ontime-configured')))
    rows.push([
      html('dt', {}, icon('configured')),
      html('dd', {}, t('A label with this sign is from the configuration.')),
    ]);
  return rows.length > 0 && html('dl', {}, rows);
}

/** Adds the tab that says what the labels on the diagram mean. */
export function addLegend(injector: Injector, dock: OntimeDock, t: Translate): void {
  const row = (term: Child, meaning: string): Child => [html('dt', {}, term), html('dd', {}, t(meaning))];
  const pills = (rows: Row[]): Child =>
    rows.map(([tone, icon, text, meaning]) => row(sample({ tone, icon, text: t(text) }), meaning));
  const keys = injector.get('ontimeEditing', false)
    ? KEYS.map(([key, meaning]) => row(html('kbd', {}, key), meaning))
    : [];
  dock
    .addTab('legend', 'Legend')
    .append(
      column(0, section('terms', t('Times and choices'), html('dl', {}, pills(TIMES)))),
      column(1, section('terms', t('Limits'), html('dl', {}, pills(LIMITS), keys))),
    );
}
addLegend.$inject = ['injector', 'ontimeDock', 'translate'];
