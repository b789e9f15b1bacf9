/** `ontime audit`: how many cases of a log miss each limit. */
import { auditFile } from '../../pipeline/logs/audit-file.js';
import { auditAsText } from '../logs/as-text.js';
import { withLog, type LogFlags } from '../logs/with-log.js';
import { asJson } from '../terminal.js';

export async function auditCommand(
  model: string,
  log: string,
  flags: LogFlags & { nameCases?: boolean },
): Promise<void> {
  const { format, nameCases } = flags;
  const report = await withLog(model, log, flags, (file, source, options) =>
    auditFile(file, source, { ...options, nameCases }),
  );
  process.stdout.write(format === 'json' ? asJson(report) : auditAsText(report));
  process.exitCode = report.passed ? 0 : 1;
}
