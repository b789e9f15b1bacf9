/** A comparison as one table of GitHub's Markdown, short enough for a comment on a pull request. */
import { counted } from '../../check/words/sentence.js';
import { withIsolatedNames } from '../../common/isolated.js';
import { printable } from '../../common/printable.js';
import type { Changes, FileChange } from './changes.js';
import type { Direction } from './limit-changes.js';

/** A comment on GitHub may have 65,536 characters. The rest is for the lines around the table, and for the user's own. */
const MAX_TABLE_BYTES = 60_000;
const MAX_CELL_LENGTH = 300;
/** So that one large model does not crowd out the others. */
const MAX_LIMITS_OF_A_FILE = 20;

const HEAD = '| File | Limit | Before | Now | Slack |\n|---|---|---|---|---|\n';

export function asMarkdown({ base, files, sentence, notes }: Changes): string {
  const shown: string[] = [];
  let bytes = 0;
  for (const file of files) {
    const rows = rowsOf(file);
    bytes += Buffer.byteLength(rows);
    if (bytes > MAX_TABLE_BYTES) break;
    shown.push(rows);
  }
  const leftOut = files.length - shown.length;
  return [
    '### Deadlines\n',
    `Compared with ${code(base)}. ${sentence}\n`,
    ...(shown.length > 0 ? [HEAD + shown.join('')] : []),
    ...(leftOut > 0 ? [`The table leaves out the last ${counted(leftOut, 'file')}. The text format lists all.\n`] : []),
    ...notes.map((note) => `${note}\n`),
  ].join('\n');
}

function rowsOf({ path, formerPath, verdict, summary, limits, direction }: FileChange): string {
  const name = formerPath === undefined ? cell(path) : `${cell(path)}, was ${cell(formerPath)}`;
  const rows = limits
    .slice(0, MAX_LIMITS_OF_A_FILE)
    .map(({ label, before, now, slack, direction }) =>
      slack
        ? [cell(label), before, now, stressed(slack, direction)]
        : [cell(label), before, stressed(now, direction), ''],
    );
  if (limits.length > rows.length) rows.push([`and ${limits.length - rows.length} more`, '', '', '']);
  if (verdict) {
    const now = stressed(verdict.now, direction) + (summary ? `: ${cell(summary)}` : '');
    rows.unshift(['Verdict', verdict.before, now, '']);
  }
  return rows.map((cells, at) => `| ${[at === 0 ? name : '', ...cells].join(' | ')} |\n`).join('');
}

function stressed(words: string, direction: Direction): string {
  return direction === 'worse' ? `**${words}**` : words;
}

/** Renderers disagree on a backslash before an escaped bar, so a zero-width space parts the two. */
function cell(text: string): string {
  return code(text).replaceAll('\\|', '\\\u200b|').replaceAll('|', '\\|');
}

/** Backslashes would stop Markdown, but only a code span also stops mentions, links to issues, emoji and formulas. */
function code(text: string): string {
  const characters = [...printable(text)];
  const half = MAX_CELL_LENGTH / 2;
  if (characters.length > MAX_CELL_LENGTH) characters.splice(half, characters.length - 2 * half, '…');
  const line = withIsolatedNames(characters.join(''));
  const fence = '`'.repeat(1 + Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length)));
  const space = /^[` ]|[` ]$|^$/.test(line) ? ' ' : '';
  return fence + space + line + space + fence;
}
