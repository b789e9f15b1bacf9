/** Estimates in words. Each sentence says that it is an estimate, and none says "always", "never", 0% or 100%. */
import { formatShare, percent } from '../bpmn/time/share.js';
import { STOP } from '../bpmn/translation.js';
import type { Sentence } from '../check/findings.js';
import type { Catalog } from '../check/words/catalog.js';
import { capitalized, duration, say } from '../check/words/sentence.js';
import { isAgentsEvent, type BranchRule, type AgentRules } from './agent/rules.js';
import type { Contrast } from './factors.js';
import type { Interval, LimitEstimate, PlayedRule } from './findings.js';

/** `86.6% to 88.2%`, rounded outwards. */
function intervalInWords({ low, high }: Interval): string {
  const [from, to] = [Math.floor(low * 1000), Math.ceil(high * 1000)].map((tenths) => `${(tenths / 10).toFixed(1)}%`);
  return high > 0.999 ? `at least ${from}` : low < 0.001 ? `at most ${to}` : `${from} to ${to}`;
}

/** `an estimated 87% of cases`, `over 99% of simulated cases`. */
export function shareOfCases(share: number): string {
  return /^\d/.test(percent(share))
    ? `an estimated ${percent(share)} of cases`
    : `${percent(share)} of simulated cases`;
}

const AGAINST_TARGET = {
  reached: 'which reaches its target of',
  missed: 'which is below its target of',
  unknown: 'which is too close to tell from its target of',
};

type Numbers = Omit<LimitEstimate, 'text' | 'factors'>;

export const estimateAsSentence = (estimate: Numbers, catalog: Catalog): Sentence =>
  capitalized(say`${estimateInWords(estimate, catalog)}.`);

/** The claim about one limit, without a capital or a full stop. */
export function estimateInWords(estimate: Numbers, catalog: Catalog): Sentence {
  const { limit, runs, met, interval, target, status, untimed } = estimate;
  const subject = catalog.limitWithRange(limit);
  if (met === undefined)
    return runs === 0
      ? say`${subject} applies to no case`
      : say`${subject} applies to none of ${runs.toLocaleString('en')} simulated cases`;
  const caveat = untimed ? say`, not counting ${catalog.mentionAll(untimed)}` : '';
  const claim = say`${subject} is met in ${shareOfCases(met)} (${intervalInWords(interval!)})${caveat}`;
  return status ? say`${claim}, ${AGAINST_TARGET[status]} ${formatShare(target!)}` : claim;
}

export function factorInWords({ element, kind, metIfSo, metOtherwise }: Contrast, catalog: Catalog): Sentence {
  const condition =
    kind === 'branch'
      ? branchInWords(element, catalog)
      : say`${catalog.mention(element)} is in its ${kind === 'slow' ? 'slower' : 'quicker'} half`;
  return say`When ${condition}: met in ${percent(metIfSo)}, otherwise in ${percent(metOtherwise)}.`;
}

/** `"Bleeding risk?" is "unclear"`, `the timer on "Lab" comes`. */
function branchInWords(branch: string, catalog: Catalog): Sentence {
  const flow = catalog.flow(branch);
  if (flow) {
    const isAnswer = catalog.nameOf(flow.source) && catalog.nameOf(branch);
    return say`${catalog.mention(flow.source)} ${isAnswer ? 'is' : 'leads to'} ${catalog.branch(branch)}`;
  }
  if (branch.endsWith(STOP)) return say`${catalog.mention(branch.slice(0, -STOP.length))} stops early`;
  const verb = catalog.node(branch)?.repetition ? 'repeats' : catalog.kindOf(branch) === 'event' ? 'comes' : 'is done';
  return say`${catalog.mention(branch)} ${verb}`;
}

/** A range that takes its `min` needs no rule. */
export function rulesInWords({ branches, times }: AgentRules, catalog: Catalog): PlayedRule[] {
  const timed = [...times].filter(([id, time]) => isAgentsEvent(id, catalog) || time > (catalog.rangeOf(id).min ?? 0));
  return [
    ...[...branches].map(([element, rule]) => ({
      element,
      text: say`At ${catalog.mention(element)}, ${branchRuleInWords(rule, catalog)}.`,
    })),
    ...timed.map(([element, time]) => ({ element, text: capitalized(say`${timeInWords(element, time, catalog)}.`) })),
  ];
}

function branchRuleInWords({ branch, exception }: BranchRule, catalog: Catalog): Sentence {
  if (!exception) return say`take ${catalog.branch(branch)}`;
  const { kind, element } = exception.clue;
  const condition =
    kind === 'branch'
      ? branchInWords(element, catalog)
      : say`more than ${duration(exception.threshold)} of ${catalog.mentionLimit(element)} have passed`;
  return say`take ${catalog.branch(exception.branch)} if ${condition}, and otherwise ${catalog.branch(branch)}`;
}

function timeInWords(element: string, time: number, catalog: Catalog): Sentence {
  const subject = catalog.mention(element);
  if (!isAgentsEvent(element, catalog)) return say`take ${duration(time)} for ${subject}`;
  return time === Infinity ? say`do not set off ${subject}` : say`set off ${subject} after ${duration(time)}`;
}
