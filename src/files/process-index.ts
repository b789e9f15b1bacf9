/** Which file of a run defines a called process. No file is opened for this until a call leaves its own file. */
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { MAX_FILE_BYTES } from '../bpmn/xml/file-size.js';
import { entryOf } from '../common/entry-of.js';
import type { CalledFile } from '../pipeline/options.js';
import { statIfPresent } from './stat.js';

/** How many other files that define a process differently are named in the warning. */
const MAX_OTHER_DEFINITIONS = 3;

export class ProcessIndex {
  /** By id, the files that may define the process. */
  private definers?: Promise<Map<string, string[]>>;
  /** By path and id, whether the file does. */
  private readonly confirmed = new Map<string, boolean>();

  constructor(
    private readonly paths: string[],
    private readonly read: (path: string) => Uint8Array | undefined = bytesOf,
  ) {}

  /** Of several files, the one that is fewest folders away from `caller`, and then the first. */
  async find(processId: string, caller: string): Promise<Required<CalledFile> | undefined> {
    this.definers ??= this.scan();
    const distance = (path: string): number =>
      relative(dirname(caller), dirname(path)).split(sep).filter(Boolean).length;
    const candidates = ((await this.definers).get(processId) ?? [])
      .filter((path) => resolve(path) !== resolve(caller))
      .map((path) => ({ path, distance: distance(path) }))
      .sort((a, b) => a.distance - b.distance);

    let found: Required<CalledFile> | undefined;
    for (const { path } of candidates) {
      const bytes = this.read(path);
      if (!bytes || !(await this.defines(path, bytes, processId))) continue;
      if (!found) found = { path, bytes, rivals: [] };
      else if (Buffer.compare(bytes, found.bytes) !== 0 && found.rivals.push(path) === MAX_OTHER_DEFINITIONS) break;
    }
    return found;
  }

  private async defines(path: string, bytes: Uint8Array, processId: string): Promise<boolean> {
    const { processIdsIn } = await import('../bpmn/read/preparse/process-ids.js');
    return entryOf(this.confirmed, `${path}\0${processId}`, () => processIdsIn(bytes).includes(processId));
  }

  private async scan(): Promise<Map<string, string[]>> {
    const { possibleProcessIdsIn } = await import('../bpmn/read/preparse/process-ids.js');
    const definers = new Map<string, string[]>();
    for (const path of this.paths) {
      // The rest of the run goes on meanwhile.
      await setImmediate();
      for (const id of new Set(possibleProcessIdsIn(this.read(path) ?? new Uint8Array()))) {
        // The id is copied, because a slice of a string keeps the whole string alive.
        if (!definers.has(id)) definers.set(Buffer.from(id).toString(), []);
        definers.get(id)?.push(path);
      }
    }
    return definers;
  }
}

/** A file that cannot be read defines nothing; its own report says why. A pipe cannot be read a second time. */
export function bytesOf(path: string): Buffer | undefined {
  const status = statIfPresent(path);
  try {
    return status?.isFile() && status.size <= MAX_FILE_BYTES ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}
