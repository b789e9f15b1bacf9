/**
 * Reads a BPMN file into a model: the XML is preparsed, the part that a check needs becomes a moddle tree, and `modelOf`
 * turns that tree into the model. Each diagnostic then gets its line.
 */
import { OutOfMemory, type MemoryWatch } from '../../common/memory-watch.js';
import { textIn } from '../../common/xml/document.js';
import { diagnostic } from '../codes.js';
import type { ModelConfiguration } from '../configured/model-configuration.js';
import type { Diagnostic } from '../diagnostic.js';
import { holderOf } from '../due-date-id.js';
import { ExpressionReader } from '../expressions/expression-reader.js';
import { vendorElementOfXml } from '../vendor-element.js';
import { simulationElementsIn } from '../simulation/simulation.js';
import { mayBeCron } from '../time/timer.js';
import { UnreadableError } from '../xml/unreadable.js';
import { treeForCheck } from './preparse/tree-for-check.js';
import { modelOf, type OptionalInput, type Reading } from './model-of.js';
import { distinctId } from './preparse/safe-ids.js';
import { preparse, type Preparsed } from './preparse/preparse.js';

export interface FileReading extends Reading {
  /** The line, from 1, on which the element with that id starts. */
  lineOf(id: string): number | undefined;
}

/**
 * Reads a file for a check. Bad input never throws: it gives a diagnostic of severity `error`. If the memory that `watch`
 * allows runs out, the diagnostic is a blocking one.
 */
export async function readModel(
  file: string | Uint8Array,
  configuration?: ModelConfiguration,
  watch?: MemoryWatch,
): Promise<FileReading> {
  try {
    return await read(file, configuration, (work) => (watch ? watch.during(work) : work()));
  } catch (error) {
    if (!(error instanceof UnreadableError || error instanceof OutOfMemory)) throw error;
    const fault = error instanceof OutOfMemory ? diagnostic('out-of-memory', error.message) : error.toDiagnostic();
    return { model: { processes: [], messageFlows: [], limits: [] }, diagnostics: [fault], lineOf: () => undefined };
  }
}

async function read(
  file: string | Uint8Array,
  configuration: ModelConfiguration | undefined,
  watched: MemoryWatch['during'],
): Promise<FileReading> {
  // A check leaves out the lanes that have no settings, unless the configuration may give them one.
  const preparsed = watched(() => preparse(file, false, Boolean(configuration?.lanes.length)));
  const rootElement = watched(() => treeForCheck(preparsed));
  const optional = await loadOptionalInput(preparsed);
  if (configuration) optional.configurer = (await import('../configured/configurer.js')).configurerOf(configuration);
  const readWith = (expressions: ExpressionReader): Reading =>
    watched(() => modelOf(rootElement, distinctId, expressions, optional));
  const expressions = new ExpressionReader();
  let reading = readWith(expressions);
  if (expressions.lacksFeel)
    reading = readWith(new ExpressionReader((await import('../expressions/feel.js')).parseFeel));

  const { lineAt } = preparsed.document;
  let offsets: Map<string, number> | undefined;
  // A diagnostic may name no element.
  const lineOf = (id = ''): number | undefined => {
    offsets ??= new Map(Array.from(preparsed.ids, ([element, safe]) => [distinctId(safe), element.xml.start]));
    const offset = offsets.get(id) ?? offsets.get(holderOf(id));
    return offset === undefined ? undefined : lineAt(offset);
  };
  const withLine = (found: Diagnostic): Diagnostic => {
    const line = lineOf(found.elements[0]);
    return line ? { ...found, line } : found;
  };
  return { ...reading, diagnostics: [...preparsed.document.diagnostics, ...reading.diagnostics.map(withLine)], lineOf };
}

async function loadOptionalInput({ document: { text, elements } }: Preparsed): Promise<OptionalInput> {
  const optional: OptionalInput = {};
  if (elements.some(({ xml }) => xml.local === 'timeCycle' && mayBeCron(textIn(text, xml))))
    optional.readCron = (await import('../time/cron.js')).readCron;
  const data = simulationElementsIn(elements[0].xml);
  if (data.length > 0) {
    const { readSimulation } = await import('../simulation/read-simulation.js');
    optional.simulation = readSimulation(data.map((element) => vendorElementOfXml(text, element)));
  }
  return optional;
}
