// The modeler page, with all that it needs: it loads nothing from elsewhere.

/** Every browser that runs the page reads woff2, so the other formats of the icon font stay out. */
const woff2Only = {
  name: 'woff2-only',
  setup: (bundler) => bundler.onResolve({ filter: /\/bpmn\.(eot|svg|ttf|woff)\?/ }, () => ({ external: true })),
};

export const options = {
  entryPoints: {
    main: 'plugin/page/main.ts',
    'log-worker': 'plugin/page/log/worker.ts',
    report: 'plugin/figures/report.css',
    index: 'plugin/page/index.html',
    icon: 'plugin/page/icon.svg',
  },
  outdir: 'dist/page',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file', '.bpmn': 'text', '.csv': 'text' },
  // Only a method that is asked for by name loads it, and the page leaves those to the server.
  external: ['logic-solver'],
  plugins: [woff2Only],
  logLevel: 'warning',
};
