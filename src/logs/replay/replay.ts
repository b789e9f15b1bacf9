/** A log that has been read and matched to a model, and the replay of its cases. */
import type { FlowNode, Model, SequenceFlow } from '../../bpmn/model.js';
import { isGateway, type Arc } from '../../bpmn/translate/graph/graph.js';
import { grouped } from '../../common/grouped.js';
import { quoted } from '../../common/quoted.js';
import { casesOf } from '../cases.js';
import { CaseClock } from '../clock.js';
import { LogError } from '../log-error.js';
import type { LogOptions, LogSource, LogSummary, UnmatchedActivity } from '../log.js';
import { isActivityNode, ActivityMatcher } from '../match.js';
import { readLog, type EventLog } from '../read/read-log.js';
import { Aligner } from './align.js';
import { buildNet } from './build-net.js';
import { hiddenBranches } from './hidden-branches.js';
import { mergesOf, type Merges } from './merges.js';
import type { Net, Place, Transition } from './net.js';
import { CaseTimeline } from './timeline.js';

export interface ReplayedCase {
  id: string;
  /** `unfinished`: it follows the model, but stops before the end. */
  fit: 'fits' | 'unfinished' | 'deviates';
  /** Whether the replay reached the end of the model, if need be past deviations. */
  isFinished: boolean;
  /** The instants of its first event and its last. */
  start: number;
  end: number;
  timeline: CaseTimeline;
  clock: CaseClock;
}

const MAX_EXAMPLES = 3;
/** Proposing a spelling compares every name, so it is done only for the most frequent activities. */
const MAX_PROPOSALS = 200;

export function readLogFor(model: Model, source: LogSource, options: LogOptions = {}): Promise<EventLog> {
  const matcher = new ActivityMatcher(model, options.match);
  return readLog(source, options, (activity) => matcher.elementsFor(activity) !== undefined);
}

export class Replay {
  readonly net: Net;
  readonly summary: LogSummary;
  /** The branches of which the log cannot tell whether a case took them. */
  readonly hidden: Set<Arc>;
  /** The places of which it therefore cannot tell whether a token came there. */
  readonly hiddenPlaces: Set<Place>;
  readonly merges: Merges;
  /** For each activity of the log, its elements and their transitions. */
  private readonly elements: FlowNode[][];
  private readonly goals: Transition[][];

  /** `isReplaced` tells the flows whose stated wait is about to be learnt anew. */
  constructor(
    readonly model: Model,
    private readonly log: EventLog,
    match?: LogOptions['match'],
    isReplaced: (flow: SequenceFlow) => boolean = () => false,
  ) {
    const matcher = new ActivityMatcher(model, match);
    const found = log.activities.map((activity) => matcher.elementsFor(activity));
    const matched = new Set(found.flatMap((nodes) => nodes ?? []).filter((node) => !isGateway(node)));
    this.net = buildNet(model, matched);
    const { logged, opened, transitions } = this.net;
    const byNode = grouped(
      transitions.filter(({ isLogged }) => isLogged),
      ({ node }) => node,
    );
    this.elements = found.map((nodes = []) => nodes.filter((node) => logged.has(node)));
    this.goals = this.elements.map((nodes) => nodes.flatMap((node) => byNode.get(node) ?? []));
    const hidden = hiddenBranches(this.net, this.goals);
    this.hidden = new Set(hidden.keys());
    this.hiddenPlaces = new Set([...hidden.values()].flatMap((places) => [...places]));
    const unproven = new Set([...this.hidden, ...[...this.hiddenPlaces].map(({ arc }) => arc)]);
    this.merges = mergesOf(model, this.net, (arc) => unproven.has(arc), isReplaced);

    const others = matcher.nodes.filter((node) => !matched.has(node) && !isGateway(node));
    const unmatched = unmatchedIn(log, found);
    for (const entry of unmatched.slice(0, MAX_PROPOSALS)) {
      const likely = matcher.likely(entry.activity, others);
      if (likely) entry.likely = likely.id;
    }
    const unlogged = others.filter((node) => isActivityNode(node) && !node.contents && !opened.has(node));
    this.summary = {
      ...log.summary,
      unmatched,
      unlogged: unlogged.map(({ id, name }) => ({ element: id, name: name?.trim() || id })),
    };
  }

  /** `watched` are the ids whose happenings are wanted. Throws `LogError` if no activity of the log is in the model. */
  *cases(watched: Set<string>): Generator<ReplayedCase> {
    if (this.net.logged.size === 0) throw this.nothingMatches();
    const aligner = new Aligner(this.net, this.goals);
    const isUsed = this.elements.map(({ length }) => length > 0);
    for (const { id, instances, wallClock } of casesOf(this.log, isUsed)) {
      const start = instances.reduce((first, instance) => Math.min(first, instance.start), Infinity);
      const end = instances.reduce((last, instance) => Math.max(last, instance.end ?? instance.start), -Infinity);
      const clock = new CaseClock(wallClock);
      const alignment = aligner.align(instances);
      const timeline = new CaseTimeline(this.net, this.hidden, this.merges, watched, clock, start);
      for (const move of alignment.moves)
        timeline.follow(move, move.instance ? this.elements[move.instance.activity] : []);
      const isFinished = alignment.isFinished && timeline.unfinished.size === 0 && instances.length > 0;
      const deviates = alignment.deviates || timeline.overlaps || instances.length === 0;
      yield {
        id,
        fit: deviates ? 'deviates' : isFinished ? 'fits' : 'unfinished',
        isFinished,
        start,
        end,
        timeline,
        clock,
      };
    }
  }

  private nothingMatches(): LogError {
    const some = (names: string[]): string => names.slice(0, MAX_EXAMPLES).map(quoted).join(', ') || 'none';
    const [inLog, inModel] = [some(this.log.activities), some(this.summary.unlogged.map(({ name }) => name))];
    const message = `No activity of the log is in the model. The log has ${inLog}; the model has ${inModel}.`;
    return new LogError(message, 'match');
  }
}

function unmatchedIn({ activities, events }: EventLog, found: (FlowNode[] | undefined)[]): UnmatchedActivity[] {
  const counts = activities.map(() => 0);
  for (let at = 0; at < events.length; at++) counts[events.activity[at]]++;
  return activities
    .flatMap((activity, position) => (found[position] ? [] : { activity, events: counts[position] }))
    .sort((a, b) => b.events - a.events || (a.activity < b.activity ? -1 : 1));
}
