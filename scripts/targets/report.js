// The stylesheet and the scripts that the HTML report holds inline.
import { appendFileSync } from 'node:fs';
import { licenceComment } from '../licences.js';

export const options = {
  entryPoints: ['plugin/report/style.css', 'plugin/report/table.ts', 'plugin/report/diagrams.ts'],
  outdir: 'dist/report',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'warning',
};

export function finish(result) {
  appendFileSync('dist/report/diagrams.js', licenceComment(result));
}
