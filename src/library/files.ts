/** The library's functions on whole files. */
import { checkFile as checkSource } from '../pipeline/check-file.js';
import type { CheckFileOptions, SourceFile } from '../pipeline/options.js';
import type { FileReport } from '../pipeline/report.js';
import { stoppedReport } from '../pipeline/verdict-report.js';

/** Checks a BPMN model or a network, on disk or given as bytes. Never rejects: whatever goes wrong is in the report. */
export async function checkFile(file: string | SourceFile, options?: CheckFileOptions): Promise<FileReport> {
  if (typeof file !== 'string') return checkSource(file, options);
  const { readBytes } = await import('../batch/files/read.js');
  const read = await readBytes(file);
  if ('problem' in read) return stoppedReport(file, 'unreadable-file', read.problem);
  return checkSource({ path: file, bytes: read.bytes }, options);
}

/** As `checkFile`, for BPMN XML or a network that is already text. */
export function checkText(text: string, options?: CheckFileOptions): Promise<FileReport> {
  return checkSource({ path: '', text }, options);
}
