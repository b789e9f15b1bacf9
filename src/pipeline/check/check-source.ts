/** File → report. The code for BPMN and the code for networks each load only when a file needs it. */
import { prepareCheck } from '../../solver/method-selection/prepare.js';
import { Clock } from '../clock.js';
import { networkTextOf } from '../load/network-text.js';
import type { CheckFileOptions, SourceFile, SourceText } from '../options.js';
import type { FileReport } from '../report/report.js';
import { failedWith, reportOf, type FileFindings } from '../report/verdict-report.js';

/** Never rejects: whatever goes wrong is in the report. */
export async function checkSource(file: SourceFile | SourceText, options: CheckFileOptions = {}): Promise<FileReport> {
  let clock = new Clock();
  let findings: FileFindings;
  try {
    await prepareCheck(options);
    const text = networkTextOf(file);
    // The clock starts once the code is loaded, so that the first file of a run is timed like the others.
    if (text === undefined) {
      const { checkBpmn } = await import('./check-bpmn.js');
      findings = await checkBpmn(
        'text' in file ? file.text : file.bytes,
        options,
        (clock = new Clock(options.timeout)),
      );
    } else {
      const { checkNetworkText } = await import('./check-network.js');
      findings = await checkNetworkText(text, options, (clock = new Clock(options.timeout)));
    }
  } catch (error) {
    findings = failedWith(error);
  }
  return reportOf(file.path, findings, clock.milliseconds);
}
