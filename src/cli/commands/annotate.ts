/** `ontime annotate`: lists the gateways of models, or sets control, durations, limits and calendars in them. */
import { findFiles } from '../../files/find.js';
import { changeFiles } from '../annotate/change.js';
import { filesAt } from '../annotate/files.js';
import { listGateways, printTable } from '../annotate/list.js';
import { requestsIn } from '../annotate/requests.js';
import type { TimesImport } from '../annotate/times-table.js';
import type { AnnotateFlags } from '../flags/annotate.js';
import { UsageError } from '../usage-error.js';

export async function annotateCommand(paths: string[], flags: AnnotateFlags): Promise<void> {
  const requests = requestsIn(flags);
  const { configurations } = flags;
  const found = await configurations.kept(paths, await findFiles(paths));
  const files = filesAt(found, paths);
  if (requests.length === 0 && flags.times === undefined)
    return flags.format === 'csv'
      ? printTable(files, found.length, configurations)
      : listGateways(files, flags.format, configurations);
  if (flags.list || flags.format !== 'text') throw new UsageError('--list and --format go without changes.');
  const times = flags.times === undefined ? undefined : await timesFrom(flags.times, found.length);
  return changeFiles(files, requests, times, Boolean(flags.dryRun));
}

async function timesFrom(table: string, count: number): Promise<TimesImport> {
  const { TimesImport } = await import('../annotate/times-table.js');
  return TimesImport.from(table, count > 1);
}
