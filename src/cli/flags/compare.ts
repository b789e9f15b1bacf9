/** The flags of `ontime compare`. */
import type { Command } from 'commander';
import { withQuestionFlags, withRunFlags } from './check.js';
import { choice } from './options.js';

const EXAMPLES = `
Exit status: 0 if the comparison was made, whatever it shows; 2 for a wrong call.

Examples:
  ontime compare HEAD
  ontime compare origin/main... models --format markdown --output comment.md
  ontime compare last-week.json models`;

export function withCompareFlags(command: Command): Command {
  command
    .optionsGroup('Report:')
    .addOption(choice('-f, --format <format>', 'the form of the comparison', ['text', 'markdown']))
    .option('-o, --output <file>', 'write the comparison to a file, and text to standard output');
  return withRunFlags(withQuestionFlags(command), 'time for measuring the slack').addHelpText('after', EXAMPLES);
}
