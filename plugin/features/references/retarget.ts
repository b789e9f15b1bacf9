/** Replaces the ids that a limit or a flow names. */
import { wordsOfWhen } from '../../../src/bpmn/read/when.js';
import type { Properties } from '../editing/editing.js';

/** The entries of a `when`: a flow's id, after `!` if the flow must not be taken. */
export function conditionsOf(when = ''): string[] {
  return wordsOfWhen(when);
}

/**
 * The limit with each id replaced by `follow(id)`, which gives nothing for an element that was removed. If one of its
 * ends was removed, the result is nothing. If a flow of its `when` was removed, only that condition is dropped and the
 * limit binds in more runs: removing the limit unnoticed could make a late model look on time.
 */
export function retargeted(limit: Properties, follow: (id: string) => string | undefined): Properties | undefined {
  const result = { ...limit };
  for (const end of ['from', 'to']) {
    const id = limit[end];
    if (id !== undefined && (result[end] = follow(id)) === undefined) return undefined;
  }
  if (limit.when) result.when = retargetedWhen(limit.when, follow) || undefined;
  return result;
}

/** A condition on a flow that was removed is dropped. If nothing changes, the text stays as it was written. */
export function retargetedWhen(when = '', follow: (id: string) => string | undefined): string {
  const conditions = conditionsOf(when);
  const kept = conditions.flatMap((condition) => {
    const flow = follow(condition.replace(/^!/, ''));
    return flow === undefined ? [] : condition.startsWith('!') ? `!${flow}` : flow;
  });
  return kept.join() === conditions.join() ? when : kept.join(' ');
}
