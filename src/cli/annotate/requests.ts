/** Reads the flags of `ontime annotate` as requests, and words a request that selects nothing. */
import {
  calendarRequests,
  useCalendarRequest,
  withCalendarsOfNewLimits,
} from '../../bpmn/annotate/calendar-requests.js';
import { withTargetsOfNewLimits } from '../../bpmn/annotate/estimates.js';
import {
  AnnotateError,
  durationRequest,
  estimateRequest,
  limitRequest,
  sameAnswerRequest,
  type Request,
} from '../../bpmn/annotate/request.js';
import { quoted } from '../../common/quoted.js';
import { likelySpelling } from '../../common/spelling.js';
import type { AnnotateFlags } from '../flags/annotate.js';
import { UsageError } from '../usage-error.js';

const ESTIMATES = ['typical', 'quantiles', 'share', 'target'] as const;

export const requestsIn = (flags: AnnotateFlags): Request[] =>
  withCalendarsOfNewLimits(withTargetsOfNewLimits(writtenRequests(flags)));

function writtenRequests(flags: AnnotateFlags): Request[] {
  const { agent = [], environment = [], duration = [], limit = [], name, when } = flags;
  if ([...agent, ...environment].some((selector) => !selector.trim())) throw new UsageError('Give an id or a name.');
  let requests: Request[];
  try {
    requests = [
      ...agent.map((selector) => ({ kind: 'control', selector, control: 'agent' }) as const),
      ...environment.map((selector) => ({ kind: 'control', selector, control: 'environment' }) as const),
      ...(flags.sameAnswer ?? []).map(sameAnswerRequest),
      ...duration.map(durationRequest),
      ...[...new Set(limit)].map(limitRequest),
      ...calendarRequests(flags.calendar ?? [], flags.closed ?? []),
      ...(flags.useCalendar ?? []).map(useCalendarRequest),
      ...ESTIMATES.flatMap((kind) => (flags[kind] ?? []).map((text) => estimateRequest(kind, text))),
    ];
  } catch (error) {
    throw error instanceof AnnotateError ? new UsageError(error.message) : error;
  }
  if (name === undefined && when === undefined) return requests;
  const between = requests.filter((request) => request.kind === 'between');
  if (between.length !== 1) throw new UsageError('--name and --when go with exactly one --limit FROM->TO=TIME.');
  Object.assign(between[0], { name, when });
  return requests;
}

const WANTED = {
  control: 'sequence flow or gateway that picks among branches',
  sameAnswer: 'gateway that picks among branches',
  duration: 'task, catching event, gateway or sequence flow',
  limit: 'process, pool, sub-process with contents or limit',
  calendar: 'calendar',
  useCalendar: 'lane, task, catching event, sequence flow or limit',
  typical: 'task, catching event, gateway or sequence flow',
  quantiles: 'task, catching event, gateway or sequence flow',
  share: 'sequence flow',
  target: 'process, pool, sub-process with contents or limit',
};

function selectorsOf(request: Request): string[] {
  if (request.kind === 'between') return [request.from, request.to];
  return request.kind === 'sameAnswer' && request.earlier ? [request.selector, request.earlier] : [request.selector];
}

/** `words` are the ids and names that a misspelt selector may have meant. */
export function unmatchedInWords(request: Request, words: Set<string>): string {
  const selectors = selectorsOf(request);
  const likely = selectors.map((selector) => !words.has(selector) && likelySpelling(selector, words)).find(Boolean);
  const fault =
    request.kind === 'between'
      ? `No file has both ${selectors.map(quoted).join(' and ')}${request.when ? ', with the flows of --when' : ''}.`
      : `No ${WANTED[request.kind]} is called ${selectors.map(quoted).join(', or none is called ')}.`;
  return likely ? `${fault} Did you mean ${quoted(likely)}?` : fault;
}
