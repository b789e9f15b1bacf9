/** The section with a result for each limit. */
import type { LimitResult } from '../../../src/check/findings.js';
import { withShownStatus, type ShownStatus } from '../../../src/check/limits/statuses.js';
import { html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { LIMIT_STATUS } from '../../ui/limit-status.js';
import type { DoneState } from '../check/check.js';
import { neverYourChoice } from './answers.js';
import { list, section, waiting, type SectionContext } from './section.js';

type ShownResult = Omit<LimitResult, 'status'> & { status: ShownStatus };

const ORDER = Object.keys(LIMIT_STATUS);

/** The results that are listed. A single limit that is met or missed is left out: the verdict covers it. */
function listedResults({ checked, limitResults }: DoneState): ShownResult[] {
  const results = withShownStatus(limitResults?.results ?? [], checked.diagnostics);
  return results.filter(({ status }) => results.length > 1 || status === 'open' || status === 'avoided');
}

/** Whether the list has a row for this limit, with this status if one is given. */
export function isListed(answer: DoneState, id: string | undefined, wanted?: LimitResult['status']): boolean {
  return listedResults(answer).some(({ limit, status }) => limit === id && (wanted ?? status) === status);
}

function row({ limit, status, text }: ShownResult, { checked, margins }: DoneState, context: SectionContext): Child {
  const { t, navigation } = context;
  const slack = status === 'met' ? (margins?.slack.filter((side) => side.limit === limit) ?? []) : [];
  const claims = slack.length > 0 ? slack.map((side) => side.text) : [text];
  const gateways = checked.avoided.flatMap((avoided) => (avoided.limit === limit ? avoided.avoidedAt : []));
  return html(
    'div',
    { class: 'ontime-result', 'data-limit': limit, 'data-status': status },
    html('strong', {}, icon(LIMIT_STATUS[status].icon), t(LIMIT_STATUS[status].word)),
    html(
      'div',
      {},
      claims.map((claim) => html('p', {}, navigation.sentence(claim))),
      neverYourChoice(gateways, context, true),
    ),
  );
}

export function limitsSection(answer: DoneState, context: SectionContext): Child {
  const { t } = context;
  const results = listedResults(answer).toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  const isComing = answer.searching && !answer.limitResults && answer.checked.limits.length > 1;
  if (isComing) return section('limits', t('Each limit'), waiting(t('Working it out…')));
  const rows = results.map((result) => row(result, answer, context));
  return rows.length > 0 && section('limits', t(rows.length > 1 ? 'Each limit' : 'The limit'), list(rows));
}
