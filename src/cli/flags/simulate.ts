/** The flags of `ontime simulate`. */
import type { Command } from 'commander';
import { textOrJsonOption } from './options.js';
import { repeatable, seconds } from './values.js';
import { withQuestionFlags } from './check.js';

const EXAMPLES = `
What you leave open is as bad as it can be. Give an element again for each further round of a loop.
Exit status: 0 if the run meets every limit, 1 if not or if there is no run to show, 2 for a wrong call.

Examples:
  ontime simulate stroke.bpmn
  ontime simulate stroke.bpmn --outcome "Bleeding risk?=unclear" --duration "CT scan=12 min"
  ontime simulate network.json --outcome p=false --duration C=3`;

export function withSimulateFlags(command: Command): Command {
  return withQuestionFlags(
    command
      .option('--outcome <gateway=branch>', 'by id or name; several branches as A+B', repeatable)
      .option('--duration <task=time>', 'by id or name; a time, shortest, longest or never', repeatable)
      .addOption(textOrJsonOption())
      .option('--timeout <seconds>', 'time for the verdict, and for each step after it', seconds, 60),
  ).addHelpText('after', EXAMPLES);
}
