/** What the commands that read a log share: opening the two files, the progress bar, and the flag that cures an error. */
import { openLogFile } from '../../files/open-log.js';
import { LogError } from '../../logs/log-error.js';
import type { LogColumns, LogOptions, LogSource } from '../../logs/log.js';
import type { ConfiguredFile } from '../../pipeline/options.js';
import type { ConfigurationFlags } from '../flags/configuration.js';
import { Progress } from '../progress.js';
import { readConfigured } from '../read-file.js';

export interface LogFlags extends LogColumns, ConfigurationFlags, Omit<LogOptions, 'columns' | 'onProgress'> {
  format: 'text' | 'json';
}

const CURES: Record<NonNullable<LogError['option']>, string> = {
  columns: 'Name the columns with --case, --activity, and --start and --end or --time and --lifecycle.',
  dates: 'Say which is meant with --dates day-first or --dates month-first.',
  timeZone: 'Give the zone of the log with --time-zone.',
  encoding: 'The flag is --encoding.',
  sheet: 'Name one with --sheet.',
  match: 'Check that they belong together, and pair the names with --match "ACTIVITY=ELEMENT" or ontime:activity.',
};

export async function withLog<Result>(
  modelPath: string,
  logPath: string,
  flags: Omit<LogFlags, 'format'> & { columnPrefix?: string },
  work: (file: ConfiguredFile, log: LogSource, options: LogOptions) => Promise<Result>,
): Promise<Result> {
  const file = await readConfigured(modelPath, flags.configurations);
  const { activity, start, end, time, dates, timeZone, encoding, sheet, match } = flags;
  const lifecycle = flags.lifecycle === 'none' ? '' : flags.lifecycle;
  const columns = { case: flags.case, activity, start, end, time, lifecycle };
  const log = openLogFile(logPath);
  const progress = log.size ? new Progress(100, process.stderr, (done) => `${done}% of the log`) : undefined;
  const onProgress = (share: number): void => progress?.advanceTo(Math.floor(100 * share));
  try {
    const options = { columns, dates, timeZone, encoding, sheet, match, onProgress };
    return await work(file, log, options);
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
    const cure = error.option ? ` ${CURES[error.option]}` : '';
    const worded = error.option === 'columns' ? cure.replaceAll('--', `--${flags.columnPrefix ?? ''}`) : cure;
    throw new Error(`${logPath}: ${error.message}${worded}`, { cause: error });
  } finally {
    progress?.stop();
  }
}
