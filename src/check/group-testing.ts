/** Group testing: finds the few items that fail a test, with far fewer checks than one for each item. */
import { unlessUnfinished } from './solver-queries.js';

export interface NotAccepted<T> {
  /** The items that were refused one by one. */
  refused: T[];
  /** The items for which the budget did not suffice. */
  untried: T[];
}

/**
 * Offers the items to `accept` all at once. A group that is refused is split in two, and each part is offered in its
 * order. `firstPartSize` says where to split: by default, in the middle.
 */
export async function acceptInGroups<T>(
  items: T[],
  accept: (items: T[]) => Promise<boolean>,
  firstPartSize: (items: T[]) => number = ({ length }) => length >> 1,
): Promise<NotAccepted<T>> {
  const notAccepted: NotAccepted<T> = { refused: [], untried: [] };
  const groups = items.length > 0 ? [items] : [];
  for (let group = groups.pop(); group; group = groups.pop()) {
    const accepted = await unlessUnfinished(() => accept(group));
    if (accepted === undefined) notAccepted.untried.push(...group);
    else if (!accepted && group.length === 1) notAccepted.refused.push(group[0]);
    else if (!accepted) groups.push(group.slice(firstPartSize(group)), group.slice(0, firstPartSize(group)));
  }
  return notAccepted;
}
