/** Completes a model's exact verdict with an estimate: for its limits with a target, and for how often a limit at risk is met. */
import { diagnostic } from '../bpmn/codes.js';
import type { Diagnostic } from '../bpmn/diagnostic.js';
import { formatShare } from '../bpmn/time/share.js';
import type { CheckedModel } from '../check/checked-model.js';
import type { Sentence, Verdict } from '../check/findings.js';
import { concluded, summarize } from '../check/summary.js';
import { capitalized, counted, plainText, say } from '../check/words/sentence.js';
import { estimateModel, type Estimate, type EstimateOptions } from './estimate.js';
import type { LimitEstimate } from './findings.js';
import { estimateInWords } from './words.js';

export interface Judgement {
  /** The verdict on all limits, with a target or without. */
  verdict: Verdict;
  /** The exact check, with all the diagnostics that `verdict` rests on. Its own verdict is unchanged. */
  checked: CheckedModel;
  /** Its diagnostics are those that `checked` lacks. */
  estimate: Estimate;
  /** The estimates of the limits with a target, the one with the least margin first. */
  targets: LimitEstimate[];
  /** Whether the estimate's rules reach the targets and keep the other limits, which is more than the exact rules do. */
  replacesRules: boolean;
  /** The sentence for `verdict`, given the best sentence so far for the exact verdict. */
  summaryWith(exact: Sentence): Sentence;
}

const BY_PLAY = {
  prompt: '',
  rules: ' in which you follow the rules given with it',
  strategy: ' in which you follow the strategy that the solver has found',
};

/** Estimates the model and judges its targets. The exact verdict must be `consistent` or `inconsistent`. */
export async function judgeTargets(
  exact: CheckedModel,
  options: Pick<EstimateOptions, 'timeout' | 'pause'>,
): Promise<Judgement> {
  const { stated, checker } = exact;
  const { diagnostics: read, maxRepeats, start, decisions } = exact.options;
  const found = await estimateModel(stated.model, checker, {
    ...options,
    diagnostics: read,
    findProcess: stated.findProcess,
    maxRepeats,
    start,
    decisions,
    checked: exact,
  });
  const targets = found.limits.filter(({ target }) => target).sort((a, b) => marginOf(a) - marginOf(b));
  const ofTargets = targets.flatMap((target) => diagnosticsOf(target, found));
  // Where every limit has a target, what the exact game would assume does not matter.
  const ofLimits = exact.limits.length > 0 ? exact.diagnostics : [];
  const diagnostics =
    exact.targets.length > 0 ? [...ofTargets, ...ofLimits, ...without(found.diagnostics, ofLimits)] : exact.diagnostics;
  const checked = { ...exact, diagnostics, summary: summarize({ ...exact, diagnostics }) };
  const verdict = verdictOf(checked, targets);
  const estimate = { ...found, diagnostics: without(found.diagnostics, diagnostics) };
  return {
    verdict,
    checked,
    estimate,
    targets,
    replacesRules: targets.length > 0 && found.play === 'rules' && verdict === 'consistent',
    summaryWith: (sentence) => withProviso(summaryOf({ verdict, checked, estimate, targets }, sentence), found),
  };
}

const marginOf = ({ met = 1, target, status }: LimitEstimate): number => met - target! - (status === 'missed' ? 1 : 0);

function without(diagnostics: Diagnostic[], known: Diagnostic[]): Diagnostic[] {
  const messages = new Set(known.map(({ message }) => message));
  return diagnostics.filter(({ message }) => !messages.has(message));
}

function diagnosticsOf(estimate: LimitEstimate, { play, atRiskOfOthers, complete, catalog }: Estimate): Diagnostic[] {
  const { limit, target, status, runs, applies } = estimate;
  if (runs === 0) return [];
  const subject = catalog.mentionLimit(limit);
  const on = (code: 'estimated' | 'target-undecided', text: Sentence): Diagnostic =>
    diagnostic(code, plainText(capitalized(text)), [limit]);
  const basis = `${applies.toLocaleString('en')} simulated cases${BY_PLAY[play]}`;
  const estimated = on(
    'estimated',
    say`${subject} has to hold in ${formatShare(target!)} of cases, so it is judged by an estimate from ${basis}. That is no guarantee.`,
  );
  if (status === 'unknown') {
    const cure = !complete
      ? 'The time ran out before more cases were played.'
      : applies === 0
        ? 'Check its ends, and the shares on the way to them.'
        : 'Leave a margin between the two.';
    return [on('target-undecided', say`${estimateInWords(estimate, catalog)}. ${cure}`), estimated];
  }
  if (status === 'missed' || !atRiskOfOthers.includes(limit)) return [estimated];
  const doubt = say`${subject} reaches its target by rules that are not known to keep the other limits in every case. Give those limits a target too, or take the choice out of the model.`;
  return [on('target-undecided', doubt), estimated];
}

const withProviso = (summary: Sentence, { startProviso }: Estimate): Sentence =>
  plainText(summary).includes(startProviso) ? summary : say`${summary}${startProviso}`;

function verdictOf({ verdict, diagnostics }: CheckedModel, targets: LimitEstimate[]): Verdict {
  if (diagnostics.some(({ severity }) => severity === 'error')) return 'invalid';
  if (verdict === 'inconsistent' || targets.some(({ status }) => status === 'missed')) return 'inconsistent';
  return diagnostics.some(({ blocking }) => blocking) ? 'unknown' : 'consistent';
}

function summaryOf(
  { verdict, checked, estimate: { catalog }, targets }: Omit<Judgement, 'replacesRules' | 'summaryWith'>,
  exact: Sentence,
): Sentence {
  const { diagnostics, limits } = checked;
  if (verdict === 'invalid' || verdict === 'unknown') return summarize({ ...checked, verdict });
  if (checked.verdict === 'inconsistent' || targets.length === 0) return exact;
  const [tightest, ...alike] = targets.filter(({ status }) => status === targets[0].status);
  const others = `${counted(alike.length, 'other target')} ${alike.length > 1 ? 'are' : 'is'} ${tightest.status} too`;
  const claim = say`${estimateInWords(tightest, catalog)}${alike.length > 0 ? `. By estimate, ${others}` : ''}`;
  if (verdict === 'inconsistent' || limits.length === 0) return concluded(claim, diagnostics);
  return say`${capitalized(claim)}. ${exact}`;
}
