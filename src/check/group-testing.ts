/** Finding the few of many items that something cannot be done for, with few checks. */
import { unlessUnfinished } from './solver-queries.js';

export interface NotAccepted<T> {
  /** The items that were refused one by one. */
  refused: T[];
  /** The items for which the budget did not suffice. */
  untried: T[];
}

/** Offers the items to `accept` all at once, and failing that in two parts each time: by default, in halves. */
export async function acceptInGroups<T>(
  items: T[],
  accept: (items: T[]) => Promise<boolean>,
  firstPart: (items: T[]) => number = ({ length }) => length >> 1,
): Promise<NotAccepted<T>> {
  const notAccepted: NotAccepted<T> = { refused: [], untried: [] };
  const groups = items.length > 0 ? [items] : [];
  for (let group = groups.pop(); group; group = groups.pop()) {
    const accepted = await unlessUnfinished(() => accept(group));
    if (accepted === undefined) notAccepted.untried.push(...group);
    else if (!accepted && group.length === 1) notAccepted.refused.push(group[0]);
    else if (!accepted) groups.push(group.slice(firstPart(group)), group.slice(0, firstPart(group)));
  }
  return notAccepted;
}
