/**
 * One random run of the token game, in milliseconds, by someone who follows the guide. They act at any time inside each
 * advised window and report what ends. Gateways, joins and sub-processes that the advice does not name pass at once.
 */
import { ScenarioError } from '../../../src/explain/runs/scenario-error.ts';
import { plainText } from '../../../src/check/words/sentence.ts';
import { gameOf } from './token-game.js';
import { isTimer } from './token-graph.js';

/** The guide's calls cannot tell the run apart from another, so it says nothing of the guide. */
export class AmbiguousRun extends Error {}

/** What goes wrong, or nothing. The limits have their pairings, and the environment moves at multiples of `step`. */
export function failureOfGuide(model, guide, random, step) {
  return new GuidedRun(model, guide, random, step).failure();
}

class GuidedRun {
  /** What was done, for the message of a failure. */
  history = [];
  /** The nodes that passed without advice. */
  passed = [];
  /** When a timer last fired. A report in the same instant would be taken to come before it. */
  firedAt;

  constructor(model, guide, random, step) {
    Object.assign(this, gameOf(model), { guide, random, step });
    this.graph = this.moves.graph;
  }

  failure() {
    this.state = this.moves.first();
    this.ask();
    for (;;) {
      const [missed] = this.limits.missedIn(this.state);
      let failure = (missed || this.state.broken) && `${missed?.id ?? 'a deadline or a range'} is missed`;
      if (!failure && this.state.items.length === 0) return undefined;
      try {
        failure ||= this.goOn();
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw error;
        failure = `the guide refuses: ${error.message}`;
      }
      if (!failure) continue;
      const advice = this.advice ? plainText(this.advice.text) : 'none';
      return `${failure} at ${this.state.time}, after ${this.history.join(', ')}. Advice: ${advice}`;
    }
  }

  /** Takes the next advice, and picks a whole millisecond in its window. */
  ask() {
    const { pick, int } = this.random;
    this.advice = this.guide.next();
    this.actAt = Infinity;
    if (!this.advice || this.advice.action === 'wait') return;
    const earliest = Math.max(this.state.time, Math.ceil(this.advice.earliest));
    const latest = Math.min(Math.floor(this.advice.latest), earliest + 40 * this.step);
    if (latest < earliest && this.advice.latest >= this.state.time) throw new AmbiguousRun();
    this.actAt = pick([earliest, latest, int(earliest, latest)]);
  }

  /** Makes one move, or lets time pass. Gives a failure if neither is possible. */
  goOn() {
    const { state, advice, random } = this;
    const { environment, agent } = this.moves.from(state);
    const running = state.items.flatMap(({ node }) => node ?? []);
    const elements = agent.map(({ element }) => element);
    if ([running, elements].some((ids) => new Set(ids).size < ids.length)) throw new AmbiguousRun();

    const mayCome = ({ isDue }) => isDue || (this.firedAt !== state.time && random.chance(0.2));
    const news = random.shuffle(environment).find((move) => this.needsReport(move) && mayCome(move));
    const isAdvised = ({ kind, element }) =>
      element === advice?.element && (kind === 'end') === (advice.action === 'finish');
    const advised = this.actAt <= state.time && agent.find(isAdvised);
    const silent = environment.filter((move) => move.isDue && !this.needsReport(move));

    // Nobody tells the guide whether a timer came before or after something else in the same instant.
    const timer = silent.find(({ kind }) => kind === 'fire');
    const host = timer && this.graph.nodes.get(this.graph.nodes.get(timer.element).attachedTo);
    if (timer && (news ? host?.contents : advised || silent.length > 1)) throw new AmbiguousRun();
    if (news) return this.report(news);
    if (advised) return this.act(advised);
    if (silent.length > 0) {
      if (timer) {
        this.firedAt = state.time;
        this.passed.push(timer.element);
      }
      return this.make(silent[0]);
    }
    const unnamed = agent.find((move) => !isAdvised(move) && this.passesAtOnce(move));
    if (unnamed) {
      this.passed.push(unnamed.element);
      return this.make(unnamed);
    }
    if (this.actAt <= state.time) return this.actOnWhatPassed();
    if (!advice && agent.length > 0) return `there is no advice for ${elements}`;
    this.state = this.moves.later(state, Math.min(this.actAt - state.time, this.timeToNextChange()));
    return undefined;
  }

  hasFixedLength(id) {
    const { min = 0, max } = this.graph.flows.get(id)?.delay ?? this.graph.nodes.get(id).range;
    return min === max;
  }

  needsReport = ({ kind, element }) =>
    !this.hasFixedLength(element) && (kind !== 'fire' || !isTimer(this.graph.nodes.get(element)));

  passesAtOnce({ kind, element, make }) {
    if (kind === 'end') return this.hasFixedLength(element);
    if (['task', 'catch', 'throw', 'end'].includes(this.graph.nodes.get(element).kind)) return false;
    const { gateway, options } = make();
    return gateway !== element || options.length === 1;
  }

  /** Every stated time is a multiple of `step`, counted from the start of its item. */
  timeToNextChange() {
    return Math.min(...this.state.items.map(({ age }) => this.step - (age % this.step)));
  }

  /** Gives the flows that were taken, if the move was a choice. */
  take({ kind, element, make }, wanted) {
    let outcome = make();
    const { branches } = outcome;
    const isWanted = (flows) => flows.length === wanted.length && flows.every((flow) => wanted.includes(flow));
    const flows = branches && (wanted ? branches.find(isWanted) : this.random.pick(branches));
    if (flows) outcome = outcome.options[branches.indexOf(flows)];
    this.history.push(`${this.state.time} ${kind} ${element}${flows ? ` (${flows})` : ''}`);
    this.state = outcome;
    return flows;
  }

  make(move) {
    this.take(move);
  }

  report(move) {
    this.take(move);
    this.guide.ended(move.element, this.state.time);
    this.ask();
  }

  act(move) {
    const { action, branches, earliest, latest } = this.advice;
    const flows = this.take(move, action === 'choose' ? branches : undefined);
    this.history.push(`${this.history.pop()} [${earliest} to ${latest}]`);
    this.guide.act(this.state.time, flows);
    this.ask();
  }

  /** The advice names something that has passed already. The limits will tell whether that did harm. */
  actOnWhatPassed() {
    const { action, element, branches } = this.advice;
    if (!this.passed.includes(element)) return `the advice to ${action} ${element} cannot be carried out`;
    this.passed.splice(this.passed.indexOf(element), 1);
    this.history.push(`${this.state.time} late advice for ${element}`);
    this.guide.act(this.state.time, branches);
    this.ask();
    return undefined;
  }
}
