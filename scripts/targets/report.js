// The stylesheet and the scripts that the HTML report holds inline.
import { appendFileSync } from 'node:fs';
import { bundle, licencesOf } from '../bundle.js';

const result = await bundle({
  entryPoints: ['plugin/report/style.css', 'plugin/report/table.ts', 'plugin/report/diagrams.ts'],
  outdir: 'dist/report',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'warning',
});

// A report travels without the package, so it carries the licences itself.
appendFileSync('dist/report/diagrams.js', `/*\n${licencesOf(result).replace(/\r/g, '').replaceAll('*/', '* /')}*/\n`);
