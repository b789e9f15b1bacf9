/** `ontime check`: finds the files, has them checked here or by the workers of a queue, and writes the report. */
import { findFiles, type FoundFile } from '../../files/find.js';
import { REPORTERS, type Format } from '../../batch/reporters/formats.js';
import type { Reporter } from '../../batch/reporters/reporter.js';
import { checkAll } from '../../batch/run/check-all.js';
import type { TaskRunner, TaskOptions } from '../../batch/run/task.js';
import { Tally } from '../../batch/tally.js';
import { printable } from '../../common/printable.js';
import type { BaselineFlags, OpenedBaseline } from '../baseline.js';
import { interruption } from '../interruption.js';
import { Progress } from '../progress.js';
import { fileOutput, refuseToOverwrite, standardOutput, type Output } from '../report-output.js';
import { refuseWrongPaths, startRunner, type RunnerFlags } from '../runner.js';
import { UsageError } from '../usage-error.js';

export interface CheckFlags extends RunnerFlags, BaselineFlags {
  format: Format;
  quiet?: boolean;
  baseline?: string;
}

interface Destination {
  reporter: Reporter;
  output: Output;
}

export async function checkCommand(paths: string[], flags: CheckFlags): Promise<void> {
  await refuseWrongCall(paths, flags);
  const files = await filesToCheck(paths, flags);
  const opened =
    flags.baseline === undefined
      ? undefined
      : (await import('../baseline.js')).openBaseline(flags.baseline, paths, files, flags);
  const runner = await startRunner(files, flags);
  try {
    const status = await report(files, runner, flags, opened);
    process.exitCode = status;
    // A higher status is that of a run which was stopped.
    if (status <= 1) await warnOfConfigurations(paths, files, flags);
  } finally {
    await runner.close();
  }
}

/** Every configuration is read here, so that a mistake in one ends the run before it has begun. */
async function filesToCheck(paths: string[], flags: CheckFlags): Promise<FoundFile[]> {
  const found = await findFiles(paths, flags);
  const files = await flags.configurations.kept(paths, found, flags);
  return files.length > 0
    ? files
    : [{ path: paths[0], problem: 'The configuration leaves out every model and network here.' }];
}

/** A misspelt name may leave a limit unchecked, so with `--strict` an entry that matches nothing fails the run. */
async function warnOfConfigurations(
  paths: string[],
  files: FoundFile[],
  { configurations, strict }: CheckFlags,
): Promise<void> {
  const loaded = await configurations.loaded;
  if (loaded.length === 0) return;
  const { unmatchedEntries, unusedFlags } = await import('../configuration-warnings.js');
  const unmatched = await unmatchedEntries(configurations, files);
  const unread = loaded.flatMap(({ entries }) => entries.remarks);
  [...(await unusedFlags(configurations, paths)), ...unread, ...unmatched].forEach(remark);
  if (!strict || unmatched.length === 0) return;
  remark('With --strict, an entry that matches nothing fails the run.');
  process.exitCode = 1;
}

async function refuseWrongCall(paths: string[], { method, ...flags }: CheckFlags): Promise<void> {
  refuseWrongPaths(paths);
  if ((flags.updateBaseline || flags.pruneBaseline) && flags.baseline === undefined)
    throw new UsageError('Name the file to write, as in --baseline ontime-baseline.json.');
  if (method === undefined) return;
  const names = Object.keys((await import('../../solver/method-selection/methods-by-name.js')).methods);
  if (!names.includes(method)) throw new UsageError(`There is no method "${method}". Use one of ${names.join(', ')}.`);
}

/** Returns the exit status. A run that is stopped, or that loses its queue, still ends its report properly. */
async function report(
  files: FoundFile[],
  runner: TaskRunner,
  flags: CheckFlags,
  opened?: OpenedBaseline,
): Promise<number> {
  const destinations = await openDestinations(flags);
  const signal = interruption();
  const tally = new Tally(files.length, flags.strict ?? false);
  const progress = new Progress(files.length, process.stderr);

  async function write(piece: (reporter: Reporter) => string): Promise<void> {
    for (const { reporter, output } of destinations) {
      const text = piece(reporter);
      if (text && output === standardOutput && process.stdout.isTTY) progress.clear();
      if (text) await output.write(text);
    }
  }

  await write((reporter) => reporter.opening);
  try {
    const { configurations } = flags;
    const run = { runner, options: taskOptions(flags), configurations, signal, onChecked: () => progress.advance() };
    for await (const checked of checkAll(files, run)) {
      const baseline = opened?.baseline.judge(checked.report);
      tally.add(checked.report, baseline);
      await write((reporter) => reporter.file({ ...checked, baseline }));
    }
  } finally {
    progress.stop();
    tally.baseline = opened?.baseline.summary(tally.unchecked === 0);
    await write((reporter) => reporter.closing(tally));
    for (const { output } of destinations) output.finish();
  }
  for (const { reporter } of destinations) remark(reporter.remark?.());
  if (tally.unchecked > 0) {
    if (flags.format !== 'text' && flags.output === undefined) remark(tally.sentence());
    return signal.reason;
  }
  remark(await opened?.finish());
  return Number(flags.updateBaseline ? opened?.baseline.hasFaultOfTheRun : tally.failed > 0);
}

function remark(text: string | undefined): void {
  if (text) process.stderr.write(`ontime: ${printable(text)}\n`);
}

/** Only these travel with a task: the URL of the queue, for one, must not. */
function taskOptions(flags: CheckFlags): TaskOptions {
  const { decisions, reaction, maxRepeats, start, method, timeout, memory } = flags;
  const { explain, explainTimeout, strategy, scenarios, minimize, verify } = flags;
  const extras = { explain, explainTimeout, strategy, scenarios, minimize, verify };
  const measure = flags.baseline === undefined ? undefined : 'misses';
  return { decisions, reaction, maxRepeats, start, method, timeout, memory, measure, ...extras };
}

/** With the report in a file, standard output is free for the text, which is what a CI log wants. */
async function openDestinations(flags: CheckFlags): Promise<Destination[]> {
  const { format, output: path, strict = false, quiet = false } = flags;
  const open = async (name: Format, output: Output): Promise<Destination> => {
    const colour = output === standardOutput && process.stdout.isTTY && process.stdout.hasColors();
    const options = { strict, quiet, colour, hasBaseline: flags.baseline !== undefined };
    return { reporter: (await REPORTERS[name]()).reporter(options), output };
  };
  if (path === undefined) return [await open(format, standardOutput)];
  await refuseToOverwrite(path, flags.configurations);
  return [await open(format, fileOutput(path)), await open('text', standardOutput)];
}
