// The stylesheets and the scripts that the HTML reports hold inline: that on many files, and that on one pathway.
import { appendFileSync } from 'node:fs';
import { licenceComment } from '../licences.js';

export const options = {
  entryPoints: [
    'plugin/report/style.css',
    'plugin/report/table.ts',
    'plugin/report/diagrams.ts',
    'plugin/report/pathway.ts',
    { in: 'plugin/figures/report.css', out: 'pathway' },
  ],
  entryNames: '[name]',
  outdir: 'dist/report',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'warning',
};

export function finish(result) {
  for (const script of ['diagrams', 'pathway']) appendFileSync(`dist/report/${script}.js`, licenceComment(result));
}
