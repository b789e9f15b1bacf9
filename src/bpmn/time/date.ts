/** ISO 8601 dates in the text of a timer or a due date. */

const DATE = /(?<!\d)(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d))?)?/g;

export const startsLikeDate = (text: string): boolean => /^\d{4}-\d\d-\d\d/.test(text);

/** The first date in the text that no calendar has, such as 30 February or 25 o'clock. */
export function impossibleDateIn(text: string): string | undefined {
  for (const [written, ...parts] of text.matchAll(DATE)) {
    const [year, month, day, hour, minute, second] = parts.map((part) => Number(part ?? 0));
    const date = new Date(Date.UTC(year, month - 1, day));
    const isDay = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
    const isTime = hour === 24 ? minute + second === 0 : hour < 24 && minute < 60 && second <= 60;
    if (!isDay || !isTime) return written;
  }
  return undefined;
}
