// The library, the command and their workers. Dynamic imports become chunks, so that a run loads only what it needs.
import { bundle } from '../bundle.js';

await bundle({
  entryPoints: {
    index: 'src/index.ts',
    ontime: 'src/cli/main.ts',
    'check-thread': 'src/batch/run/thread.ts',
    'lint-thread': 'plugin/hosts/bpmnlint/thread.ts',
    'server-worker': 'server/workers/worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});
