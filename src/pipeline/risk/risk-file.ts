/** File → how often each of its limits is met. */
import { stopsCheck } from '../../bpmn/diagnostic.js';
import { readModel } from '../../bpmn/read/read-model.js';
import { localChecker } from '../../check/local-checker.js';
import { withSeverities } from '../../check/severities.js';
import { MemoryWatch } from '../../common/memory-watch.js';
import { estimateModel } from '../../risk/estimate.js';
import { readCalledFiles } from '../load/called-files.js';
import { configuredOptions } from '../load/configured.js';
import { withLines } from '../load/lines.js';
import type { ConfiguredFile, RiskOptions, SourceText } from '../options.js';
import type { RiskReport } from '../report/report.js';
import { reportedEstimate } from '../report/reported-estimate.js';

export async function riskOfSource(file: ConfiguredFile | SourceText, options: RiskOptions = {}): Promise<RiskReport> {
  const { seed, runs, start, timeout, maxRepeats, decisions, memory, findFile, configuration } = configuredOptions(
    file,
    options,
  );
  const watch = new MemoryWatch(memory);
  const {
    model,
    diagnostics: read,
    lineOf,
    configured,
  } = await readModel('text' in file ? file.text : file.bytes, configuration, watch);
  const { findProcess, diagnostics: ofCalls } = await readCalledFiles({ model, configured }, findFile, watch);
  const estimate = await estimateModel(model, localChecker({ memory }), {
    ...{ seed, runs, start, timeout, maxRepeats, decisions, findProcess },
    diagnostics: [...read, ...ofCalls],
  });
  const [{ limits }, diagnostics] = [estimate, withSeverities(estimate.diagnostics, configuration?.severities)];
  const passed = !diagnostics.some(stopsCheck) && limits.every(({ status = 'reached' }) => status === 'reached');
  const reported = reportedEstimate({ ...estimate, diagnostics: withLines(diagnostics, lineOf) });
  return { format: 'ontime-risk/1', path: file.path, passed, ...reported };
}
