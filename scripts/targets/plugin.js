// The plugin for other hosts. It holds no copy of bpmn-js, Preact or the properties panel.

export const options = {
  entryPoints: {
    index: 'plugin/index.ts',
    properties: 'plugin/features/properties/index.ts',
    ontime: 'plugin/ontime.css',
  },
  outdir: 'dist/plugin',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  external: ['@bpmn-io/properties-panel'],
};
