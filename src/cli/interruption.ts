/** Lets a command finish properly after Ctrl-C. */
import { constants } from 'node:os';

/**
 * Aborts on Ctrl-C or SIGTERM, with the exit status that a shell gives for that signal as its reason. A second one
 * ends the process at once.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    const status = 128 + constants.signals[name];
    process.on(name, () => (controller.signal.aborted ? process.exit(status) : controller.abort(status)));
  }
  return controller.signal;
}
