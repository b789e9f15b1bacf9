/** Follows the tokens of an aligned case through time: when each step became ready, and which step it waited for. */
import type { FlowNode, Process, SequenceFlow, TimeRange } from '../../bpmn/model.js';
import { eventDefinitionOf, isEvent, isGateway, type Arc } from '../../bpmn/translate/graph/graph.js';
import type { Loop } from '../../bpmn/translate/graph/loops.js';
import type { Instance } from '../cases.js';
import type { CaseClock } from '../clock.js';
import type { AlignedMove } from './align.js';
import type { Merges } from './merges.js';
import type { Container, Net, Place, Transition } from './net.js';
import { later, tokenAt, type ReplayedHappening, type ReplayedStep, type PathSegment, type Token } from './tokens.js';

export class CaseTimeline {
  /** Those of the watched elements, in an order in which nothing comes before what leads to it. */
  readonly happenings: ReplayedHappening[] = [];
  readonly steps: ReplayedStep[] = [];
  /** The activities that a timer cut off, with the least time that they would have taken. */
  readonly cutOff: { node: FlowNode; after: number; step?: ReplayedStep }[] = [];
  /** Each round of a loop or a scope starts before the happening at that position. */
  readonly rounds: { container: Container; at: number }[] = [];
  /** For a flow that goes round again, the most times that it was taken after one entry into its loop. */
  readonly repeats = new Map<SequenceFlow, number>();
  /** For an activity with a marker, the most times that it ran again after one entry. */
  readonly markerRepeats = new Map<FlowNode, number>();
  /** Whether a step starts before what it waits for has ended. */
  overlaps = false;
  /** Whether a token was cut off that may first have passed gateways or events, of which the log shows nothing. */
  mayLackHappenings = false;
  /** The activities that were started, and neither completed nor cut off. */
  readonly unfinished = new Set<FlowNode>();
  private readonly tokens = new Map<Place, Token[]>();
  private readonly starts = new Map<FlowNode | Process, Token>();
  /** The sub-processes with a marker that are in a further round. */
  private readonly repeating = new Set<FlowNode | Process>();
  /** The logged activities that were last entered without an event, to be cut off. */
  private readonly unseen = new Set<FlowNode>();
  /** Whether the present instance is one that came too early. Its happenings were recorded when it came. */
  private isPostponed = false;
  private readonly counts = new Map<Arc | FlowNode, number>();

  constructor(
    private readonly net: Net,
    private readonly hidden: Set<Arc>,
    private readonly merges: Merges,
    private readonly watched: Set<string>,
    private readonly clock: CaseClock,
    start: number,
  ) {
    for (const place of net.initial) this.tokens.set(place, [{ ...tokenAt(start), isInitial: true }]);
  }

  /** `elements` are those that the instance may stand for. */
  follow({ path, instance, isPostponed = false }: AlignedMove, elements: FlowNode[]): void {
    this.isPostponed = isPostponed;
    for (let i = 0; i < path.length; i++) this.fire(path[i], i === path.length - 1 ? instance : undefined);
    if (path.length > 0) return;
    const at = (time: number): Token => ({ ...tokenAt(time), isGuess: elements.length > 1 });
    for (const { id } of elements) {
      this.record(id, 'start', at(instance!.start));
      if (instance!.end !== undefined) this.record(id, 'end', at(instance!.end));
    }
  }

  private fire(transition: Transition, instance?: Instance): void {
    const { kind, node, process, host } = transition;
    let token = this.take(transition, instance !== undefined);
    if (!token) return;
    if (host) token = this.triggered(transition, host);
    if (kind === 'trigger' && node!.interrupting && host) this.unfinished.delete(host as FlowNode);
    if (node?.repetition) this.countRun(node, kind);
    const isScope = node ? this.net.opened.has(node) : process !== undefined;
    if (instance) token = this.passWithEvent(node!, transition, instance, token);
    else if (isScope) token = this.openOrClose(transition, token);
    else if (node) token = this.passWithoutEvent(node, transition, token);
    for (const place of transition.clears) this.clear(place);
    for (const place of transition.outputs) this.put(place, token);
  }

