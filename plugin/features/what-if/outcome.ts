/** How the limits fare in one run. */
import type { CheckedModel } from '../../../src/explain/index.js';
import type { OpenLimit } from '../../../src/check/checked-model.js';
import { openIn, openLimitOf } from '../../../src/check/limits/open.js';
import { roundFigure } from '../../../src/check/words/moments.js';
import type { Timeline, TimelineLimit } from '../../../src/explain/simulation/findings.js';
import { roomIn } from '../../../src/explain/simulation/timeline.js';
import type { Emphasis, LimitMark } from '../../../src/explain/emphasis.js';

/** The limits that depend on untimed steps. `checked.open` has them only if the model is consistent. */
export function openLimitsOf({ units }: CheckedModel): OpenLimit[] {
  return units.flatMap(({ unit }) => openIn(unit).map(openLimitOf));
}

/** The limits that the run meets only if its untimed steps fit, each with those steps. */
export function openInRun({ limits }: Timeline): OpenLimit[] {
  const isMissed = (id: string): boolean => limits.some(({ element, met }) => element === id && !met);
  const open = limits.flatMap(({ element: limit, untimed }) =>
    untimed && !isMissed(limit) ? [{ limit, untimed }] : [],
  );
  return [...new Map(open.map((item) => [item.limit, item])).values()];
}

function missIn({ start }: Timeline, limit: TimelineLimit): number {
  const miss = Math.round(-roomIn(limit));
  return start === undefined ? miss : roundFigure(miss);
}

/** A limit that is missed in several rounds shows its greatest miss. */
export function emphasisOfRun({ units, avoided }: CheckedModel, timeline: Timeline, open: OpenLimit[]): Emphasis {
  const missOf = (limit: TimelineLimit): number => missIn(timeline, limit);
  const missed = timeline.limits.filter(({ met }) => !met).sort((a, b) => missOf(b) - missOf(a));
  const binds = (id: string): boolean => timeline.limits.some(({ element }) => element === id);
  return {
    tone: timeline.met ? 'run' : 'missed',
    path: timeline.path,
    blame: missed.map(({ element }) => element),
    limits: [
      ...missed.map((limit): LimitMark => ({ limit: limit.element, status: 'missed', miss: missOf(limit) })),
      ...open.map(({ limit }): LimitMark => ({ limit, status: 'open' })),
      ...avoided.filter(({ limit }) => !binds(limit)).map(({ limit }): LimitMark => ({ limit, status: 'avoided' })),
    ],
    held: units.flatMap(({ held }) => held.map(({ element }) => element)),
  };
}
