/** A BPMN file, read with the files that it calls and checked on this thread. */
import type { ConfiguredSetting } from '../../bpmn/configured/model-configuration.js';
import type { Reading } from '../../bpmn/read/model-of.js';
import { readModel, type FileReading } from '../../bpmn/read/read-model.js';
import { checkModel, type CheckedModel } from '../../check/index.js';
import { localChecker } from '../../check/local-checker.js';
import { needsEstimate } from '../../check/limits/targets.js';
import type { Judgement } from '../../risk/index.js';
import { readCalledFiles } from './called-files.js';
import { withLines } from './lines.js';
import { Deadline } from '../../common/deadline.js';
import { MemoryWatch } from '../../common/memory-watch.js';
import type { CheckSourceOptions } from '../options.js';

export interface OpenedModel {
  checked: CheckedModel;
  lineOf: FileReading['lineOf'];
  timeSources: FileReading['timeSources'];
  /** What it and the files that it calls have from a configuration. */
  settings: ConfiguredSetting[];
}

export async function openModel(
  source: string | Uint8Array | Reading,
  options: CheckSourceOptions,
  deadline = new Deadline(options.timeout),
): Promise<OpenedModel> {
  const { decisions, reaction, method, maxRepeats, start, memory, cancelled, timeout } = options;
  const watch = new MemoryWatch(memory);
  const isRead = typeof source !== 'string' && 'model' in source;
  const reading = isRead
    ? { ...source, lineOf: () => undefined }
    : await readModel(source, options.configuration, watch);
  const { model, diagnostics, lineOf, timeSources, configured } = reading;
  if (configured) options.onConfigured?.({ matched: configured.matched, names: configured.names });
  const called = await readCalledFiles(reading, options.findFile, watch);
  const checked = await checkModel(model, localChecker({ memory, cancelled }), {
    decisions,
    reaction,
    method,
    maxRepeats,
    start,
    timeout,
    since: deadline.start,
    findProcess: called.findProcess,
    diagnostics: [...diagnostics, ...called.diagnostics],
    strategy: Boolean(options.strategy || options.verify),
    conflict: options.minimize ? 'minimal' : true,
  });
  const settings = [...(configured?.settings ?? []), ...called.settings];
  return {
    checked: { ...checked, diagnostics: withLines(checked.diagnostics, lineOf) },
    lineOf,
    timeSources,
    settings,
  };
}

/** An estimate that only tells how often a limit at risk is met gets no more time than this. */
const SECONDS_FOR_HOW_OFTEN = 2;
/** One for targets gets this share of the time that is left, so that its report is still made in time. */
const SHARE_FOR_TARGETS = 0.8;

/** The estimate that goes with the verdict, if there is one. Its code loads only then. */
export async function judgementOf(
  { checked, lineOf }: OpenedModel,
  deadline: Deadline,
): Promise<Judgement | undefined> {
  if (!needsEstimate(checked)) return undefined;
  const { judgeTargets } = await import('../../risk/index.js');
  const left = deadline.secondsLeft;
  const timeout = checked.targets.length > 0 ? SHARE_FOR_TARGETS * left : Math.min(SECONDS_FOR_HOW_OFTEN, left / 2);
  const judgement = await judgeTargets(checked, { timeout });
  const diagnostics = withLines(judgement.checked.diagnostics, lineOf);
  return { ...judgement, checked: { ...judgement.checked, diagnostics } };
}
