/** The library's `explainModel`: a checked BPMN model that can be asked further questions. */
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { Guide } from '../explain/guide/advice.js';
import type {
  Cause,
  BudgetOptions,
  FollowOptions,
  LimitResults,
  Margins,
  Repairs,
  Rules,
  SafeStarts,
  Scenario,
  Sentence,
  Verdict,
} from '../explain/index.js';
import { Deadline } from '../common/deadline.js';
import type { Uncertainties } from '../explain/runs/scenario.js';
import type { Timeline } from '../explain/simulation/findings.js';
import type { Network } from '../network/network.js';
import type { CheckFileOptions } from '../pipeline/options.js';

export type ExplainOptions = Pick<
  CheckFileOptions,
  'decisions' | 'reaction' | 'maxRepeats' | 'start' | 'timeout' | 'memory' | 'cancelled' | 'findFile'
>;

/**
 * A BPMN model with its verdict. Each further finding is worked out when it is asked for, within its own budget. Those
 * findings speak of the limits without a target; `estimateRisk` tells of the others.
 */
export interface ExplainedModel {
  verdict: Verdict;
  summary: Sentence;
  diagnostics: Diagnostic[];
  /** One for each group of joined processes, in milliseconds. */
  networks: Network[];
  /** Nothing unless a limit without a target can be missed. */
  cause(options?: BudgetOptions): Promise<Cause | undefined>;
  limitResults(options?: BudgetOptions): Promise<LimitResults>;
  repairs(options?: BudgetOptions): Promise<Repairs>;
  margins(options?: BudgetOptions): Promise<Margins>;
  rules(options?: BudgetOptions): Promise<Rules>;
  /** Nothing unless the model has calendars and limits. */
  safeStarts(options?: BudgetOptions): Promise<SafeStarts | undefined>;
  uncertainties(): Uncertainties;
  simulate(scenario?: Partial<Scenario>, options?: BudgetOptions): Promise<Timeline>;
  /** Starts one run of the strategy of a consistent model. */
  follow(options?: FollowOptions): Promise<Guide>;
}

/** Checks BPMN XML, given as text or as the bytes of a file. */
export async function explainModel(xml: string | Uint8Array, options: ExplainOptions = {}): Promise<ExplainedModel> {
  const { judgementOf, openModel } = await import('../pipeline/load/open-model.js');
  const explain = await import('../explain/index.js');
  const deadline = new Deadline(options.timeout);
  const opened = await openModel(xml, options, deadline);
  const judgement = opened.checked.targets.length > 0 ? await judgementOf(opened, deadline) : undefined;
  const { checked } = judgement ?? opened;
  const { verdict, summary, diagnostics, units } = checked;
  const whole = (exact: Sentence): Sentence => judgement?.summaryWith(exact) ?? exact;
  return {
    verdict: judgement?.verdict ?? verdict,
    summary: whole(summary),
    diagnostics,
    networks: units.map(({ unit }) => unit.network),
    cause: async (budget) =>
      verdict === 'inconsistent' ? explain.findCause(checked, { ...budget, thorough: true }) : undefined,
    limitResults: (budget) =>
      explain.findLimitResults(checked, budget).then((found) => ({ ...found, summary: whole(found.summary) })),
    repairs: (budget) => explain.findRepairs(checked, budget),
    margins: (budget) => explain.findMargins(checked, budget),
    rules: (budget) => explain.findRules(checked, budget),
    safeStarts: (budget) => explain.findSafeStarts(checked, budget),
    uncertainties: () => explain.uncertaintiesOf(checked),
    simulate: (scenario, budget) => explain.simulate(checked, scenario, budget),
    follow: (run) => explain.startGuide(checked, run),
  };
}
