/** Figures as Markdown. */

/** `rows` are objects with the same keys, which head the columns. A column that no row fills is left out. */
export function printTable(rows) {
  const heads = Object.keys(rows[0] ?? {}).filter((head) => rows.some((row) => row[head] !== undefined));
  const cells = [heads, ...rows.map((row) => heads.map((head) => String(row[head] ?? '–').replaceAll('|', '\\|')))];
  const widths = heads.map((_, column) => Math.max(3, ...cells.map((line) => line[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log();
  for (const line of cells) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
}

export function time(milliseconds) {
  if (milliseconds === undefined) return undefined;
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(milliseconds < 10_000 ? 2 : 1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export const memory = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The value below which that share of the values lie. */
export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export function median(values) {
  if (values.length === 0) return undefined;
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
