/** A due date has no id in the file, so its limit is called after the element and the setting: `Review@dueDate`. */

export const dueDateId = (element: string, setting: string): string => `${element}@${setting}`;

/** The element that holds the due date with this id. Any other id is returned as it is. */
export const holderOf = (id: string): string => id.replace(/@(dueDate|DueDate|customSLADueDate|processDuration)$/, '');
