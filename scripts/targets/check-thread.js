// The thread on which the command checks files. It is one file, with the packages that it needs, since Node 20 takes
// longer to resolve a hundred chunks than to check a small model. A dynamic import still runs only when it is reached.
import * as node from './node.js';

export const options = {
  ...node.options,
  entryPoints: { 'check-thread': 'src/batch/run/thread.ts' },
  splitting: false,
  packages: 'bundle',
  external: ['logic-solver'],
};
