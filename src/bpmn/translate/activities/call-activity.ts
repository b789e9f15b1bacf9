/** Call activities. The called process runs like a sub-process (sub-process.ts), unless the call is recursive. */
import { diagnostic } from '../../codes.js';
import type { FlowNode, Process } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { TranslationRefusal } from '../refusal.js';

/**
 * The processes that are running once the call has been made. Throws a `TranslationRefusal` if `called` is running
 * already.
 */
export function callStackWith({ processes }: TranslationContext, call: FlowNode, called: Process): Process[] {
  if (!processes.some(({ id }) => id === called.id)) return [...processes, called];
  const message = `${quotedName(call)} calls ${quotedName(called)} from inside that very process, and nothing bounds how deep that goes. Draw the repetition as a loop, and set "Repeats at most" on it.`;
  throw new TranslationRefusal(diagnostic('recursive-call', message, [call.id]));
}
