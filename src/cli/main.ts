#!/usr/bin/env node
/** The `ontime` command. Each command imports its implementation only when it runs, which keeps start-up short. */
import { Command, CommanderError, Option } from 'commander';
import { RedisTrouble, withoutPasswords } from '../batch/queue/address.js';
import { DEFAULT_PORT } from '../common/default-port.js';
import { printable } from '../common/printable.js';
import { VERSION } from '../common/version.js';
import { ConfigurationError } from '../configuration/configuration-error.js';
import { withAnnotateFlags } from './flags/annotate.js';
import { maxRepeatsOption } from './flags/options.js';
import { moment, seconds, wholeNumber } from './flags/values.js';
import { withCheckFlags } from './flags/check.js';
import { withCompareFlags } from './flags/compare.js';
import { withConfigurationFlags } from './flags/configuration.js';
import { withAuditFlags, withLearnFlags } from './flags/logs.js';
import { withReportFlags } from './flags/report.js';
import { withRiskFlags } from './flags/risk.js';
import { withServeFlags } from './flags/serve.js';
import { withSimulateFlags } from './flags/simulate.js';
import { UsageError } from './usage-error.js';

const program = new Command('ontime')
  .description('Can every deadline of a BPMN process be met, whatever happens?')
  .version(VERSION, '-v, --version', 'print the version')
  .helpOption('-h, --help', 'show this help')
  .helpCommand('help [command]', 'show the help of a command')
  .configureOutput({
    outputError: (text, write) =>
      write(
        `ontime: ${printable(
          withoutPasswords(text)
            .replace(/^error: /, '')
            .trim(),
        )}\n`,
      ),
  })
  .exitOverride();

const CALLED = 'files, folders and globs with the processes that it calls';

// Commands. An action sets `process.exitCode`, and throws `UsageError` for a wrong call.

withCheckFlags(program.command('check'))
  .description('check BPMN models and temporal networks')
  .argument('<paths...>', 'files, folders and globs')
  .action(async (paths, flags) => (await import('./commands/check.js')).checkCommand(paths, flags));

withCompareFlags(program.command('compare'))
  .description('show which limits changed their result, and the slack that each won or lost')
  .argument('<before>', 'a git revision, or the JSON report of an earlier check')
  .argument('[paths...]', 'files, folders and globs (default: the working folder)')
  .action(async (before, paths, flags) => (await import('./commands/compare.js')).compareCommand(before, paths, flags));

withReportFlags(program.command('report'))
  .description('write a report on one pathway, as an HTML file to print or to hand on')
  .argument('<model>', 'a BPMN model')
  .argument('[called...]', CALLED)
  .action(async (model, called, flags) => (await import('./commands/report.js')).reportCommand(model, called, flags));

program
  .command('init')
  .description('write a first configuration, and a table with the names of the tasks that have no time')
  .argument('[folder]', 'the folder that holds the models (default: the working folder)')
  .action(async (folder) => (await import('./commands/init.js')).initCommand(folder));

withSimulateFlags(program.command('simulate'))
  .description('show the timeline of one run, for chosen or worst-case outcomes')
  .argument('<file>', 'a BPMN model or a network')
  .argument('[called...]', CALLED)
  .action(async (file, called, flags) => (await import('./commands/simulate.js')).simulateCommand(file, called, flags));

withAuditFlags(program.command('audit'))
  .description('count the cases of an event log that miss each limit, and find where their time went')
  .action(async (model, log, flags) => (await import('./commands/audit.js')).auditCommand(model, log, flags));

withLearnFlags(program.command('learn'))
  .description('write the times, shares of branches and loop bounds of an event log into a model')
  .action(async (model, log, flags) => (await import('./commands/learn.js')).learnCommand(model, log, flags));

withRiskFlags(program.command('risk'))
  .description('estimate how often each limit is met')
  .argument('<file>', 'a BPMN model')
  .argument('[called...]', CALLED)
  .action(async (file, called, flags) => (await import('./commands/risk.js')).riskCommand(file, called, flags));

withServeFlags(program.command('serve'))
  .description('start the modeler and the checker server')
  .argument('[path]', 'a model to open, or a folder of them; they are saved in place')
  .action(async (path, flags) => (await import('./commands/serve.js')).serveCommand(path, flags));

program
  .command('convert')
  .description('write a BPMN model or a network in a network format')
  .argument('<file>', 'a BPMN model or a network')
  .argument('[called...]', CALLED)
  .addOption(
    new Option('-t, --to <format>', 'the format to write')
      .choices(['json', 'graphml', 'cstnud', 'dot'])
      .makeOptionMandatory(),
  )
  .option('-o, --output <file>', 'write to this file instead of standard output')
  .addOption(maxRepeatsOption())
  .option('--start <moment>', 'write a network with calendars for a case that starts then', moment)
  .option('--timeout <seconds>', 'for each check that a conversion keeps the verdict', seconds, 20)
  .action(async (file, called, flags) => (await import('./commands/convert.js')).convertCommand(file, called, flags));

program
  .command('worker')
  .description('check the files that "ontime check --queue" sends')
  .requiredOption('--queue <url>', 'the Redis URL; its password may be in ONTIME_REDIS_PASSWORD')
  .option('-j, --jobs <count>', 'files at a time (default: one for each core)', wholeNumber(1, 1024))
  .action(async (flags) => (await import('./commands/worker.js')).workerCommand(flags));

program
  .command('camunda-plugin')
  .description('write the plugin for Camunda Desktop Modeler')
  .argument('[folder]', "where to write it (default: among the Modeler's plugins of this user)")
  .option('--server <url>', `where "ontime serve" listens (default: http://127.0.0.1:${DEFAULT_PORT})`)
  .addOption(maxRepeatsOption())
  .action(async (folder, flags) => (await import('./commands/camunda-plugin.js')).camundaPluginCommand(folder, flags));

withAnnotateFlags(program.command('annotate'))
  .description(
    'list the gateways of models, or set control, durations, limits and calendars; nothing else in a file changes',
  )
  .argument('<path...>', 'files, folders or globs')
  .action(async (paths, flags) => (await import('./commands/annotate.js')).annotateCommand(paths, flags));

/** For the commands that do not take just one model first, which of their arguments are the paths of models. */
const PATHS_OF_MODELS: Record<string, ((args: string[]) => string[]) | undefined> = {
  check: (args) => args,
  annotate: (args) => args,
  compare: (args) => args.slice(1),
};
const READ_NO_MODEL = ['init', 'worker', 'camunda-plugin'];

for (const command of program.commands)
  if (!READ_NO_MODEL.includes(command.name()))
    withConfigurationFlags(command, PATHS_OF_MODELS[command.name()] ?? ((args) => args.slice(0, 1)));

/** The status that a shell gives a process which SIGPIPE has ended. */
const SIGPIPE_STATUS = 141;

/** Prints the error as one line. The exit status is 2 for a wrong call and 1 for anything else. */
function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`ontime: ${printable(error instanceof RedisTrouble ? message : withoutPasswords(message))}\n`);
  if (process.env.ONTIME_DEBUG) console.error(error);
  process.exitCode = error instanceof UsageError || error instanceof ConfigurationError ? 2 : 1;
}

// A reader that leaves early, as `head` does, ends the command the way it ends any other: silently, with SIGPIPE's status.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(SIGPIPE_STATUS);
  fail(error);
  process.exit();
});
process.stderr.on('error', () => {});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

program.parseAsync().catch(fail);
