/** Which unchanged files can have another answer, because they call a process whose file has changed. */
import { processIdsIn } from '../../bpmn/read/preparse/process-ids.js';
import { readModel } from '../../bpmn/read/read-model.js';
import { entryOf } from '../../common/entry-of.js';
import { callsIn } from '../../pipeline/load/called-files.js';
import type { FileContents } from './renames.js';

/** Whether a file may call a process, without parsing it. The zeros are those of UTF-16. */
export function mayCall(latin1: string): boolean {
  return /c\0?a\0?l\0?l\0?e\0?d\0?E\0?l/i.test(latin1);
}

/**
 * The paths of the `candidates` that call, directly or through each other, a process that one of the `changed` contents
 * defines. Those are both versions of each changed file, since a definition may have come or gone.
 */
export async function affectedCallers(candidates: FileContents[], changed: Uint8Array[]): Promise<Set<string>> {
  const affected = new Set<string>();
  if (candidates.length === 0 || changed.length === 0) return affected;
  const callersOf = new Map<string, FileContents[]>();
  for (const file of candidates)
    for (const { id } of callsIn((await readModel(file.bytes)).model.processes))
      entryOf(callersOf, id, () => []).push(file);

  // The set grows while it is walked.
  const processes = new Set(changed.flatMap(processIdsIn));
  for (const id of processes)
    for (const { path, bytes } of callersOf.get(id) ?? []) {
      if (affected.has(path)) continue;
      affected.add(path);
      for (const own of processIdsIn(bytes)) processes.add(own);
    }
  return affected;
}
