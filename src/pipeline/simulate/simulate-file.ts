/** One run of the model or the network in a file, with the sentences as plain text. */
import type { Sentence } from '../../check/findings.js';
import type { Timeline } from '../../explain/simulation/findings.js';
import { scenarioFrom, type ScenarioSettings } from '../../explain/simulation/named-scenario.js';
import { NoRunError } from '../../explain/runs/scenario-error.js';
import { plainText } from '../../check/words/sentence.js';
import { withStart } from '../../network/case-start.js';
import { NetworkError } from '../../network/network-error.js';
import { configuredOptions } from '../load/configured.js';
import { networkTextOf } from '../load/network-text.js';
import type { CheckFileOptions, ConfiguredFile } from '../options.js';
import { plainFinding } from '../report/plain-finding.js';
import type { NetworkRun } from './simulate-network.js';

export type SimulateOptions = Pick<
  CheckFileOptions,
  'decisions' | 'reaction' | 'timeout' | 'maxRepeats' | 'start' | 'findFile'
>;

type Worded<T> = { [Key in keyof T]: T[Key] extends Sentence ? string : T[Key] };

export interface ModelRun extends Omit<Worded<Timeline>, 'choices' | 'limits'> {
  choices: Worded<Timeline['choices'][number]>[];
  limits: Worded<Timeline['limits'][number]>[];
}

/** Rejects with a `NoRunError` if the file has no run to show, and with a `ScenarioError` for a wrong setting. */
export async function simulateFile(
  file: ConfiguredFile,
  settings: ScenarioSettings,
  given: SimulateOptions,
): Promise<ModelRun | NetworkRun> {
  const options = configuredOptions(file, given);
  const text = networkTextOf(file);
  if (text === undefined) return simulateModel(file.bytes, settings, options);
  const { readNetwork } = await import('../../formats/read.js');
  const { simulateNetwork } = await import('./simulate-network.js');
  try {
    return simulateNetwork(withStart(await readNetwork(text), options.start), settings, options);
  } catch (error) {
    throw error instanceof NetworkError ? new NoRunError(error.message) : error;
  }
}

async function simulateModel(
  bytes: Uint8Array,
  settings: ScenarioSettings,
  options: SimulateOptions,
): Promise<ModelRun> {
  const { openModel } = await import('../load/open-model.js');
  const { simulate, uncertaintiesOf } = await import('../../explain/index.js');
  const { checked } = await openModel(bytes, options);
  const playable = checked.verdict === 'consistent' || checked.verdict === 'inconsistent';
  const scenario = playable ? scenarioFrom(settings, uncertaintiesOf(checked)) : {};
  const timeline = await simulate(checked, scenario, { timeout: options.timeout });
  return {
    ...timeline,
    summary: plainText(timeline.summary),
    choices: timeline.choices.map((item) => ({ ...plainFinding(item), outcome: plainText(item.outcome) })),
    limits: timeline.limits.map(plainFinding),
  };
}
