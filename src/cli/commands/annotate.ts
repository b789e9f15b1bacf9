/** `ontime annotate`: lists the gateways of models, or sets control, durations, limits and calendars in them. */
import type { Configurations } from '../../files/configurations.js';
import { findFiles, type FoundFile } from '../../files/find.js';
import { ElementNames } from '../../bpmn/naming/element-names.js';
import { plainText } from '../../bpmn/naming/phrase.js';
import { readBytes } from '../../files/read.js';
import { annotateFile, type Annotated } from '../../bpmn/annotate/annotate.js';
import {
  calendarRequests,
  useCalendarRequest,
  withCalendarsOfNewLimits,
} from '../../bpmn/annotate/calendar-requests.js';
import { withTargetsOfNewLimits } from '../../bpmn/annotate/estimates.js';
import { gatewayInWords, gatewaysOf } from '../../bpmn/annotate/gateways.js';
import {
  AnnotateError,
  durationRequest,
  estimateRequest,
  limitRequest,
  sameAnswerRequest,
  type Request,
} from '../../bpmn/annotate/request.js';
import { onlyCalendarsOf } from '../../bpmn/configured/model-configuration.js';
import { readModel } from '../../bpmn/read/read-model.js';
import { quoted } from '../../common/quoted.js';
import { likelySpelling } from '../../common/spelling.js';
import { UnreadableError } from '../../bpmn/xml/unreadable.js';
import type { ConfigurationFlags } from '../flags/configuration.js';
import { readable } from '../../common/printable.js';
import { replaceModel } from '../replace-model.js';
import type { TimesImport } from '../times-table.js';
import { UsageError } from '../usage-error.js';

export interface AnnotateOptions extends ConfigurationFlags {
  list?: boolean;
  format: 'text' | 'json' | 'csv';
  times?: string;
  agent?: string[];
  environment?: string[];
  sameAnswer?: string[];
  duration?: string[];
  limit?: string[];
  calendar?: string[];
  closed?: string[];
  useCalendar?: string[];
  typical?: string[];
  quantiles?: string[];
  share?: string[];
  target?: string[];
  name?: string;
  when?: string;
  dryRun?: boolean;
}

interface File {
  path: string;
  bytes: Uint8Array;
  /** Whether it was named, rather than found in a folder, where networks stand beside models. */
  isNamed: boolean;
}

const print = (line: string): void => void process.stdout.write(`${readable(line)}\n`);

function complain(line: string): void {
  process.stderr.write(`ontime: ${readable(line)}\n`);
  process.exitCode = 1;
}

export async function annotateCommand(paths: string[], options: AnnotateOptions): Promise<void> {
  const requests = withCalendarsOfNewLimits(requestsIn(options));
  const { configurations } = options;
  const found = await configurations.kept(paths, await findFiles(paths));
  const files = filesAt(found, paths);
  if (requests.length === 0 && options.times === undefined)
    return options.format === 'csv'
      ? printTable(files, found.length, configurations)
      : list(files, options.format, configurations);
  if (options.list || options.format !== 'text') throw new UsageError('--list and --format go without changes.');
  const times = options.times === undefined ? undefined : await timesFrom(options.times, found.length);
  return change(files, requests, times, Boolean(options.dryRun));
}

async function timesFrom(table: string, count: number): Promise<TimesImport> {
  const { TimesImport } = await import('../times-table.js');
  return TimesImport.from(table, count > 1);
}

/** The table is to be written back into the model, so of the configuration it takes only the calendars. */
async function printTable(files: AsyncIterable<File>, count: number, configurations: Configurations): Promise<void> {
  if (count > 1) throw new UsageError(`A table holds the times of one model. Name one file, not ${count}.`);
  for await (const { path, bytes } of files) {
    const { configuration } = await configurations.configured({ path, bytes });
    const { model, diagnostics } = await readModel(bytes, configuration && onlyCalendarsOf(configuration));
    // The table lacks a time that is written wrongly, so the user has to know of it.
    for (const { severity, message } of diagnostics) if (severity === 'error') complain(`${path}: ${message}`);
    if (model.processes.length > 0) process.stdout.write((await import('../times-table.js')).tableOf(model));
  }
}

const ESTIMATES = ['typical', 'quantiles', 'share', 'target'] as const;

function requestsIn(options: AnnotateOptions): Request[] {
  const { agent = [], environment = [], duration = [], limit = [], name, when } = options;
  if ([...agent, ...environment].some((selector) => !selector.trim())) throw new UsageError('Give an id or a name.');
  let requests: Request[];
  try {
    requests = [
      ...agent.map((selector) => ({ kind: 'control', selector, control: 'agent' }) as const),
      ...environment.map((selector) => ({ kind: 'control', selector, control: 'environment' }) as const),
      ...(options.sameAnswer ?? []).map(sameAnswerRequest),
      ...duration.map(durationRequest),
      ...[...new Set(limit)].map(limitRequest),
      ...calendarRequests(options.calendar ?? [], options.closed ?? []),
      ...(options.useCalendar ?? []).map(useCalendarRequest),
      ...ESTIMATES.flatMap((kind) => (options[kind] ?? []).map((text) => estimateRequest(kind, text))),
    ];
  } catch (error) {
    throw error instanceof AnnotateError ? new UsageError(error.message) : error;
  }
  if (name === undefined && when === undefined) return withTargetsOfNewLimits(requests);
  const between = requests.filter((request) => request.kind === 'between');
  if (between.length !== 1) throw new UsageError('--name and --when go with exactly one --limit FROM->TO=TIME.');
  Object.assign(between[0], { name, when });
  return withTargetsOfNewLimits(requests);
}

