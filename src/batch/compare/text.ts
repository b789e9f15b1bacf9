/** A comparison for the terminal. */
import { readable } from '../../common/printable.js';
import type { Changes, FileChange } from './changes.js';
import type { LimitChange } from './limit-changes.js';

export function asText({ base, files, sentence, notes }: Changes): string {
  const ending = [`Compared with ${base}. ${sentence}`, ...notes];
  const lines = [...files.flatMap(fileLines), ...(files.length > 0 ? [''] : []), ...ending];
  return lines.map((line) => `${readable(line)}\n`).join('');
}

function fileLines({ path, formerPath, verdict, summary, limits }: FileChange): string[] {
  const name = formerPath === undefined ? path : `${path} (was ${formerPath})`;
  return [
    verdict ? `${name}: ${verdict.before} → ${verdict.now}` : `${name}:`,
    ...(summary ? [`  ${summary}`] : []),
    ...limits.map(limitLine),
  ];
}

function limitLine({ label, before, now, slack, direction }: LimitChange): string {
  const change = slack ?? (direction === 'neither' ? 'changed' : direction);
  return `  ${change}: ${label}: ${before} → ${now}`;
}
