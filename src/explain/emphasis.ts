/** What the findings on a model make stand out on its diagram, in the modeler and in the HTML report alike. */
import { elementsWith, stopsCheck, type Diagnostic } from '../bpmn/diagnostic.js';
import type { Cause, LimitResult, Verdict } from '../check/findings.js';
import { neverApplyingIn, type ShownStatus } from '../check/limits/statuses.js';

export type LimitMark = Pick<LimitResult, 'limit' | 'miss' | 'budget'> & { status: ShownStatus };

/** How a limit with a target fares in the estimate. */
export interface TargetMark {
  limit: string;
  target?: number;
  met?: number;
  status?: 'reached' | 'missed' | 'unknown';
}

export interface Emphasis {
  /** `missed`: a limit can be missed. `warning`: the model cannot be checked. `run`: a run that meets its limits. */
  tone: 'missed' | 'warning' | 'run';
  /** The nodes and flows of a run. */
  path: string[];
  /** The elements to blame, the limits that are missed among them. */
  blame: string[];
  /** What the label of each limit adds. A limit that is not listed keeps its plain label. */
  limits: LimitMark[];
  /** The steps that have to be held back. */
  held: string[];
  targets?: TargetMark[];
}

/** The fields of a file's report that a diagram shows. */
export interface DrawnFindings {
  verdict: Verdict;
  diagnostics: Diagnostic[];
  cause?: Pick<Cause, 'path' | 'blame'> & Partial<Pick<Cause, 'limit' | 'miss' | 'alsoMissed'>>;
  openLimits?: string[];
  limitResults?: LimitMark[];
  estimate?: { limits: TargetMark[] };
}

export const NO_EMPHASIS: Emphasis = { tone: 'missed', path: [], blame: [], limits: [], held: [] };

/**
 * The part of a report that the diagram of a model needs. Nothing if there is nothing to point at, as for a network, a
 * model without limits or a file that could not be read.
 */
export function findingsToDraw(report: DrawnFindings & { limits?: number }): DrawnFindings | undefined {
  const { verdict, cause, openLimits, limitResults } = report;
  const targets = targetMarksOf(report);
  const estimate = targets && { limits: targets };
  const withCodes = (...codes: string[]): Diagnostic[] => report.diagnostics.filter(({ code }) => codes.includes(code));
  if (cause) return { verdict, diagnostics: withCodes('never-applies'), cause, limitResults, estimate };
  if (verdict === 'consistent' ? report.limits : verdict === 'inconsistent' && estimate) {
    const provisos = withCodes('must-wait', 'limit-avoided', 'never-applies');
    return { verdict, diagnostics: provisos, openLimits, limitResults, estimate };
  }
  if (verdict !== 'invalid' && verdict !== 'unknown') return undefined;
  const diagnostics = report.diagnostics.filter((found) => stopsCheck(found) && found.elements.length > 0);
  return diagnostics.length > 0 ? { verdict, diagnostics } : undefined;
}

export function emphasisOf(findings: DrawnFindings): Emphasis {
  const { verdict, diagnostics, cause } = findings;
  if (verdict === 'invalid' || verdict === 'unknown')
    return {
      ...NO_EMPHASIS,
      tone: 'warning',
      blame: diagnostics.filter(stopsCheck).flatMap(({ elements }) => elements),
    };
  const [limits, held] = [limitMarksOf(findings), elementsWith('must-wait', diagnostics)];
  const targets = targetMarksOf(findings);
  return {
    tone: 'missed',
    path: cause?.path ?? [],
    blame: cause?.blame ?? [],
    limits,
    held,
    ...(targets && { targets }),
  };
}

/** Nothing if no limit has a target. */
function targetMarksOf({ estimate }: DrawnFindings): TargetMark[] | undefined {
  const targets = estimate?.limits.filter(({ target }) => target !== undefined) ?? [];
  return targets.length > 0
    ? targets.map(({ limit, target, met, status }) => ({ limit, target, met, status }))
    : undefined;
}

/**
 * The status of each limit. The verdict tells which limits are open or avoided, and a limit's own result replaces that.
 * A limit that the cause names is shown as missed or conflicting, whatever its own result says.
 */
function limitMarksOf({ diagnostics, cause, openLimits = [], limitResults = [] }: DrawnFindings): LimitMark[] {
  const marks = new Map<string, LimitMark>();
  for (const limit of openLimits) marks.set(limit, { limit, status: 'open' });
  for (const limit of elementsWith('limit-avoided', diagnostics)) marks.set(limit, { limit, status: 'avoided' });
  for (const { limit, status, miss, budget } of limitResults) {
    const isOnlyLimitAndMet = status === 'met' && limitResults.length === 1;
    if (isOnlyLimitAndMet) marks.delete(limit);
    else if (status !== 'unknown' || !marks.has(limit)) marks.set(limit, { limit, status, miss, budget });
  }
  for (const limit of neverApplyingIn(diagnostics)) marks.set(limit, { limit, status: 'never-applies' });
  for (const { limit, miss } of cause ? [cause, ...(cause.alsoMissed ?? [])] : []) {
    if (limit === undefined) continue;
    const known = marks.get(limit);
    const status = known?.status === 'conflicting' ? 'conflicting' : 'missed';
    marks.set(limit, { limit, status, miss: Math.max(miss ?? 0, known?.miss ?? 0) });
  }
  return [...marks.values()];
}
