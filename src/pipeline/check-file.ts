/** File → report. The code for BPMN and the code for networks each load only when a file needs it. */
import { diagnostic } from '../bpmn/codes.js';
import { Clock } from './clock.js';
import { networkTextOf } from './network-text.js';
import type { CheckFileOptions, SourceFile } from './options.js';
import type { FileReport } from './report.js';
import { stoppedBy, type Findings } from './verdict-report.js';

/** Never rejects: whatever goes wrong is in the report. */
export async function checkFile(file: SourceFile, options: CheckFileOptions = {}): Promise<FileReport> {
  let clock = new Clock();
  let findings: Findings;
  try {
    const text = networkTextOf(file);
    if (text === undefined) throw new Error('BPMN is not checked yet');
    const { checkNetworkText } = await import('./check-network.js');
    findings = await checkNetworkText(text, options, (clock = new Clock(options.timeout)));
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    findings = stoppedBy(diagnostic('internal-error', `The checker failed on this file: ${reason}`));
  }
  const { verdict, summary, ...rest } = findings;
  return { path: file.path, verdict, summary, milliseconds: clock.milliseconds, ...rest };
}
