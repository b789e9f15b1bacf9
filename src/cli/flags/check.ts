/** The flags of `ontime check`. */
import { Option, type Command } from 'commander';
import { REPORTERS } from '../../batch/reporters/formats.js';
import { DEFAULT_MEGABYTES } from '../../common/memory-watch.js';
import { choice, maxRepeatsOption } from './options.js';
import { moment, reaction, seconds, wholeNumber } from './values.js';

const EXAMPLES = `
Exit status: 0 if every file is consistent or a known failure, 1 if not, 2 for a wrong call.

Examples:
  ontime check stroke.bpmn --explain
  ontime check models --strict --format sarif --output ontime.sarif
  ontime check models --baseline ontime-baseline.json --update-baseline
  ontime check "wards/**/*.bpmn" --format html --output report.html`;

/** The flags that change what is asked of a model. */
export function withQuestionFlags(command: Command): Command {
  return command
    .optionsGroup('The question:')
    .addOption(choice('--decisions <when>', 'decide as the run unfolds, or all beforehand', ['online', 'offline']))
    .option('--reaction <reading>', 'how soon you can react: standard, instantaneous, or a time', reaction)
    .addOption(maxRepeatsOption())
    .option('--start <moment>', 'only a case that starts then, like "Fri 14:00" or 2027-03-26T14:00', moment);
}

export function withCheckFlags(command: Command): Command {
  command
    .optionsGroup('Report:')
    .addOption(choice('-f, --format <format>', 'the form of the report', Object.keys(REPORTERS)))
    .option('-o, --output <file>', 'write the report to a file, and text to standard output')
    .option('-q, --quiet', 'in text, list only the files that fail')
    .option('--strict', 'also fail if a verdict rests on an assumption')

    .optionsGroup('Known failures:')
    .option('--baseline <file>', 'fail only on what is new or worse than this file lists')
    .option('--update-baseline', 'write the present failures to that file')
    .addOption(
      new Option('--prune-baseline', 'take what is mended out of it, and add nothing').conflicts('updateBaseline'),
    );
  withQuestionFlags(command)
    .optionsGroup('More than the verdict:')
    .option('-e, --explain', 'add repairs, or guaranteed durations, slack and rules')
    .option('--strategy', 'add the strategy, and the schedule if there is just one')
    .option('--scenarios', 'list all consistent decision scenarios of a network')
    .option('--minimize', 'shrink each conflict until nothing can be dropped from it')
    .option('--verify', 'play each strategy against the constraints, with independent code')
    .option('--method <name>', 'use one solving method; a wrong name lists them');
  return withRunFlags(command, 'time for --explain, and for measuring the misses').addHelpText('after', EXAMPLES);
}

/** The flags that say what a file may cost. */
export function withBudgetFlags(command: Command, explainTimeout: string): Command {
  return command
    .option('--timeout <seconds>', 'time for the verdict', seconds, 60)
    .option('--explain-timeout <seconds>', explainTimeout, seconds, 10)
    .option('--memory <megabytes>', 'memory', wholeNumber(16, 2 ** 20), DEFAULT_MEGABYTES);
}

/** The flags that say what each file may cost, and where it is checked. */
export function withRunFlags(command: Command, explainTimeout: string): Command {
  return withBudgetFlags(command.optionsGroup('Budgets for each file:'), explainTimeout)
    .optionsGroup('Many files:')
    .option('--no-ignore', 'also check what .gitignore or the configuration leaves out')
    .option('-j, --jobs <count>', 'files at a time (default: one for each core; 64 with --queue)', wholeNumber(1, 1024))
    .option('--queue <url>', 'have the files checked by the workers at this Redis URL')
    .option('--queue-wait <seconds>', 'how long to wait for a worker', seconds, 10);
}