  /** The last of the tokens that the transition takes. The wait on the flow into a logged step is measured, not assumed. */
  private take({ kind, inputs, merges, clears, host }: Transition, isLogged: boolean): Token | undefined {
    let last: Token | undefined;
    for (const place of merges.length > 0 ? [...inputs, ...merges] : inputs) {
      const waiting = this.tokens.get(place);
      const flow = place.arc?.flow;
      const takesAll = kind === 'close' && clears.includes(place);
      for (let token = waiting?.shift(); token; token = takesAll ? waiting!.shift() : undefined) {
        const isAssumed = flow && !isLogged && !this.merges.ways.has(flow);
        const arrived = isAssumed ? this.delayed(token, this.waitedOn(flow, token).delay) : token;
        last = last && !host ? later(last, arrived) : arrived;
      }
    }
    return last;
  }

  /** The flow that holds the wait of a token which arrives by this one. */
  private waitedOn(flow: SequenceFlow, { way }: Token): SequenceFlow {
    return way && this.merges.waysTo.has(flow) ? way : flow;
  }

  private clear(place: Place): void {
    if (!this.tokens.get(place)?.length) return;
    const couldGoOn = !place.isOptional && !place.consumers.some(({ isLogged, kind }) => isLogged && kind === 'enter');
    if (couldGoOn && this.tokens.get(place)!.some(({ latest }) => latest < Infinity)) this.mayLackHappenings = true;
    this.tokens.delete(place);
  }

  private put(place: Place, token: Token): void {
    const { arc } = place;
    let passing = arc && this.hidden.has(arc) ? { ...token, isGuess: true } : token;
    if (arc?.flow && this.merges.ways.has(arc.flow)) passing = { ...passing, way: arc.flow };
    const waiting = this.tokens.get(place);
    if (!waiting) this.tokens.set(place, [passing]);
    else if (waiting.length === 0) waiting.push(passing);
    else waiting.splice(waiting.findLastIndex(({ earliest }) => earliest <= passing.earliest) + 1, 0, passing);
    if (arc?.flow) this.record(arc.flow.id, 'passed', passing);
    if (place.loops) for (const { loop, isEntered } of place.loops) this.goRound(arc!, loop, isEntered);
  }

  /** A token takes an arc that enters the loop, leads back to its head, or is counted in it. */
  private goRound(arc: Arc, loop: Loop, isEntered: boolean): void {
    if (isEntered || loop.backArcs.has(arc)) this.rounds.push({ container: loop, at: this.happenings.length });
    const restarts = loop.restarts.get(arc);
    if (isEntered || restarts)
      for (const [other, count] of loop.counted) if (isEntered || restarts!.includes(count)) this.counts.delete(other);
    if (!arc.flow || !loop.counted.has(arc)) return;
    const count = (this.counts.get(arc) ?? 0) + 1;
    this.counts.set(arc, count);
    this.repeats.set(arc.flow, Math.max(count, this.repeats.get(arc.flow) ?? 0));
  }

  private countRun(node: FlowNode, kind: Transition['kind']): void {
    if (kind === 'enter') this.counts.delete(node);
    if (kind !== 'repeat') return;
    const count = (this.counts.get(node) ?? 0) + 1;
    this.counts.set(node, count);
    this.markerRepeats.set(node, Math.max(count, this.markerRepeats.get(node) ?? 0));
  }

  /** Returns the token with this happening behind it. */
  private record(element: string, point: ReplayedHappening['point'], token: Token, isRepeat?: boolean): Token {
    if (this.isPostponed || !this.watched.has(element)) return token;
    const { earliest, latest, isInitial, isGuess, isPending, cause, past } = token;
    const at = this.happenings.length;
    this.happenings.push({ element, point, time: earliest, at, past, isRepeat, isGuess, isPending, cause });
    return { earliest, latest, isInitial, isGuess, isPending, cause, past: [at] };
  }

  /** After a step that the log does not hold. Without a stated end, its time counts to the wait that follows. */
  private delayed(token: Token, range: TimeRange): Token {
    if (!range.min && !range.max) return token;
    const latest = this.clock.after(token.latest, range, range.max === undefined ? 'min' : 'max');
    if (token.isInitial || token.isGuess) return { ...token, latest };
    return { ...token, earliest: this.clock.after(token.earliest, range, 'min'), latest };
  }

