/** The library's functions for event logs, which add reading from disk. What they need is loaded when they are called. */
import type { AuditOptions, AuditReport } from '../logs/audit/report.js';
import type { LearnOptions } from '../logs/learn/report.js';
import type { LogSource } from '../logs/log.js';
import type { LearntFile } from '../pipeline/logs/learn-file.js';
import type { SourceFile, SourceText } from '../pipeline/options.js';
import { readSource } from './read-source.js';

/**
 * Counts the cases of a log that miss each limit of a model. A text stands for a path. Rejects with `LogError` if the
 * log cannot be used, and with `Error` if the model cannot.
 */
export async function auditLog(
  model: string | SourceFile | SourceText,
  log: string | LogSource,
  options?: AuditOptions,
): Promise<AuditReport> {
  const { auditFile } = await import('../pipeline/logs/audit-file.js');
  return auditFile(await fileOf(model), await sourceOf(log), options);
}

/** Learns times, shares and loop bounds from a log. It writes nothing, and rejects as `auditLog` does. */
export async function learnFromLog(
  model: string | SourceFile | SourceText,
  log: string | LogSource,
  options?: LearnOptions,
): Promise<LearntFile> {
  const { learnFile } = await import('../pipeline/logs/learn-file.js');
  return learnFile(await fileOf(model), await sourceOf(log), options);
}

async function fileOf(model: string | SourceFile | SourceText): Promise<SourceFile> {
  if (typeof model === 'string') return readSource(model);
  return 'text' in model ? { path: model.path, bytes: new TextEncoder().encode(model.text) } : model;
}

async function sourceOf(log: string | LogSource): Promise<LogSource> {
  return typeof log === 'string' ? (await import('../files/open-log.js')).openLogFile(log) : log;
}
