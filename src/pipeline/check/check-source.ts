/** From the contents of a file to its report. The code for BPMN and for networks each load only when a file needs it. */
import { Deadline } from '../../common/deadline.js';
import { prepareCheck } from '../../solver/method-selection/prepare.js';
import { configuredOptions } from '../load/configured.js';
import { networkTextOf } from '../load/network-text.js';
import type { CheckSourceOptions, ConfiguredFile, SourceFile, SourceText } from '../options.js';
import type { FileReport } from '../report/report.js';
import { failedWith, reportOf, type TimedFindings } from '../report/verdict-report.js';

/** Never rejects: whatever goes wrong is in the report. */
export async function checkSource(
  file: ConfiguredFile | SourceText,
  options: CheckSourceOptions = {},
): Promise<FileReport> {
  let deadline = new Deadline();
  try {
    const check = await loadCheckFor(file, configuredOptions(file, options));
    // The time counts from when the code is loaded, so that the first file of a run is timed like the others.
    deadline = new Deadline(options.timeout);
    const { findings, milliseconds } = await check(deadline);
    return reportOf(file.path, findings, milliseconds);
  } catch (error) {
    return reportOf(file.path, failedWith(error), deadline.millisecondsSpent);
  }
}

async function loadCheckFor(
  file: SourceFile | SourceText,
  options: CheckSourceOptions,
): Promise<(deadline: Deadline) => Promise<TimedFindings>> {
  await prepareCheck(options);
  const text = networkTextOf(file);
  if (text === undefined) {
    const { checkBpmn } = await import('./check-bpmn.js');
    return (deadline) => checkBpmn('text' in file ? file.text : file.bytes, options, deadline);
  }
  const { checkNetworkText } = await import('./check-network.js');
  return (deadline) => checkNetworkText(text, options, deadline);
}
