/**
 * A verdict takes a loop without a bound to repeat once. For an estimate that would leave out the slowest cases, so
 * such a loop is unrolled until hardly any run gets to its last round.
 */
import { diagnostic } from '../../bpmn/codes.js';
import { stopsCheck, type Diagnostic } from '../../bpmn/diagnostic.js';
import { percent } from '../../bpmn/time/share.js';
import type { Unit } from '../../bpmn/translation.js';
import { counted, plainText, say } from '../../check/words/sentence.js';
import type { Effort } from '../runs/effort.js';
import { PromptSimulator } from '../runs/prompt-simulator.js';
import { estimatedModelOf, type EstimatedModel, type StatedModel } from './estimated-model.js';

const TRIAL_RUNS = 2_000;
/** A loop is deep enough if no more than this share of the runs that get to it uses up its repeats. */
const NEGLIGIBLE = 0.002;
const GROWTH = 1.5;
const MAX_REPEATS = 50;
/** Loops are unrolled no further once the networks have this many time-points. */
const MAX_TIME_POINTS = 2_000;

/** The diagnostics name the loops that could not be unrolled far enough. */
export async function withDeepLoops(
  stated: StatedModel,
  effort: Effort,
): Promise<{ estimated: EstimatedModel; diagnostics: Diagnostic[] }> {
  let estimated = estimatedModelOf(stated, undefined);
  const unbounded = estimated.translation.diagnostics.filter(({ code }) => code === 'loop-bound');
  const flows = unbounded.map(({ elements }) => elements[0]).filter((id) => estimated.catalog.flow(id));
  let repeats = new Map(flows.map((flow) => [flow, 1]));
  for (;;) {
    const usedUp = await sharesThatUseUp(repeats, estimated, effort);
    const deeper = new Map([...repeats].map(([flow, n]) => [flow, usedUp.has(flow) ? Math.ceil(GROWTH * n) : n]));
    const size = estimated.translation.units.reduce((sum, { network }) => sum + network.timePoints.length, 0);
    const mayGrow = size < MAX_TIME_POINTS && Math.max(...deeper.values()) <= MAX_REPEATS && !effort.deadline.hasPassed;
    const next =
      usedUp.size > 0 && mayGrow
        ? estimatedModelOf(stated, undefined, new Map([...deeper].filter(([, n]) => n > 1)))
        : undefined;
    if (!next || next.translation.diagnostics.some(stopsCheck)) {
      // Loops that were never unrolled further still have the translation's own diagnostic.
      const isOwn = (flow: string): boolean => estimated.catalog.flow(flow)!.maxRepeats !== undefined;
      const cut = [...usedUp].filter(([flow]) => isOwn(flow));
      return { estimated, diagnostics: cut.map(([flow, share]) => cutShort(flow, share, estimated)) };
    }
    [estimated, repeats] = [next, deeper];
  }
}

/** For each flow, the share of the runs at its source that take it as often as they may, unless that is negligible. */
async function sharesThatUseUp(
  repeats: Map<string, number>,
  estimated: EstimatedModel,
  effort: Effort,
): Promise<Map<string, number>> {
  const { catalog } = estimated;
  const shares = new Map<string, number>();
  const holdsLoop = ({ passages }: Unit): boolean => passages.some(({ element }) => repeats.has(element));
  for (const unit of estimated.translation.units.filter(holdsLoop)) {
    const simulator = new PromptSimulator(unit, estimated, 0);
    const labelsOf = (flows: string[]): number[] =>
      unit.passages.filter(({ element }) => flows.includes(element)).map(({ label }) => simulator.network.label(label));
    const loops = [...repeats].map(([flow, bound]) => {
      const atSource = catalog.flowsOutOf(catalog.flow(flow)!.source).map(({ id }) => id);
      return { flow, bound, own: labelsOf([flow]), atSource: labelsOf(atSource), reached: 0, usedUp: 0 };
    });
    await effort.play(simulator, 0, TRIAL_RUNS, (run) => {
      for (const loop of loops) {
        if (run.holdsAny(loop.atSource)) loop.reached++;
        if (loop.own.filter((label) => run.holds(label)).length >= loop.bound) loop.usedUp++;
      }
    });
    for (const { flow, reached, usedUp } of loops)
      if (usedUp > NEGLIGIBLE * reached) shares.set(flow, usedUp / reached);
  }
  return shares;
}

function cutShort(id: string, share: number, { catalog }: EstimatedModel): Diagnostic {
  const { source, target, maxRepeats } = catalog.flow(id)!;
  const loop = say`the loop from ${catalog.mention(source)} to ${catalog.mention(target)}`;
  const text = say`The estimate follows ${loop} for ${counted(maxRepeats!, 'repeat')} only, and ${percent(share)} of the cases in it get that far. Set "Repeats at most" on that flow, or lower its share.`;
  return diagnostic('loop-bound', plainText(text), [id]);
}
