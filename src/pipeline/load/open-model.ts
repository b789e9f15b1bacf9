/** A BPMN file, read with the files that it calls and checked on this thread. */
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { Reading } from '../../bpmn/read/model-of.js';
import { readModel, type FileReading } from '../../bpmn/read/read-model.js';
import { checkModel, type CheckedModel } from '../../check/index.js';
import { localChecker } from '../../check/local-checker.js';
import { readCalledFiles } from './called-files.js';
import { Deadline } from '../../common/deadline.js';
import type { CheckFileOptions } from '../options.js';

export interface OpenedModel {
  checked: CheckedModel;
  lineOf: FileReading['lineOf'];
}

export async function openModel(
  source: string | Uint8Array | Reading,
  options: CheckFileOptions,
  deadline = new Deadline(options.timeout),
): Promise<OpenedModel> {
  const { decisions, reaction, method, maxRepeats, start, memory, cancelled, timeout } = options;
  const isRead = typeof source !== 'string' && 'model' in source;
  const { model, diagnostics, lineOf } = isRead ? { ...source, lineOf: () => undefined } : await readModel(source);
  const called = await readCalledFiles(model, options.findFile);
  const checked = await checkModel(model, localChecker({ memory, cancelled }), {
    decisions,
    reaction,
    method,
    maxRepeats,
    start,
    timeout,
    since: deadline.start,
    findProcess: called.findProcess,
    diagnostics: [...diagnostics, ...called.diagnostics],
    strategy: Boolean(options.strategy || options.verify),
    conflict: options.minimize ? 'minimal' : true,
  });
  const withLine = (found: Diagnostic): Diagnostic => {
    const line = found.line ?? lineOf(found.elements[0]);
    return line ? { ...found, line } : found;
  };
  return { checked: { ...checked, diagnostics: checked.diagnostics.map(withLine) }, lineOf };
}
