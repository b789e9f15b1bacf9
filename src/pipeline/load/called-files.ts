/** Reads the other files whose processes a model calls, and those that these call in turn. */
import { diagnostic } from '../../bpmn/codes.js';
import type { ConfiguredSetting } from '../../bpmn/configured/model-configuration.js';
import { stopsCheck, type Diagnostic } from '../../bpmn/diagnostic.js';
import type { FlowNode, Model, Process, Scope } from '../../bpmn/model.js';
import { readModel, type FileReading } from '../../bpmn/read/read-model.js';
import type { TranslateOptions } from '../../bpmn/translation.js';
import type { MemoryWatch } from '../../common/memory-watch.js';
import type { CalledFile, CheckFileOptions, ConfiguredFile } from '../options.js';

export interface Called {
  findProcess: NonNullable<TranslateOptions['findProcess']>;
  diagnostics: Diagnostic[];
  /** What the called files have from a configuration. */
  settings: ConfiguredSetting[];
}

function nodesIn({ nodes }: Scope): FlowNode[] {
  return nodes.flatMap((node) => (node.contents ? [node, ...nodesIn(node.contents)] : [node]));
}

/** `via` is the call in the checked file through which the process is reached. */
export function callsIn(scopes: Scope[], via?: string): { id: string; via: string }[] {
  return scopes
    .flatMap(nodesIn)
    .flatMap(({ id, calls }) => (calls === undefined ? [] : [{ id: calls, via: via ?? id }]));
}

interface CalledReading extends FileReading {
  path: string;
}

export async function readCalledFiles(
  { model, configured }: Pick<FileReading, 'model' | 'configured'>,
  findFile: CheckFileOptions['findFile'],
  watch?: MemoryWatch,
): Promise<Called> {
  const found = new Map<string, NonNullable<ReturnType<Called['findProcess']>>>();
  const called: Called = { findProcess: (id) => found.get(id), diagnostics: [], settings: [] };
  if (!findFile) return called;
  const fileDefining = fileReader(findFile, called, watch);
  const asked = new Set<string>();
  const loneEnds = configured?.loneEnds.map((end) => ({ ...end, via: end.element })) ?? [];

  // The list grows while it is walked. A process is looked for first in the file of its caller.
  const calls: { id: string; via: string; callerFile?: CalledReading }[] = callsIn(model.processes);
  for (const { id, via, callerFile } of calls) {
    const own = processIn(callerFile?.model, id);
    const used = processIn(model, id) ?? found.get(id)?.process;
    if (used && own?.nodes.length && !isSameProcess(own, used))
      called.diagnostics.push(idTaken(id, callerFile!.path, via));
    if (used || (!own && asked.has(id))) continue;
    asked.add(id);
    const file = own ? callerFile : await fileDefining(id, via);
    const process = processIn(file?.model, id);
    if (!file || !process) continue;
    found.set(id, { process, limits: file.model.limits, path: file.path });
    if (receivesMessages(process, file.model)) called.diagnostics.push(messagesLeftOut(id, file.path, via));
    calls.push(...callsIn([process], via).map((call) => ({ ...call, callerFile: file })));
    for (const end of file.configured?.loneEnds ?? []) if (end.process === id) loneEnds.push({ ...end, via });
  }
  if (loneEnds.length > 0 && found.size > 0) {
    const { endsInOtherFiles } = await import('../../bpmn/configured/lone-ends.js');
    const processes = [...model.processes, ...[...found.values()].map(({ process }) => process)];
    called.diagnostics.push(...endsInOtherFiles(loneEnds, processes.flatMap(nodesIn)));
  }
  return called;
}

const processIn = (model: Model | undefined, id: string): Process | undefined =>
  model?.processes.find((process) => process.id === id);

const isSameProcess = (a: Process, b: Process): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** One id stands for one process in a check, so the file's call would run the wrong one. */
function idTaken(id: string, path: string, via: string): Diagnostic {
  const message = `The called file ${path} calls its own process "${id}", but another file of this check uses that id for a different process. Give each process an id of its own.`;
  return diagnostic('bad-called-file', message, [via]);
}

/** Whether a message flow leads to one of its nodes from a node of the same file. */
function receivesMessages(process: Process, { processes, messageFlows }: Model): boolean {
  if (messageFlows.length === 0) return false;
  const [own, all] = [[process], processes].map((scopes) => new Set(scopes.flatMap(nodesIn).map(({ id }) => id)));
  return messageFlows.some(({ source, target }) => all.has(source) && own.has(target));
}

function messagesLeftOut(id: string, path: string, via: string): Diagnostic {
  const message = `In the called file ${path}: The called process "${id}" is not taken to wait for its message flows. Give each receiver a range that includes the wait.`;
  return diagnostic('messages-unpaired', message, [via]);
}

/** The function finds the file that defines a process. It reads each file once, and adds its findings to `called`. */
function fileReader(
  findFile: NonNullable<CheckFileOptions['findFile']>,
  { diagnostics, settings }: Called,
  watch?: MemoryWatch,
): (processId: string, via: string) => Promise<CalledReading | undefined> {
  const readings = new Map<string, CalledReading>();
  return async (processId, via) => {
    const file: (CalledFile & ConfiguredFile) | undefined = await findFile(processId);
    if (!file) return undefined;
    const { path, bytes, configuration, rivals } = file;
    if (rivals?.length) {
      const message = `The called process "${processId}" is defined in ${[path, ...rivals].join(' and in ')}. The first is used.`;
      diagnostics.push(diagnostic('ambiguous-call', message, [via]));
    }
    if (!readings.has(path)) {
      const reading = await readModel(bytes, configuration, watch);
      readings.set(path, { ...reading, path });
      diagnostics.push(...diagnosticsForCaller(reading.diagnostics, path, via));
      for (const setting of reading.configured?.settings ?? []) settings.push({ ...setting, calledFile: path });
    }
    return readings.get(path);
  };
}

/** A called file's errors leave the caller without a verdict, and its assumptions are the caller's too. */
function diagnosticsForCaller(diagnostics: Diagnostic[], path: string, via: string): Diagnostic[] {
  return diagnostics.flatMap((found): Diagnostic[] => {
    const { severity, code, message, assumption } = found;
    const inFile = `In the called file ${path}: ${message}`;
    if (stopsCheck(found)) return [diagnostic('bad-called-file', inFile, [via])];
    return assumption ? [{ severity, code, message: inFile, elements: [via], assumption }] : [];
  });
}
