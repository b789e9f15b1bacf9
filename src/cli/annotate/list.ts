/** What `ontime annotate` prints when it is asked for no change: the gateways, or the table of times. */
import type { Configurations } from '../../files/configurations.js';
import { ElementNames } from '../../bpmn/naming/element-names.js';
import { gatewayInWords, gatewaysOf } from '../../bpmn/annotate/gateways.js';
import { onlyCalendarsOf } from '../../bpmn/configured/model-configuration.js';
import { readModel } from '../../bpmn/read/read-model.js';
import { asJson, print } from '../terminal.js';
import { complain, type ModelFile } from './files.js';
import { UsageError } from '../usage-error.js';

export async function listGateways(
  files: AsyncIterable<ModelFile>,
  format: string,
  configurations: Configurations,
): Promise<void> {
  const all = [];
  for await (const { path, bytes, isNamed } of files) {
    const { configuration } = await configurations.configured({ path, bytes });
    const { model, diagnostics, lineOf } = await readModel(bytes, configuration);
    const fault = diagnostics.find(({ severity }) => severity === 'error');
    if (fault && (isNamed || fault.code !== 'not-bpmn')) complain(`${path}: ${fault.message}`);
    const names = new ElementNames(model);
    for (const gateway of gatewaysOf(model)) {
      const line = lineOf(gateway.id);
      all.push({ path, line, ...gateway });
      if (format !== 'json') print(`${path}:${line}  ${gateway.control.padEnd(11)}  ${gatewayInWords(gateway, names)}`);
    }
  }
  if (format === 'json') return void process.stdout.write(asJson(all));
  if (all.length === 0 && !process.exitCode) print('No gateway picks among branches.');
}

/** The table is to be written back into the model, so of the configuration it takes only the calendars. */
export async function printTable(
  files: AsyncIterable<ModelFile>,
  count: number,
  configurations: Configurations,
): Promise<void> {
  if (count > 1) throw new UsageError(`A table holds the times of one model. Name one file, not ${count}.`);
  for await (const { path, bytes } of files) {
    const { configuration } = await configurations.configured({ path, bytes });
    const { model, diagnostics } = await readModel(bytes, configuration && onlyCalendarsOf(configuration));
    // The table lacks a time that is written wrongly, so the user has to know of it.
    for (const { severity, message } of diagnostics) if (severity === 'error') complain(`${path}: ${message}`);
    if (model.processes.length > 0) process.stdout.write((await import('./times-table.js')).timesTableOf(model));
  }
}
