/**
 * A due date has no id in the file, so its limit is called after the element and the setting: `Review@dueDate`. A limit
 * from the configuration is called after its two ends: `Scan@configured(Triage)`.
 */

export const dueDateId = (element: string, setting: string): string => `${element}@${setting}`;

/** `count` tells apart several limits between the same two elements. */
export const configuredLimitId = (from: string, to: string, count?: number): string =>
  `${to}@configured(${from})${count ?? ''}`;

/** The id with `change` made to each id of an element that it is put together from. */
export function withElementIds(id: string, change: (id: string) => string): string {
  const holder = holderOf(id);
  return change(holder) + id.slice(holder.length).replace(/(?<=\().*(?=\))/, change);
}

/** The element that holds the due date, or at which the configured limit ends. Any other id is returned as it is. */
export const holderOf = (id: string): string =>
  id.replace(/@(dueDate|DueDate|customSLADueDate|processDuration|configured\(.*\)\d*)$/, '');
