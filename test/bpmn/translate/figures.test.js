import { readFileSync } from 'node:fs';
import { FIGURES } from '../../../scripts/constructs/figures.js';
import { svgOf } from '../../../scripts/constructs/svg.js';
import { shortestDeadline } from '../../support/verdicts.js';

const page = readFileSync('docs/constructs.md', 'utf8');

test.each(Object.keys(FIGURES))('the picture %s is up to date, and its caption is what the checker says', (name) => {
  const shortest = shortestDeadline(FIGURES[name].model);
  const caption =
    { inconsistent: 'Inconsistent:', invalid: 'Invalid:' }[shortest] ?? `Shortest deadline: ${shortest} min.`;
  expect(page).toContain(`(images/constructs/${name}.svg)\n\n${caption}`);
  expect(readFileSync(`docs/images/constructs/${name}.svg`, 'utf8')).toBe(svgOf(FIGURES[name]));
});
