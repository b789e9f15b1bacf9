/**
 * Tunes V8's optimizing compiler for a thread that checks files. A check runs much code a little, and Node 20 spends
 * about as long on optimizing that code as on running it. The flags hold for the whole process, so this is for the
 * command and never for the library. Other versions of Node have other compilers, and are left as they are.
 */
import { setFlagsFromString } from 'node:v8';
import { workerData } from 'node:worker_threads';
import { WITHOUT_PISCINA } from './protocol.js';

export function tuneCompiler(): void {
  if (!process.versions.node.startsWith('20.')) return;
  // Most of the compiler's time goes to inlining, and only that of small functions pays.
  setFlagsFromString('--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=100');
  // Beside a pool the compiler has no core to itself, so a function has to run four times as much to be optimized.
  if (workerData !== WITHOUT_PISCINA) setFlagsFromString('--interrupt-budget=540000');
}
