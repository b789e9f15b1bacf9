/** Loads, before a check, the code that only some methods need. */
import { loadMinisat } from '../methods/stnd-cc/minisat.js';
import type { CheckOptions } from '../result.js';

/** Loads what a check with these options needs, since the check itself cannot wait. Only `stnd-cc` needs anything. */
export async function prepareCheck({ method }: Pick<CheckOptions, 'method'>): Promise<void> {
  if (method === 'stnd-cc') await loadMinisat();
}
