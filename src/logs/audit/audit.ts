/** Compares the cases of a log with the limits and the ranges of a model. */
import { hasContents } from '../../bpmn/change-model.js';
import type { Limit, Model, ModelElement, TimeRange } from '../../bpmn/model.js';
import { hasBound } from '../../bpmn/time/range.js';
import { Catalog } from '../../check/words/catalog.js';
import { elementsOf } from '../match.js';
import type { Replay } from '../replay/replay.js';
import { LimitTally } from './limit-tally.js';
import type { AuditReport, CaseFit } from './report.js';
import { StepTally, type Unbounded } from './step-tally.js';

export interface Audit {
  report: AuditReport;
  /** By the id of a limit, the time between its ends in each case in which it applies. */
  gaps: Map<string, number[]>;
  unbounded: Unbounded[];
}

const FIT_FIELDS = { fits: 'fitting', unfinished: 'unfinished', deviates: 'deviating' } as const;

/** Throws `LogError` if no activity of the log is in the model. */
export function audit(replay: Replay, nameCases = false): Audit {
  const { model, summary } = replay;
  const catalog = new Catalog(model);
  const tallies = limitsOf(model).map((limit) => new LimitTally(limit, replay, catalog));
  const steps = new StepTally(model, catalog);
  const fit: CaseFit = { fitting: 0, unfinished: 0, deviating: 0 };
  for (const replayed of replay.cases(new Set(tallies.flatMap(({ watched }) => watched)))) {
    fit[FIT_FIELDS[replayed.fit]]++;
    steps.add(replayed);
    for (const tally of tallies) tally.add(replayed);
  }
  const limits = tallies.map((tally) => tally.result(nameCases));
  const report: AuditReport = {
    format: 'ontime-audit/1',
    cases: fit.fitting + fit.unfinished + fit.deviating,
    fit,
    inside: steps.inside,
    passed: limits.every(({ passed }) => passed),
    limits,
    steps: steps.steps(),
    contradictions: steps.contradictions(),
    log: summary,
  };
  return {
    report,
    gaps: new Map(tallies.map(({ limit, gaps }) => [limit.id, gaps])),
    unbounded: [...steps.unbounded.values()],
  };
}

/** The limits of the model, also those on whole processes and sub-processes, as limits from their start to their end. */
function limitsOf(model: Model): Limit[] {
  const onScope = ({ id, target }: ModelElement & { target?: number }, range: TimeRange): Limit[] =>
    hasBound(range) ? [{ ...range, id, target, from: id, fromPoint: 'start', to: id, toPoint: 'end', when: [] }] : [];
  const scopes = elementsOf(model.processes).nodes.filter((node) => hasContents(node, { model }));
  return [
    ...model.limits,
    ...model.processes.flatMap((process) => onScope(process, process.limit)),
    ...scopes.flatMap((node) => onScope(node, node.range)),
  ];
}
