/** `ontime check`: finds the files, has them checked here or by the workers of a queue, and writes the report. */
import { findFiles, type FoundFile } from '../../files/find.js';
import { statIfPresent } from '../../files/stat.js';
import { REPORTERS, type Format } from '../../batch/reporters/formats.js';
import type { Reporter } from '../../batch/reporters/reporter.js';
import { checkAll } from '../../batch/run/check-all.js';
import { withFirstTry } from '../../batch/run/first-try.js';
import { localRunner, threadCountFor } from '../../batch/run/local-runner.js';
import type { TaskRunner, TaskOptions } from '../../batch/run/task.js';
import { Tally } from '../../batch/tally.js';
import { interruption } from '../interruption.js';
import { Progress } from '../progress.js';
import { explainMissingPackages, redisAddress } from '../queue.js';
import { fileOutput, standardOutput, type Output } from '../report-output.js';
import { UsageError } from '../usage-error.js';

export interface CheckFlags extends TaskOptions {
  format: Format;
  output?: string;
  quiet?: boolean;
  strict?: boolean;
  ignore: boolean;
  jobs?: number;
  queue?: string;
  queueWait: number;
}

interface Destination {
  reporter: Reporter;
  output: Output;
}

/** The default of `--jobs` with `--queue`. */
const FILES_IN_THE_QUEUE = 64;

export async function checkCommand(paths: string[], flags: CheckFlags): Promise<void> {
  await refuseWrongCall(paths, flags);
  const files = await findFiles(paths, flags);
  const runner = await startRunner(files, flags);
  try {
    process.exitCode = await report(files, runner, flags);
  } finally {
    await runner.close();
  }
}

async function refuseWrongCall(paths: string[], { method }: CheckFlags): Promise<void> {
  if (paths.some((path) => /^rediss?:/i.test(path))) throw new UsageError('Put --queue before the Redis URL.');
  if (paths.includes('')) throw new UsageError('One of the paths is empty.');
  if (method === undefined) return;
  const names = Object.keys((await import('../../solver/method-selection/methods-by-name.js')).methods);
  if (!names.includes(method)) throw new UsageError(`There is no method "${method}". Use one of ${names.join(', ')}.`);
}

async function startRunner(files: FoundFile[], { queue, queueWait, jobs, memory }: CheckFlags): Promise<TaskRunner> {
  if (queue === undefined) {
    const runner = localRunner(Math.min(jobs ?? threadCountFor(files), files.length), memory);
    return files.length === 1 ? withFirstTry(runner) : runner;
  }
  const address = redisAddress(queue);
  const { queueRunner } = await import('../../batch/queue/queue-runner.js').catch(explainMissingPackages);
  return queueRunner({ address, capacity: jobs ?? FILES_IN_THE_QUEUE, waitSeconds: queueWait });
}

/** Returns the exit status. A run that is stopped, or that loses its queue, still ends its report properly. */
async function report(files: FoundFile[], runner: TaskRunner, flags: CheckFlags): Promise<number> {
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
    const run = { runner, options: taskOptions(flags), signal, onChecked: () => progress.advance() };
    for await (const checked of checkAll(files, run)) {
      tally.add(checked.report);
      await write((reporter) => reporter.file(checked));
    }
  } finally {
    progress.stop();
    await write((reporter) => reporter.closing(tally));
    for (const { output } of destinations) output.finish();
  }
  if (tally.unchecked === 0) return Number(tally.failed > 0);
  if (flags.format !== 'text' && flags.output === undefined) process.stderr.write(`ontime: ${tally.sentence()}\n`);
  return signal.reason;
}

/** Only these travel with a task: the URL of the queue, for one, must not. */
function taskOptions(flags: CheckFlags): TaskOptions {
  const { decisions, reaction, maxRepeats, method, timeout, memory } = flags;
  const { explain, explainTimeout, strategy, scenarios, minimize, verify } = flags;
  const extras = { explain, explainTimeout, strategy, scenarios, minimize, verify };
  return { decisions, reaction, maxRepeats, method, timeout, memory, ...extras };
}

/** With the report in a file, standard output is free for the text, which is what a CI log wants. */
async function openDestinations(flags: CheckFlags): Promise<Destination[]> {
  const { format, output: path, strict = false, quiet = false } = flags;
  const open = async (name: Format, output: Output): Promise<Destination> => {
    const colour = output === standardOutput && process.stdout.isTTY && process.stdout.hasColors();
    return { reporter: (await REPORTERS[name]()).reporter({ strict, quiet, colour }), output };
  };
  if (path === undefined) return [await open(format, standardOutput)];
  await refuseToOverwrite(path);
  return [await open(format, fileOutput(path)), await open('text', standardOutput)];
}

/** `--output *.bpmn` is an easy slip, and would put the report in the place of the first model. */
async function refuseToOverwrite(path: string): Promise<void> {
  const { isCheckable } = await import('../../files/recognise.js');
  if (statIfPresent(path)?.isFile() && isCheckable(path, true))
    throw new UsageError(`The report would overwrite the model ${path}. Give --output another name.`);
}
