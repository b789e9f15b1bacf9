/** Reports the joins at which a token can wait for ever, with one run that shows it. */
import { grouped } from '../../common/grouped.js';
import { STOP } from '../translation.js';
import { NEVER } from './draft/logic.js';
import type { Frame, Stuck } from './frame.js';
import { nameOf } from './notes.js';

const MAX_NAMED = 8;

export function reportDeadlocks({ draft, logic, trace, notes }: Frame, stuck: Stuck[]): void {
  // A join that waits behind another one, or for a loop beyond its bound, is not at fault.
  let explained = logic.anyOf(stuck.filter(({ cause }) => cause === 'loop'));
  for (const [join, tokens] of grouped(stuck, ({ cause }) => cause)) {
    const runs = logic.without(logic.anyOf(tokens), explained);
    if (typeof join !== 'object' || runs === NEVER) continue;
    explained = logic.or(explained, runs);

    // Where every run is stuck, only the runs of one token tell which way it came.
    const run = logic.example(draft.among(tokens, runs)[0].runs);
    const turns = trace.choices
      .filter(({ points }) => points.some(({ choice, mark }) => run.has(choice ?? -1) || run.has(mark ?? -1)))
      .map(({ element, by, branches }) => ({ element, by, taken: branches.filter((b) => logic.holds(b.runs, run)) }))
      .filter(({ taken }) => taken.length > 0)
      .slice(-MAX_NAMED);
    const words = turns.map(({ element, by, taken }) => {
      const names = taken.map((branch) => nameOf(branch.element)).join(' with ');
      const isStart = taken.every(({ element }) => 'kind' in element && element.kind === 'start');
      if (by !== 'race') return `${nameOf(element)} ${isStart ? 'starts at' : 'takes'} ${names}`;
      return taken.every((branch) => branch.element.id === element.id) ? `${names} ends by itself` : `${names} occurs`;
    });
    const when = words.length > 0 ? `When ${words.join(' and ')}, a token` : 'A token';
    const message = `${when} waits for ever at the join ${nameOf(join)}, since none comes over another of its flows. Make it an inclusive or an exclusive gateway, or lead every branch to it.`;
    const elements = turns.flatMap(({ element, taken }) => [element, ...taken.map((branch) => branch.element)]);
    notes.report('deadlock', message, join, ...new Set(elements.filter(({ id }) => !id.endsWith(STOP))));
  }
}
