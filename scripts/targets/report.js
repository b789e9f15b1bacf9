// The stylesheet and the scripts that the HTML report holds inline.
import { appendFileSync } from 'node:fs';
import { bundle, licenceComment } from '../bundle.js';

const result = await bundle({
  entryPoints: ['plugin/report/style.css', 'plugin/report/table.ts', 'plugin/report/diagrams.ts'],
  outdir: 'dist/report',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'warning',
});

appendFileSync('dist/report/diagrams.js', licenceComment(result));
