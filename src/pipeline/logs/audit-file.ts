/** Turns a BPMN file and a log into an audit. */
import { audit, type Audit } from '../../logs/audit/audit.js';
import type { AuditOptions, AuditReport } from '../../logs/audit/report.js';
import type { LogSource } from '../../logs/log.js';
import { readLogFor, Replay } from '../../logs/replay/replay.js';
import type { SourceFile } from '../options.js';
import { modelForLog } from './model-for-log.js';

export async function auditFile(file: SourceFile, source: LogSource, options: AuditOptions = {}): Promise<AuditReport> {
  return (await auditWithGaps(file, source, options)).report;
}

export async function auditWithGaps(file: SourceFile, source: LogSource, options: AuditOptions): Promise<Audit> {
  const model = await modelForLog(file);
  const log = await readLogFor(model, source, options);
  return audit(new Replay(model, log, options.match), options.nameCases);
}
