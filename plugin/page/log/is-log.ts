/** Tells a log from a model, without loading anything that reads logs. */

export const LOG_ENDINGS = ['.csv', '.tsv', '.txt', '.xes', '.xlsx', '.xls', '.gz', '.zip'];

const HEAD_BYTES = 4096;

/** By what it starts with, if that is XML, and else by its name. */
export async function isLog(file: File): Promise<boolean> {
  // A folder cannot be read. Opening it as a model says so.
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => '');
  const root = /<(?:\w+:)?(log|definitions)[\s>]/.exec(head)?.[1];
  return root ? root === 'log' : LOG_ENDINGS.some((ending) => file.name.toLowerCase().endsWith(ending));
}
