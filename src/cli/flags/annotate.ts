/** The flags of `ontime annotate`. */
import type { Command } from 'commander';
import type { ConfigurationFlags } from './configuration.js';
import { choice } from './options.js';
import { repeatable } from './values.js';

export interface AnnotateFlags extends ConfigurationFlags {
  list?: boolean;
  format: 'text' | 'json' | 'csv';
  times?: string;
  agent?: string[];
  environment?: string[];
  sameAnswer?: string[];
  duration?: string[];
  limit?: string[];
  calendar?: string[];
  closed?: string[];
  useCalendar?: string[];
  typical?: string[];
  quantiles?: string[];
  share?: string[];
  target?: string[];
  name?: string;
  when?: string;
  dryRun?: boolean;
}

export function withAnnotateFlags(command: Command): Command {
  return command
    .option('--list', 'list the gateways and who chooses at each (the default)')
    .addOption(choice('-f, --format <format>', 'of the list; csv is the table of all times', ['text', 'json', 'csv']))
    .option('--times <file>', 'take times and limits from a CSV file, with rows such as "CT scan, 10 min, 25 min"')
    .option(
      '--agent <element>',
      'make a gateway or the wait on a flow yours; by id or name, with * for any text',
      repeatable,
    )
    .option('--environment <element>', 'state that it is never your choice', repeatable)
    .option('--same-answer <later=earlier>', 'let a gateway repeat the answer of another, or of "none"', repeatable)
    .option('--duration <element=time>', 'such as "CT scan=10 to 25 min", or "CT scan=none"', repeatable)
    .option('--limit <element=time>', 'such as "Stroke=4 h", or "Arrival->Thrombolysis=60 min"', repeatable)
    .option('--calendar <name=hours>', 'define or change one, such as "Lab=Mon-Fri 08:00-16:00"', repeatable)
    .option('--closed <calendar=dates>', 'its holidays, such as "Lab=2027-03-26 2027-03-29"', repeatable)
    .option('--use-calendar <element=calendar>', 'put it on a lane, a step or a limit: "Pathology=Lab"', repeatable)
    .option('--typical <element=time>', 'the most likely time within its range, such as "CT scan=15 min"', repeatable)
    .option('--quantiles <element=list>', 'such as "CT scan=50% 15 min; 90% 22 min"', repeatable)
    .option('--share <flow=percent>', 'how often a branch is taken, such as "Flow_yes=30%"', repeatable)
    .option('--target <limit=percent>', 'the share of cases that must meet it, such as "Stroke=85%"', repeatable)
    .option('--name <text>', 'the name of the limit FROM->TO')
    .option('--when <flows>', 'the flows that must be taken for the limit FROM->TO to bind; !id for one that must not')
    .option('-n, --dry-run', 'say what would change, and write nothing');
}