  /** The token with which the host started. Only a timer that fires once tells how long after that it came. */
  private triggered({ node }: Transition, host: FlowNode | Process): Token {
    const token = this.starts.get(host)!;
    const event = node!.contents?.nodes.find(({ kind }) => kind === 'start') ?? node!;
    const timer = eventDefinitionOf(event, 'timer');
    const { min } = event.range;
    if (timer && event.interrupting && min !== undefined && this.net.logged.has(host as FlowNode)) {
      const step = this.unseen.has(host as FlowNode) ? undefined : this.steps.findLast(({ node }) => node === host);
      this.cutOff.push({ node: host as FlowNode, after: min, step });
    }
    return timer && min !== undefined && !timer.repetitions ? token : { ...token, latest: Infinity, isGuess: true };
  }

  private openOrClose({ kind, node, process }: Transition, arriving: Token): Token {
    const owner = (node ?? process)!;
    if (kind !== 'close') this.rounds.push({ container: owner, at: this.happenings.length });
    if (kind === 'repeat') this.repeating.add(owner);
    else if (kind !== 'close') this.repeating.delete(owner);
    const point = kind === 'close' ? 'end' : 'start';
    // Whichever branch it took, the scope has ended.
    let token = kind === 'close' ? { ...arriving, isGuess: false } : arriving;
    if (node) token = this.record(node.id, point, token, this.repeating.has(owner));
    if (process) token = this.record(process.id, point, token);
    if (kind === 'enter' || kind === 'trigger') this.starts.set(owner, token);
    return token;
  }

  /** Passes a node for which the case has no event, and returns the token that leaves it. */
  private passWithoutEvent(node: FlowNode, { isLogged, isUnseen }: Transition, token: Token): Token {
    if (!isGateway(node)) this.starts.set(node, token);
    if (isLogged) return { ...token, latest: Infinity, isGuess: true };
    if (isUnseen) {
      this.unseen.add(node);
      return token;
    }
    let done = this.delayed(token, node.range);
    const [start, end] = [token.earliest, done.earliest];
    if (end > start) done = { ...done, cause: { node, part: 'duration', start, end, previous: token.cause } };
    if (!this.watched.has(node.id)) return done;
    const { past } = this.record(node.id, 'start', isEvent(node) ? done : token);
    return this.record(node.id, 'end', { ...done, past });
  }

  /** Records the step that the instance stands for, and returns the token that leaves it. */
  private passWithEvent(node: FlowNode, { kind, inputs }: Transition, instance: Instance, ready: Token): Token {
    const { start, end } = instance;
    const isRepeat = kind === 'repeat';
    const isBeside = isRepeat && node.repetition!.kind === 'parallel';
    if (start < ready.earliest && !isBeside) this.overlaps = true;
    const repeatsFrom = isBeside ? this.starts.get(node)!.earliest : isRepeat ? ready.earliest : undefined;
    const flow = inputs[0].arc?.flow;
    this.steps.push({ node, instance, flow: flow && this.waitedOn(flow, ready), ready, repeatsFrom });
    this.unseen.delete(node);

    const wait: PathSegment = {
      node,
      part: 'wait',
      start: Math.min(start, ready.earliest),
      end: start,
      previous: ready.cause,
    };
    const work: PathSegment = { node, part: 'duration', start, end: end ?? start, previous: wait };
    // An event has no start apart from the moment at which it occurs.
    let started = isEvent(node) ? tokenAt(work.end, work, ready.past) : tokenAt(start, wait, ready.past);
    if (end !== undefined || !isEvent(node)) started = this.record(node.id, 'start', started, isRepeat);
    // Where the log has only the end of an activity, its boundary timers count from when it became ready.
    if (!isRepeat) this.starts.set(node, instance.hasOneTime ? { ...ready, past: started.past } : started);
    if (end === undefined) {
      if (!instance.isAborted) this.unfinished.add(node);
      return { ...started, latest: Infinity, isPending: !instance.isAborted };
    }
    const ended = this.record(node.id, 'end', tokenAt(end, work, started.past), isRepeat);
    return isBeside || this.isPostponed ? later(ready, ended) : ended;
  }
}
