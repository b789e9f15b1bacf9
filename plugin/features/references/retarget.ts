import type { Properties } from '../editing/editing.js';

/** The entries of a limit's `when`: a flow's id, after `!` if the flow must not be taken. */
export function conditionsOf(when = ''): string[] {
  return when.split(/\s+/).filter(Boolean);
}

/**
 * A limit with each id that it names put through `follow`. Without one of its ends it is gone. Without a flow of its
 * `when` it stays and binds in more runs, since a limit that vanished unseen could turn the verdict green.
 */
export function retargeted(limit: Properties, follow: (id: string) => string | undefined): Properties | undefined {
  const result = { ...limit };
  for (const end of ['from', 'to']) {
    const id = limit[end];
    if (id !== undefined && (result[end] = follow(id)) === undefined) return undefined;
  }
  const conditions = conditionsOf(limit.when);
  const kept = conditions.flatMap((condition) => {
    const flow = follow(condition.replace(/^!/, ''));
    return flow === undefined ? [] : condition.startsWith('!') ? `!${flow}` : flow;
  });
  if (kept.join() !== conditions.join()) result.when = kept.join(' ') || undefined;
  return result;
}
