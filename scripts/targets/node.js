// The library, the command and the workers of the server and of bpmnlint. Dynamic imports become chunks, so that a run
// loads only what it needs.

export const options = {
  entryPoints: {
    index: 'src/index.ts',
    ontime: 'src/cli/main.ts',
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
  // Node reads the maps only under --enable-source-maps, so they cost nothing at start-up.
  sourcemap: true,
  sourcesContent: false,
};
