/** The flags of `ontime risk`. */
import type { Command } from 'commander';
import { maxRepeatsOption, textOrJsonOption } from './options.js';
import { moment, seconds, wholeNumber } from './values.js';

const EXAMPLES = `
Exit status: 0 if every target is reached or there is none, 1 if not or if the model cannot be played, 2 for a wrong call.

Examples:
  ontime risk stroke.bpmn
  ontime risk stroke.bpmn --runs 1000000 --seed 7 --format json`;

export function withRiskFlags(command: Command): Command {
  return command
    .addOption(textOrJsonOption())
    .option('--runs <count>', 'how many cases to play (default: enough for ±0.75 points)', wholeNumber(1, 1e9))
    .option('--seed <number>', 'the same seed gives the same cases', wholeNumber(0, 1e9), 1)
    .option('--start <moment>', 'with calendars, when every case starts, such as "Fri 14:00"', moment)
    .addOption(maxRepeatsOption('as it comes'))
    .option('--timeout <seconds>', 'time for the estimate', seconds, 60)
    .addHelpText('after', EXAMPLES);
}
