/** The flags of `ontime report`. */
import type { Command } from 'commander';
import { withBudgetFlags, withQuestionFlags } from './check.js';
import { withLogReadingFlags } from './logs.js';

const EXAMPLES = `
Exit status: 0 if the model is consistent, 1 if not or if a file cannot be used, 2 for a wrong call.
The report is written whatever the verdict.

Examples:
  ontime report stroke.bpmn --output stroke.html
  ontime report chest-pain.bpmn --log visits.csv --output chest-pain.html`;

/** `--start` is the start of a case here, so the flags for the columns of a log begin with this. */
export const COLUMN_PREFIX = 'log-';

export function withReportFlags(command: Command): Command {
  command
    .optionsGroup('Report:')
    .option('-o, --output <file>', 'write the report to a file, and the verdict to standard output')
    .option('--strict', 'also fail if the verdict rests on an assumption');
  withQuestionFlags(command).optionsGroup('Budgets:');
  withBudgetFlags(command, 'time for each of cause, repairs, slack, rules and estimate')
    .optionsGroup('An event log:')
    .option('--log <file>', 'add the figures of a log in CSV, XES or xlsx');
  return withLogReadingFlags(command, COLUMN_PREFIX).addHelpText('after', EXAMPLES);
}
