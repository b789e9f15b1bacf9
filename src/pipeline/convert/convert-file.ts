/** A BPMN model or a network, as the text of a network format. */
import { stopsCheck } from '../../bpmn/diagnostic.js';
import { readNetwork } from '../../formats/read.js';
import { unionOf } from '../../formats/union.js';
import { OrderLostError, UnwritableError } from '../../formats/unwritable.js';
import { writeWithNotes, type TargetFormat } from '../../formats/write.js';
import type { Written } from '../../formats/written.js';
import { withStart } from '../../network/case-start.js';
import { NetworkError } from '../../network/network-error.js';
import type { Constraint, Network } from '../../network/network.js';
import type { CheckResult } from '../../solver/result.js';
import { configuredOptions } from '../load/configured.js';
import { networkTextOf } from '../load/network-text.js';
import type { CheckFileOptions, ConfiguredFile } from '../options.js';

export type ConvertOptions = Pick<CheckFileOptions, 'maxRepeats' | 'start' | 'findFile' | 'timeout'>;

/** Throws a `NetworkError` if the file gives no network, and an `UnwritableError` if the format cannot hold it. */
export async function convertFile(
  file: ConfiguredFile,
  format: TargetFormat,
  options: ConvertOptions,
): Promise<Written> {
  const source = networkTextOf(file);
  const { network: whole, notes } =
    source === undefined ? await translated(file, options) : { network: await readNetwork(source), notes: [] };
  const network = withStart(whole, options.start);
  let written: Written;
  try {
    written = writeWithNotes(network, format);
  } catch (error) {
    if (!(error instanceof OrderLostError)) throw error;
    written = await withoutOrder(network, format, error, options);
  }
  return { text: written.text, notes: [...notes, ...written.notes] };
}

async function translated(
  file: ConfiguredFile,
  options: ConvertOptions,
): Promise<{ network: Network; notes: string[] }> {
  const { readModel } = await import('../../bpmn/read/read-model.js');
  const { translate } = await import('../../bpmn/translate/translate.js');
  const { readCalledFiles } = await import('../load/called-files.js');
  const { model, diagnostics: read, lineOf, configured } = await readModel(file.bytes, file.configuration);
  const { maxRepeats } = configuredOptions(file, options);
  const stopAt = (diagnostics: typeof read): void => {
    const fault = diagnostics.find(stopsCheck);
    if (fault) throw new NetworkError(fault.message, { line: fault.line ?? lineOf(fault.elements[0]) });
  };

  const { findProcess, diagnostics: called } = await readCalledFiles({ model, configured }, options.findFile);
  stopAt([...read, ...called]);
  const { units, limits, diagnostics } = translate(model, { maxRepeats, findProcess });
  stopAt(diagnostics);

  const remarks = [...read, ...called, ...diagnostics].filter((its) => its.assumption || its.severity === 'warning');
  const notes = ["The model's times are taken in milliseconds."];
  if (configured?.settings.length)
    notes.push(`Settings from ${file.configuration!.path}: ${configured.settings.length}.`);
  if (limits.length === 0) notes.push('The model has no limits to check.');
  if (units.length > 1) notes.push(`The network holds ${units.length} independent groups of processes side by side.`);
  if (remarks.length > 0) notes.push(`Assumptions and warnings: ${remarks.length}. "ontime check" lists them.`);
  return { network: unionOf(units.map(({ network }, index) => ({ prefix: `g${index + 1}_`, network }))), notes };
}

/**
 * Writes the network without the `ordered` marks of its constraints, which nearly every process has and the formats of
 * other tools lack. Throws an `UnwritableError` unless checks show that the verdict stays the same without them.
 */
async function withoutOrder(
  network: Network,
  format: TargetFormat,
  loss: OrderLostError,
  { timeout }: ConvertOptions,
): Promise<Written> {
  const { checkNetwork } = await import('../../solver/check.js');
  const { text, notes } = writeWithNotes(network, format, { dropOrder: true });
  const decides = network.timePoints.some((point) => point.decides !== undefined);
  for (const decisions of decides ? (['online', 'offline'] as const) : (['online'] as const)) {
    const check = (its: Network): CheckResult => checkNetwork(its, { decisions, timeout, strategy: false });
    // Less order only helps the agent, so what is consistent stays so. A conflict is quicker to check than the whole.
    let result = check(network);
    if (result.verdict === 'consistent') continue;
    if (result.verdict === 'inconsistent') {
      const constraints = result.conflict.constraints.map((index) => unordered(network.constraints[index]));
      result = check({ ...network, constraints });
      if (result.verdict !== 'inconsistent') result = check(await readNetwork(text));
    }
    const reading = decisions === 'offline' ? ' with offline decisions' : '';
    if (result.verdict === 'consistent')
      throw new UnwritableError(`${loss.message} Without it, inconsistent would turn consistent${reading}.`);
    if (result.verdict === 'unknown')
      throw new UnwritableError(`${loss.message} Whether the verdict rests on it is not known. ${result.reason}`);
  }
  return { text, notes: [...notes, 'The verdict is the same without that order.'] };
}

function unordered(constraint: Constraint): Constraint {
  return constraint.ordered ? { ...constraint, min: Math.max(0, constraint.min ?? 0), ordered: false } : constraint;
}
