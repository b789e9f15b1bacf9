/** How often each limit of the model in a file is met. */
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
  const { configuration, findFile, memory, ...given } = configuredOptions(file, options);
  const watch = new MemoryWatch(memory);
  const reading = await readModel('text' in file ? file.text : file.bytes, configuration, watch);
  const called = await readCalledFiles(reading, findFile, watch);
  const { seed, runs, start, timeout, maxRepeats, decisions } = given;
  const estimate = await estimateModel(reading.model, localChecker({ memory }), {
    seed,
    runs,
    start,
    timeout,
    maxRepeats,
    decisions,
    findProcess: called.findProcess,
    diagnostics: [...reading.diagnostics, ...called.diagnostics],
  });
  const { limits } = estimate;
  const diagnostics = withSeverities(estimate.diagnostics, configuration?.severities);
  const passed = !diagnostics.some(stopsCheck) && limits.every(({ status = 'reached' }) => status === 'reached');
  const reported = reportedEstimate({ ...estimate, diagnostics: withLines(diagnostics, reading.lineOf) });
  return { format: 'ontime-risk/1', path: file.path, passed, ...reported };
}
