// Makes the pictures of docs/constructs.md: `node scripts/constructs/draw.js`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { FIGURES } from './figures.js';
import { svgOf } from './svg.js';

mkdirSync('docs/images/constructs', { recursive: true });
for (const [name, figure] of Object.entries(FIGURES))
  writeFileSync(`docs/images/constructs/${name}.svg`, svgOf(figure));
