/** `ontime report`: one pathway as an HTML file to print or to hand on. */
import { basename } from 'node:path';
import { inlineAsset, packedModel, scriptHash } from '../../batch/reporters/inline-assets.js';
import { findingsWithSeverities } from '../../check/severities.js';
import { plainText } from '../../check/words/sentence.js';
import { Deadline } from '../../common/deadline.js';
import { isSameFile } from '../../files/stat.js';
import { configuredOptions } from '../../pipeline/load/configured.js';
import { errorAt } from '../../pipeline/load/lines.js';
import { networkTextOf } from '../../pipeline/load/network-text.js';
import { judgementOf, openModel } from '../../pipeline/load/open-model.js';
import type { CheckFileOptions, ConfiguredOptions, SourceFile } from '../../pipeline/options.js';
import { reportBody, reportFile } from '../../pipeline/pathway/document.js';
import { completeFindings, type Pathway } from '../../pipeline/pathway/findings.js';
import { summaryIn } from '../../pipeline/report/heading.js';
import { finderIn } from '../called-processes.js';
import { COLUMN_PREFIX } from '../flags/report.js';
import type { LogFlags } from '../logs/with-log.js';
import { readConfigured } from '../read-file.js';
import { fileOutput, refuseToOverwrite, standardOutput, type Output } from '../report-output.js';
import { print } from '../terminal.js';
import { UsageError } from '../usage-error.js';

type ColumnFlags = {
  [Column in 'Case' | 'Activity' | 'Start' | 'End' | 'Time' | 'Lifecycle' as `log${Column}`]?: string;
};

interface Flags
  extends
    Pick<CheckFileOptions, 'decisions' | 'reaction' | 'maxRepeats' | 'start' | 'timeout' | 'explainTimeout' | 'memory'>,
    Pick<LogFlags, 'dates' | 'timeZone' | 'encoding' | 'sheet' | 'match' | 'configurations'>,
    ColumnFlags {
  output?: string;
  strict?: boolean;
  log?: string;
}

export async function reportCommand(path: string, called: string[], flags: Flags): Promise<void> {
  const output = await openOutput(path, flags);
  const file = await readConfigured(path, flags.configurations);
  if (networkTextOf(file) !== undefined)
    throw new Error(`${path}: This is a network, and a report needs a BPMN model. Use "ontime check --explain".`);
  const findFile = await finderIn(called, path, flags.configurations);
  const pathway = await pathwayOf(file, configuredOptions(file, { ...flags, findFile }));

  const code = inlineAsset('pathway.js');
  const script = { code, hash: scriptHash(code), model: packedModel(file.bytes) };
  await output.write(reportFile(pathway, reportBody(pathway), inlineAsset('pathway.css'), script));
  output.finish();

  const { verdict } = pathway.judgement ?? pathway.checked;
  if (flags.output !== undefined) {
    print(`${path}: ${plainText(summaryIn(pathway))}`);
    print(`Wrote ${flags.output}.`);
  }
  const restsOnAssumptions = pathway.checked.diagnostics.some(({ assumption }) => assumption);
  process.exitCode = Number(verdict !== 'consistent' || (flags.strict === true && restsOnAssumptions));
}

async function openOutput(model: string, { output, log, configurations }: Flags): Promise<Output> {
  if (output === undefined) {
    if (process.stdout.isTTY) throw new UsageError('Name the file to write, as in --output report.html.');
    return standardOutput;
  }
  await refuseToOverwrite(output, configurations);
  const input = [model, log ?? []].flat().find((path) => isSameFile(path, output));
  if (input) throw new UsageError(`The report would overwrite ${input}. Give --output another name.`);
  if (/\.pdf$/i.test(output))
    throw new UsageError('The report is an HTML file. Let --output end in .html, and print that to PDF in a browser.');
  return fileOutput(output);
}

async function pathwayOf(file: SourceFile, options: Flags & CheckFileOptions & ConfiguredOptions): Promise<Pathway> {
  const log = options.log === undefined ? undefined : await auditOf(file.path, options.log, options);
  const deadline = new Deadline(options.timeout);
  const opened = await openModel(file.bytes, options, deadline);
  const { stated, diagnostics, targets } = opened.checked;
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault && stated.model.processes.length === 0) throw errorAt(file.path, fault);
  const judgement = targets.length > 0 ? await judgementOf(opened, deadline) : undefined;
  const findings = await completeFindings(
    { checked: (judgement ?? opened).checked, judgement },
    options.explainTimeout,
  );
  const [{ configuration }, { timeSources, settings }] = [options, opened];
  return {
    ...findingsWithSeverities(findings, configuration?.severities),
    fileName: basename(file.path),
    date: new Date(),
    timeSources,
    configured: configuration && { configuration, settings },
    log,
  };
}

async function auditOf(model: string, log: string, flags: Flags): Promise<Pathway['log']> {
  const { withLog } = await import('../logs/with-log.js');
  const { auditWithGaps } = await import('../../pipeline/logs/audit-file.js');
  const {
    logCase,
    logActivity: activity,
    logStart: start,
    logEnd: end,
    logTime: time,
    logLifecycle: lifecycle,
  } = flags;
  const logFlags = { ...flags, case: logCase, activity, start, end, time, lifecycle, columnPrefix: COLUMN_PREFIX };
  return withLog(model, log, logFlags, auditWithGaps);
}
