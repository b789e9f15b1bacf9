/** The result of each limit, with its cause or its slack. */
import { isBetweenRounds } from '../../bpmn/between-rounds.js';
import type { Cause, Sentence } from '../../check/findings.js';
import { withShownStatus, type ShownStatus } from '../../check/limits/statuses.js';
import type { Catalog } from '../../check/words/catalog.js';
import { capitalized, say } from '../../check/words/sentence.js';
import { markup, type Markup } from '../../common/markup.js';
import { missesInWords } from '../../logs/words.js';
import type { LimitEstimate } from '../../risk/findings.js';
import { shareOfCases } from '../../risk/words.js';
import { HEADING_WORDS, STATUS_WORDS } from '../report/heading.js';
import type { Pathway } from './findings.js';
import { sourcesInWords } from './sources.js';
import { all, hint, paragraph, section, sentence, subsection, type Content } from './text.js';

type Status = ShownStatus | 'estimated' | 'below-target';

interface Result {
  limit: string;
  status: Status;
  text: Sentence;
}

const WORDS: Record<Status, string> = { ...HEADING_WORDS, ...STATUS_WORDS };
const WORST_FIRST: Status[] = [
  'missed',
  'conflicting',
  'below-target',
  'avoided',
  'open',
  'unknown',
  'never-applies',
  'estimated',
  'met',
];

export function limitsSection(pathway: Pathway): Content {
  const { checked, margins, starts } = pathway;
  const results = resultsOf(pathway).sort((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status));
  const isFailing = checked.verdict === 'inconsistent';
  const hasUnsafeStarts = starts && [starts.week, ...starts.holidays].some(({ unsafe }) => unsafe.length > 0);
  const unplaced = causesOf(pathway).filter(({ limit }) => !results.some((result) => result.limit === limit));
  // The verdict has said the summary of the first cause.
  const told = (cause: Cause): Content =>
    paragraph(cause !== pathway.cause && [sentence(cause.summary), ' '], whyOf(cause, checked.catalog));
  return section(
    'limits',
    results.length === 1 ? 'The limit' : 'The limits',
    results.map((result) => resultRow(result, pathway)),
    isFailing && !!margins?.slack.length && hint('Time to spare is measured with the failing limits left out.'),
    results.length > 0 &&
      margins?.complete === false &&
      hint('There was no time to work out the time to spare of every limit.'),
    subsection('Why', unplaced.map(told)),
    subsection('Which cases are at risk', hasUnsafeStarts && paragraph(sentence(starts.text))),
  );
}

/** Where steps have no time yet, a duration would look better than it is. */
export function durationsSection({ checked, margins }: Pathway): Content {
  if (checked.verdict !== 'consistent' || checked.diagnostics.some(({ code }) => code === 'untimed')) return undefined;
  const durations = margins?.durations.filter(({ milliseconds }) => milliseconds !== 0) ?? [];
  return section('durations', 'How long it takes', ...durations.map(({ text }) => paragraph(sentence(text))));
}

function resultsOf({ checked, limitResults, judgement }: Pathway): Result[] {
  const { limits, targets, catalog, diagnostics } = checked;
  const undecided = diagnostics.flatMap(({ code, elements }) => (code === 'target-undecided' ? elements[0] : []));
  const known = [
    ...withShownStatus(limitResults?.results ?? [], diagnostics),
    ...(judgement?.targets.map(resultOfTarget) ?? []),
  ].map((result): Result => (undecided.includes(result.limit) ? { ...result, status: 'unknown' } : result));
  const byLimit = new Map(known.map((result) => [result.limit, result]));
  const unchecked = (limit: string): Result => ({
    limit,
    status: 'unknown',
    text: capitalized(say`${catalog.limitWithRange(limit)} could not be checked.`),
  });
  return [...limits, ...targets].map((limit) => byLimit.get(limit) ?? unchecked(limit));
}

function resultOfTarget({ limit, status, untimed, text }: LimitEstimate): Result {
  if (status === 'missed') return { limit, status: 'below-target', text };
  return { limit, status: status !== 'reached' ? 'unknown' : untimed ? 'open' : 'estimated', text };
}

const causesOf = ({ cause, repairs }: Pathway): Cause[] => (cause ? [cause, ...(repairs?.furtherCauses ?? [])] : []);

function resultRow({ limit, status, text }: Result, pathway: Pathway): Markup {
  const { catalog } = pathway.checked;
  const slack = status === 'met' ? (pathway.margins?.slack.filter((side) => side.limit === limit) ?? []) : [];
  const claims = slack.length > 0 ? slack.map((side) => side.text) : [text];
  const causes = causesOf(pathway).filter((cause) => cause.limit === limit);
  const contents = [
    claims.map((claim) => paragraph(sentence(claim))),
    causes.map((cause) => whyOf(cause, catalog)).map((why) => why && markup`<p class="cause">${why}</p>`),
    howOftenInWords(limit, pathway).map((line) => paragraph(line)),
    hint(sentence(endsOf(limit, catalog)), `Source: ${sourcesInWords(limit, pathway)}.`),
  ];
  return markup`<div class="result" data-status="${status}"><strong class="status">${WORDS[status]}</strong><div>${all(contents)}</div></div>\n`;
}

/** The figures have sections of their own, but whoever reads only the first page must not miss them. */
function howOftenInWords(id: string, { judgement, log }: Pathway): Content[] {
  const { met, target, untimed } = judgement?.estimate.limits.find(({ limit }) => limit === id) ?? {};
  const counted = log?.report.limits.find(({ limit, applies }) => limit === id && applies > 0);
  const caveat = untimed ? ', not counting the steps that have no time yet' : '';
  return [
    met !== undefined && met < 1 && target === undefined && `It is met in ${shareOfCases(met)}${caveat}.`,
    counted && `In the log: ${missesInWords(counted)}`,
  ];
}

function whyOf({ detail, blame, limit }: Cause, catalog: Catalog): Markup | undefined {
  if (detail.length > 0) return sentence(detail);
  const others = blame.filter((id) => id !== limit);
  return others.length > 0 ? sentence(say`The conflict involves ${catalog.mentionAll(others)}.`) : undefined;
}

/** What a limit measures, unless the words for the limit say so already. */
function endsOf(id: string, catalog: Catalog): Sentence {
  const limit = catalog.limit(id);
  if (!limit || !catalog.nameOf(id)) return [];
  const { from, fromPoint, to, toPoint } = limit;
  const end = isBetweenRounds(limit) ? `its next ${toPoint}` : catalog.moment(to, toPoint);
  return say`From ${catalog.moment(from, fromPoint)} to ${end}. `;
}
