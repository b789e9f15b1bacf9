/** The library's `estimateRisk`, which adds reading from disk to the pipeline. */
import type { RiskOptions, SourceFile, SourceText } from '../pipeline/options.js';
import type { RiskReport } from '../pipeline/report/report.js';
import { readSource } from './read-source.js';

/**
 * Estimates how often each limit of a BPMN model is met. A model that cannot be read or played gives a report without
 * limits, whose diagnostics say why. Rejects if the file cannot be opened, or with a `RangeError` for a wrong option.
 */
export async function estimateRisk(
  file: string | SourceFile | SourceText,
  options: RiskOptions = {},
): Promise<RiskReport> {
  for (const [name, least] of [
    ['runs', 1],
    ['seed', 0],
    ['maxRepeats', 0],
  ] as const) {
    const value = options[name] ?? least;
    if (!Number.isInteger(value) || value < least || value > 1e9)
      throw new RangeError(`The option ${name} is ${value}. Give a whole number from ${least} to 1,000,000,000.`);
  }
  const { riskOfSource } = await import('../pipeline/risk/risk-file.js');
  return riskOfSource(typeof file === 'string' ? await readSource(file) : file, options);
}
