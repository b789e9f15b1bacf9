/** Carries out the requests of `ontime annotate` on all its files. */
import { ElementNames } from '../../bpmn/naming/element-names.js';
import { plainText } from '../../bpmn/naming/phrase.js';
import { annotateFile, type Annotated } from '../../bpmn/annotate/annotate.js';
import { AnnotateError, type Request } from '../../bpmn/annotate/request.js';
import { readModel } from '../../bpmn/read/read-model.js';
import { UnreadableError } from '../../bpmn/xml/unreadable.js';
import { replaceModel } from '../replace-model.js';
import { print } from '../terminal.js';
import { complain, type ModelFile } from './files.js';
import { unmatchedInWords } from './requests.js';
import type { TimesImport } from './times-table.js';

interface Plan {
  /** The files that would change. */
  planned: [ModelFile, Annotated][];
  /** How many of the files are BPMN models. */
  readable: number;
  /** The requests that select nothing in any file. */
  unmatched: Set<Request>;
  /** The ids and names that a misspelt selector may have meant. */
  words: Set<string>;
}

async function planChanges(files: AsyncIterable<ModelFile>, requests: Request[], times?: TimesImport): Promise<Plan> {
  const unmatched = new Set(requests);
  const words = new Set<string>();
  const planned: [ModelFile, Annotated][] = [];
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
export async function changeFiles(
  files: AsyncIterable<ModelFile>,
  requests: Request[],
  times: TimesImport | undefined,
  isDryRun: boolean,
): Promise<void> {
  const { planned, readable, unmatched, words } = await planChanges(files, requests, times);
  if (readable === 0) return process.exitCode ? undefined : complain('None of the files is a BPMN model.');
  for (const request of unmatched) complain(`${unmatchedInWords(request, words)} No file was changed.`);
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
