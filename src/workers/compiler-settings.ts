/** Tunes V8's optimizing compiler for a thread that checks files. */
import { setFlagsFromString } from 'node:v8';

/**
 * A check runs much code a little, and Node 20 spends about as long on optimizing that code as on running it, most of it
 * on inlining. With only small functions inlined, a run takes a quarter less CPU time. The flags hold for the whole
 * process, so this is for the command and never for the library. Other versions of Node have other compilers.
 */
export function limitInlining(): void {
  if (process.versions.node.startsWith('20.'))
    setFlagsFromString('--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=100');
}
