/** `ontime simulate`: the timeline of one run. */
import { NoRunError, ScenarioError } from '../../explain/runs/scenario-error.js';
import { simulateFile, type SimulateOptions } from '../../pipeline/simulate/simulate-file.js';
import { finderIn } from '../called-processes.js';
import type { ConfigurationFlags } from '../flags/configuration.js';
import { readConfigured } from '../read-file.js';
import { runAsText } from '../run-as-text.js';
import { asJson } from '../terminal.js';
import { UsageError } from '../usage-error.js';

interface Flags extends Omit<SimulateOptions, 'findFile'>, ConfigurationFlags {
  outcome?: string[];
  duration?: string[];
  format: 'text' | 'json';
}

export async function simulateCommand(path: string, called: string[], flags: Flags): Promise<void> {
  const { outcome: outcomes = [], duration: durations = [], format, ...options } = flags;
  const file = await readConfigured(path, options.configurations);
  const findFile = await finderIn(called, path, options.configurations);

  try {
    const run = await simulateFile(file, { outcomes, durations }, { ...options, findFile });
    process.stdout.write(format === 'json' ? asJson({ format: 'ontime-run/1', file: path, ...run }) : runAsText(run));
    process.exitCode = run.met ? 0 : 1;
  } catch (error) {
    if (error instanceof NoRunError) {
      const cure = error.cause === 'time' ? ' Raise --timeout.' : '';
      throw new Error(`${path}: ${error.message}${cure}`, { cause: error });
    }
    throw error instanceof ScenarioError ? new UsageError(error.message) : error;
  }
}
