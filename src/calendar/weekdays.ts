/** The names of the days of the week, which are numbered from 0 for Monday. */

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const IN_GERMAN = ['Montag', 'Dienstag', 'Mittwoch', 'Donnerstag', 'Freitag', 'Samstag', 'Sonntag'];

/** The day whose English or German name begins with the word, which has at least two letters. */
export function readWeekday(word: string): number | undefined {
  const beginning = word.toLowerCase().replace(/\.$/, '');
  if (beginning.length < 2) return undefined;
  const index = [...WEEKDAYS, ...IN_GERMAN].findIndex((name) => name.toLowerCase().startsWith(beginning));
  return index < 0 ? undefined : index % WEEKDAYS.length;
}

export const shortWeekday = (day: number): string => WEEKDAYS[day].slice(0, 3);
