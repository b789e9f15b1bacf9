/** The library's `checkFile`, which adds reading from disk to the pipeline. */
import { checkSource } from '../pipeline/check/check-source.js';
import type { CheckFileOptions, SourceFile, SourceText } from '../pipeline/options.js';
import type { FileReport } from '../pipeline/report/report.js';
import { stoppedReport } from '../pipeline/report/verdict-report.js';

/** Checks a BPMN model or a network, on disk or given as bytes or text. Never rejects: whatever goes wrong is in the report. */
export async function checkFile(
  file: string | SourceFile | SourceText,
  options?: CheckFileOptions,
): Promise<FileReport> {
  if (typeof file !== 'string') return checkSource(file, options);
  const { readBytes } = await import('../files/read.js');
  const read = await readBytes(file);
  if ('problem' in read) return stoppedReport(file, 'unreadable-file', read.problem);
  return checkSource({ path: file, bytes: read.bytes }, options);
}
