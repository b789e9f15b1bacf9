/**
 * The library runs on its host's thread, whose heap it cannot cap. So importing this lets it measure that heap instead.
 * A browser has no way to, and neither has Node.js before 20.16.
 */
import { watchHeap } from '../common/memory-watch.js';

/** The part of V8's limit that is kept for young objects. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;

const v8 = globalThis.process?.getBuiltinModule?.('node:v8');
let collect: (() => void) | undefined = globalThis.gc;

/** V8 gives its collector only to a context that is made while a flag is set. */
function collector(): () => void {
  v8.setFlagsFromString('--expose-gc');
  const gc = process.getBuiltinModule('node:vm').runInNewContext('gc');
  v8.setFlagsFromString('--no-expose-gc');
  return gc;
}

if (v8)
  watchHeap({
    used: () => v8.getHeapStatistics().used_heap_size,
    limit: () => v8.getHeapStatistics().heap_size_limit - YOUNG_GENERATION_BYTES,
    collectGarbage: () => (collect ??= collector())(),
  });
