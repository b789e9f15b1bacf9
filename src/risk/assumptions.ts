/** What an estimate has to assume where the model gives no number. */
import { diagnostic } from '../bpmn/codes.js';
import type { Diagnostic } from '../bpmn/diagnostic.js';
import { percent } from '../bpmn/time/share.js';
import type { Catalog } from '../check/words/catalog.js';
import { capitalized, plainText, say } from '../check/words/sentence.js';
import { timedWaitsIn } from './agent/rules.js';
import type { LimitEstimate } from './findings.js';
import type { Simulator } from './runs/simulator.js';

/** One diagnostic for each kind of missing number, which names all the elements that lack it. */
export function assumptionsOfEstimate(simulators: Simulator[], catalog: Catalog): Diagnostic[] {
  const all = (elementsOf: (simulator: Simulator) => Iterable<string>): string[] => [
    ...new Set(simulators.flatMap((simulator) => [...elementsOf(simulator)])),
  ];
  const spread = all(({ environment }) => environment.durations.assumed);
  const choices = all(({ environment }) => environment.outcomes.assumed);
  const events = all(({ environment }) => environment.chanceEvents.assumed);
  const waits = all((simulator) => unmarkedWaitsIn(simulator, catalog));
  const named = (ids: string[]): ReturnType<Catalog['mentionAll']> => catalog.mentionAll(ids);
  return [
    diagnostic(
      'assumed-spread',
      plainText(
        say`The estimate takes every time in the range of ${named(spread)} to be equally likely. Give a typical time, or learn the times from a log.`,
      ),
      spread,
    ),
    diagnostic(
      'assumed-shares',
      plainText(
        say`The estimate takes the ways on from ${named(choices)} that have no share to be equally likely. Give their flows shares, or learn them from a log.`,
      ),
      choices,
    ),
    diagnostic(
      'assumed-shares',
      plainText(
        say`Nothing says how often ${named(events)} ${events.length > 1 ? 'come' : 'comes'} in time, so the estimate takes that to be as likely as each other outcome. Give the flow out of the event or the gateway a share.`,
      ),
      events,
    ),
    diagnostic(
      'wait-taken-as-yours',
      plainText(
        say`The estimate takes ${named(waits)} to be your choice, since nothing says who picks it. Say on the flow whether it is.`,
      ),
      waits,
    ),
  ].filter(({ elements }) => elements.length > 0);
}

function unmarkedWaitsIn({ network }: Simulator, catalog: Catalog): string[] {
  const ranges = timedWaitsIn(network).filter(({ constraint: { min, max = min } }) => max !== min);
  return ranges
    .map(({ constraint }) => constraint.element!)
    .filter((id) => (catalog.flow(id) ? !catalog.flow(id)!.control : catalog.kindOf(id) === 'gateway'));
}

/** Cases in which the agent keeps a limit from applying are not counted against it, so they are pointed out. */
export function avoidancesOf(estimates: LimitEstimate[], catalog: Catalog): Diagnostic[] {
  return estimates.flatMap(({ limit, avoided, runs }) => {
    if (!avoided) return [];
    const text = say`in ${percent(avoided / runs)} of the simulated cases your choices keep ${catalog.mentionLimit(limit)} from applying, and the estimate leaves those out. If it must apply to them, do not mark the gateway or event as your choice.`;
    return [diagnostic('limit-avoided', plainText(capitalized(text)), [limit])];
  });
}
