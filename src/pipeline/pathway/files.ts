/** The file of a pathway and the files that it calls. Ids may repeat between files, so each names its own elements. */
import type { FlowNode, Model, Process } from '../../bpmn/model.js';
import { entriesOf, type Entry } from '../../bpmn/times-table/entries.js';
import type { CheckedModel } from '../../check/checked-model.js';
import { Catalog } from '../../check/words/catalog.js';
import { entryOf } from '../../common/entry-of.js';

export interface PathwayFile {
  /** Absent for the pathway's own file. */
  calledPath?: string;
  catalog: Catalog;
  /** The rows of its table of times. Of a called file, only the processes that are called count. */
  entries: Entry[];
}

/** The pathway's own file comes first. */
export function filesOf({ stated: { model, findProcess }, catalog }: CheckedModel): PathwayFile[] {
  const reached = new Map<string, Process>(model.processes.map((process) => [process.id, process]));
  const calledModels = new Map<string, Model>();
  const follow = ({ calls, contents }: FlowNode): void => {
    contents?.nodes.forEach(follow);
    const called = calls === undefined || reached.has(calls) ? undefined : findProcess?.(calls);
    if (!called) return;
    const { process, limits, path = '' } = called;
    reached.set(process.id, process);
    entryOf(calledModels, path, () => ({ processes: [], limits, messageFlows: [] })).processes.push(process);
  };
  for (const { nodes } of reached.values()) nodes.forEach(follow);
  const fileOf = (part: Model, names: Catalog, calledPath?: string): PathwayFile => ({
    calledPath,
    catalog: names,
    entries: entriesOf(part, (id) => names.label(id), [...reached.values()]),
  });
  return [fileOf(model, catalog), ...[...calledModels].map(([path, part]) => fileOf(part, new Catalog(part), path))];
}

/** The catalog of the pathway's own file knows the elements of called files too. */
export const holds = ({ catalog }: PathwayFile, id: string): boolean => catalog.get(id)?.foreign === false;
