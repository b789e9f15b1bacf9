/** The sections for errors, assumptions and hints. */
import { CODES, type Code } from '../../../src/bpmn/codes.js';
import { stopsCheck, type Diagnostic, type Suggestion } from '../../../src/bpmn/diagnostic.js';
import { writtenBound } from '../../../src/bpmn/time/duration.js';
import type { TimeRange } from '../../../src/bpmn/model.js';
import { groupsOfAlike } from '../../../src/check/words/folding.js';
import { grouped } from '../../../src/common/grouped.js';
import { isAnyOf } from '../../bpmn-js.js';
import { button, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { rangeText } from '../../ui/words.js';
import { suggestedRange } from '../editing/editing.js';
import { sameAnswer, whoPicksTheWait } from './answers.js';
import { list, section, type SectionContext } from './section.js';

/** More different messages of one code than this are folded under their common title. */
const FEW = 2;
const MAX_CHIPS = 24;
const ICON = { error: 'error', warning: 'missed', info: 'info' } as const;

function adoption(suggestion: Suggestion, { t, model, edit }: SectionContext): Child {
  if (!edit || !model.find(suggestion.element)) return undefined;
  const isWhole =
    isAnyOf(model.find(suggestion.element), 'bpmn:Process') || model.reading.nodes.get(suggestion.element)?.contents;
  const text = suggestion.kind === 'deadline' || isWhole ? 'Use {time} as a limit' : 'Use {time} as its duration';
  const isOnOneStep = suggestion.kind === 'deadline' && !isAnyOf(model.find(suggestion.from), 'bpmn:Process');
  const words = { time: rangeText(suggestedRange(suggestion)), name: model.nameOf(suggestion.element) };
  return button(
    { click: () => edit((editing) => editing.adopt(suggestion)) },
    t(isOnOneStep ? 'Use {time} as a limit on {name}' : text, words),
  );
}

/** A link to each element. Of very many, the later ones show on a click. */
function chips(elements: string[], { t, model, navigation }: SectionContext): Child {
  const known = [...new Set(elements)].filter((id) => model.find(id));
  const links = (ids: string[]): HTMLElement[] => ids.map((id) => navigation.link(id));
  if (known.length <= MAX_CHIPS) return links(known);
  const click = ({ currentTarget }: Event): void => {
    const rest = links(known.slice(MAX_CHIPS));
    (currentTarget as Element).replaceWith(...rest);
    rest[0].focus();
  };
  const more = t('{count} more', { count: String(known.length - MAX_CHIPS) });
  return [links(known.slice(0, MAX_CHIPS)), button({ click }, more)];
}

function isAdopted(suggestion: Suggestion, { model }: SectionContext): boolean {
  const { element } = suggestion;
  const isSame = (range: TimeRange, side: 'min' | 'max'): boolean =>
    writtenBound(range, side) === writtenBound(suggestedRange(suggestion), side);
  const { limits, processes } = model.reading.model;
  if (suggestion.kind === 'deadline') return limits.some((limit) => limit.to === element && isSame(limit, 'max'));
  const { nodes, flows } = model.reading;
  const range =
    nodes.get(element)?.range ?? flows.get(element)?.delay ?? processes.find(({ id }) => id === element)?.limit;
  return range !== undefined && isSame(range, 'min') && isSame(range, 'max');
}

/** The first of several like diagnostics is told, and the others are named. */
function entry([first, ...others]: Diagnostic[], context: SectionContext): HTMLElement {
  const { severity, code, message, elements, suggestion } = first;
  const links = chips(elements, context);
  const alike = chips(
    others.flatMap(({ elements }) => elements.slice(0, 1)),
    context,
  );
  const offers = suggestion
    ? adoption(suggestion, context)
    : code === 'same-answer'
      ? sameAnswer(elements, context)
      : code === 'wait-taken-as-yours' && whoPicksTheWait(elements[0], context);
  return html(
    'div',
    { class: 'ontime-diagnostic', 'data-code': code, 'data-severity': severity },
    icon(ICON[severity]),
    html(
      'div',
      {},
      message,
      html('p', { class: 'ontime-chips' }, offers, links),
      others.length > 0 && html('p', { class: 'ontime-chips' }, context.t('The same goes for'), alike),
    ),
  );
}

function entries(diagnostics: Diagnostic[], unfolded: Set<string>, context: SectionContext): Child {
  const byCode = grouped(diagnostics, ({ code }) => code);
  const items = [...byCode].flatMap(([code, alike]): Child[] => {
    const shown = groupsOfAlike(alike).map((group) => entry(group, context));
    if (shown.length <= FEW || alike[0].severity === 'error' || alike[0].suggestion) return shown;
    const toggle = ({ target }: Event): void =>
      void ((target as HTMLDetailsElement).open ? unfolded.add(code) : unfolded.delete(code));
    const title = `${context.t(CODES[code as Code]?.title ?? code)} (${alike.length})`;
    const names = chips(
      alike.flatMap(({ elements }) => elements.slice(0, 1)),
      context,
    );
    const details = html(
      'details',
      { open: unfolded.has(code), toggle },
      html('summary', { 'data-key': code }, title),
      list(shown),
    );
    return [[details, html('p', { class: 'ontime-chips' }, names)]];
  });
  return list(items);
}

/** What keeps the model from being checked, and then all the rest. */
export function diagnosticSections(
  diagnostics: Diagnostic[],
  unfolded: Set<string>,
  context: SectionContext,
): { stoppers: Child; rest: Child } {
  const kindOf = (found: Diagnostic): string => {
    const { assumption, suggestion } = found;
    if (stopsCheck(found)) return 'problems';
    if (suggestion) return isAdopted(suggestion, context) ? 'settled' : 'suggestions';
    return assumption ? 'assumptions' : 'notes';
  };
  const of = (kind: string, heading: string): HTMLElement | false => {
    const own = diagnostics.filter((diagnostic) => kindOf(diagnostic) === kind);
    own.sort((a, b) => Number(a.severity === 'info') - Number(b.severity === 'info'));
    return own.length > 0 && section(kind, `${context.t(heading)} (${own.length})`, entries(own, unfolded, context));
  };
  const rest = [
    of('suggestions', 'Times found in text'),
    of('assumptions', 'Assumptions'),
    of('notes', 'Worth a look'),
  ];
  return { stoppers: of('problems', 'Fix this first'), rest: rest.some(Boolean) && rest };
}
