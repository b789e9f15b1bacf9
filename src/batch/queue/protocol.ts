/**
 * What passes through Redis. A run adds one BullMQ job for each task, and workers push the answers on a list of that
 * run's own. Every name holds the version, since only the same checker gives the same report.
 */
import { VERSION } from '../../common/version.js';
import type { SourceFile } from '../../pipeline/options.js';
import type { TaskAnswer, Task } from '../run/task.js';

/** The braces put all keys into one slot of a cluster, which BullMQ's scripts need. */
export const QUEUE = `{${VERSION}}`;

/** The options of every BullMQ object. Its check of Redis's version needs the command INFO, which many ACLs forbid. */
export const QUEUE_OPTIONS = { prefix: 'ontime', skipVersionCheck: true };

/** What every key begins with. */
export const KEY_PREFIX = `${QUEUE_OPTIONS.prefix}:${QUEUE}:`;

/** A key that exists for as long as some worker keeps renewing it. */
export const HEARTBEAT = `${KEY_PREFIX}heartbeat`;

export const answersOf = (run: string): string => `${KEY_PREFIX}answers:${run}`;

export interface JobData {
  run: string;
  /** A task as JSON, with its bytes in base 64. */
  task: string;
}

export interface Reply {
  jobId: string;
  answer: TaskAnswer;
}

export function encodeTask({ file, options, called }: Task): string {
  const encode = (source: SourceFile): object => ({ ...source, bytes: Buffer.from(source.bytes).toString('base64') });
  return JSON.stringify({
    file: encode(file),
    options,
    called: called.map((call) => ({ ...call, file: call.file && encode(call.file) })),
  });
}

export function decodeTask(text: string): Task {
  return JSON.parse(text, (key, value) => (key === 'bytes' ? Buffer.from(value, 'base64') : value));
}