async function* filesAt(found: FoundFile[], paths: string[]): AsyncGenerator<File> {
  for (const { path, problem } of found) {
    const read = problem ? { problem } : await readBytes(path);
    if ('problem' in read) complain(`${path}: ${read.problem}`);
    else yield { path, bytes: read.bytes, isNamed: paths.includes(path) || /\.bpmn/i.test(path) };
  }
}

async function list(files: AsyncIterable<File>, format: string, configurations: Configurations): Promise<void> {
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
  if (format === 'json') return void process.stdout.write(`${JSON.stringify(all, null, 2)}\n`);
  if (all.length === 0 && !process.exitCode) print('No gateway picks among branches.');
}

interface Plan {
  /** The files that would change. */
  planned: [File, Annotated][];
  /** How many of the files are BPMN models. */
  readable: number;
  /** The requests that select nothing in any file. */
  unmatched: Set<Request>;
  /** The ids and names that a misspelt selector may have meant. */
  words: Set<string>;
}

async function planChanges(files: AsyncIterable<File>, requests: Request[], times?: TimesImport): Promise<Plan> {
  const unmatched = new Set(requests);
  const words = new Set<string>();
  const planned: [File, Annotated][] = [];
  let readable = 0;
  for await (const file of files) {
    try {
      const timed = await times?.into(file.path, file.bytes);
      const annotated = annotateFile(timed?.bytes ?? file.bytes, requests);
      annotated.changes = [...(timed?.changes ?? []), ...annotated.changes];
      readable++;
      for (const request of annotated.matched) unmatched.delete(request);
      if (unmatched.size > 0) for (const word of annotated.words) words.add(word);
      if (annotated.changes.length > 0) planned.push([file, annotated]);
    } catch (error) {
      if (!(error instanceof UnreadableError || error instanceof AnnotateError)) throw error;
      if (file.isNamed || !('code' in error) || error.code !== 'not-bpmn') complain(`${file.path}: ${error.message}`);
    }
  }
  return { planned, readable, unmatched, words };
}

/** A change starts with the id and the name of its element. One without a name is described in its place. */
function withDescription(change: string, names: ElementNames): string {
  return change.replace(/^\S+(?=: )/, (id) => {
    const description = names.description(id, 'flow');
    return description ? `${id} (${plainText(description)})` : id;
  });
}

/** Works out every change before it writes any, so that a misspelt selector leaves all files alone. */
async function change(
  files: AsyncIterable<File>,
  requests: Request[],
  times: TimesImport | undefined,
  isDryRun: boolean,
): Promise<void> {
  const { planned, readable, unmatched, words } = await planChanges(files, requests, times);
  if (readable === 0) return process.exitCode ? undefined : complain('None of the files is a BPMN model.');
  for (const request of unmatched) complain(`${missing(request, words)} No file was changed.`);
  times?.remarks.forEach(print);
  const problems = times?.problems ?? [];
  problems.forEach(complain);
  if (problems.length > 0) return complain('No file was changed.');
  if (unmatched.size > 0) return;

  let changed = 0;
  for (const [file, { bytes, changes }] of planned) {
    const problem = isDryRun ? undefined : await replaceModel(file, bytes);
    if (problem) complain(`${file.path}: ${problem}`);
    else {
      changed++;
      const names = new ElementNames((await readModel(file.bytes)).model);
      for (const { line, description } of changes)
        print(`${file.path}:${line}  ${withDescription(description, names)}`);
    }
  }
  print(`${isDryRun ? 'Would change' : 'Changed'} ${changed} of ${readable} ${readable === 1 ? 'file' : 'files'}.`);
}

const WANTED = {
  control: 'sequence flow or gateway that picks among branches',
  sameAnswer: 'gateway that picks among branches',
  duration: 'task, catching event, gateway or sequence flow',
  limit: 'process, pool, sub-process with contents or limit',
  calendar: 'calendar',
  useCalendar: 'lane, task, catching event, sequence flow or limit',
  typical: 'task, catching event, gateway or sequence flow',
  quantiles: 'task, catching event, gateway or sequence flow',
  share: 'sequence flow',
  target: 'process, pool, sub-process with contents or limit',
};

function selectorsOf(request: Request): string[] {
  if (request.kind === 'between') return [request.from, request.to];
  return request.kind === 'sameAnswer' && request.earlier ? [request.selector, request.earlier] : [request.selector];
}

function missing(request: Request, words: Set<string>): string {
  const selectors = selectorsOf(request);
  const likely = selectors.map((selector) => !words.has(selector) && likelySpelling(selector, words)).find(Boolean);
  const fault =
    request.kind === 'between'
      ? `No file has both ${selectors.map(quoted).join(' and ')}${request.when ? ', with the flows of --when' : ''}.`
      : `No ${WANTED[request.kind]} is called ${selectors.map(quoted).join(', or none is called ')}.`;
  return likely ? `${fault} Did you mean ${quoted(likely)}?` : fault;
}
