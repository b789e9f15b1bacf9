/** The flags of `ontime audit` and `ontime learn`. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { textOrJsonOption } from './options.js';

const AUDIT_EXAMPLES = `
Exit status: 0 if no case misses a limit, or few enough for its target; 1 if more do, or a file cannot be used;
2 for a wrong call.

Examples:
  ontime audit sepsis.bpmn sepsis.xes.gz
  ontime audit stroke.bpmn export.csv --case Encounter --time Charted --dates day-first`;

const LEARN_EXAMPLES = `
Examples:
  ontime learn chest-pain.bpmn visits.xlsx --dry-run
  ontime learn chest-pain.bpmn visits.xlsx --coverage 99%`;

function match(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, activity, element] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (!element) throw new InvalidArgumentError('Write it like "ED arrival=Arrival".');
  return { ...earlier, [activity.trim()]: element.trim() };
}

function percentage(text: string): number {
  const value = Number(/^(\d+(?:\.\d+)?) ?%$/.exec(text)?.[1]) / 100;
  if (value > 0 && value <= 1) return value;
  throw new InvalidArgumentError('Give a percentage above 0% and up to 100%, such as 95%.');
}

function withLogFlags(command: Command): Command {
  command
    .argument('<model>', 'a BPMN model')
    .argument('<log>', 'an event log in CSV, XES or xlsx, also gzipped')
    .addOption(textOrJsonOption());
  return withLogReadingFlags(command);
}

/** The flags that say how to read a log. Those for its columns begin with `prefix`. */
export function withLogReadingFlags(command: Command, prefix = ''): Command {
  const time = new Option(`--${prefix}time <column>`, 'the column of the one time of an event');
  const startAndEnd = ['start', 'end'].map((column) => new Option(`--${prefix}${column}`).attributeName());
  return command
    .option(`--${prefix}case <column>`, 'the column of the case, if it has no usual name')
    .option(`--${prefix}activity <column>`, 'the column of the activity')
    .option(`--${prefix}start <column>`, 'the column of the start')
    .option(`--${prefix}end <column>`, 'the column of the end')
    .addOption(time.conflicts(startAndEnd))
    .option(`--${prefix}lifecycle <column>`, 'the column that says "start" or "complete"; none to ignore it')
    .addOption(new Option('--dates <order>', 'how to read 06/04/2026').choices(['day-first', 'month-first']))
    .option('--time-zone <zone>', 'such as Europe/Berlin, for times without an offset and for calendars')
    .option('--encoding <name>', 'such as windows-1250 (default: UTF-8, or else Windows-1252)')
    .option('--sheet <name>', 'the sheet of a workbook (default: the first that holds a log)')
    .option('--match <activity=element>', 'the element, by id or name, that an activity of the log means', match);
}

export function withAuditFlags(command: Command): Command {
  return withLogFlags(command)
    .option('--name-cases', 'list the ids of the cases that miss each limit')
    .addHelpText('after', AUDIT_EXAMPLES);
}

export function withLearnFlags(command: Command): Command {
  return withLogFlags(command)
    .option('--coverage <percentage>', 'how many of its times each range holds (default: 95%)', percentage)
    .option('--overwrite', 'also replace what a person has set')
    .option('-n, --dry-run', 'say what would be learnt, and write nothing')
    .addHelpText('after', LEARN_EXAMPLES);
}
