/** The manual's links lead somewhere, and the README leads to every page. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const markdownIn = (folder, options) =>
  readdirSync(folder, options)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

/** README.md and CONTRIBUTING.md, the users' pages in docs, and the contributors' pages in docs/internals. */
const pages = [...markdownIn('.'), ...markdownIn('docs', { recursive: true })];

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');
const linksIn = (page) => [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
const anchorsIn = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (!anchor || anchorsIn(target).includes(anchor));
}

test.each(pages)('every link in %s leads somewhere', (page) => {
  expect(linksIn(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = linksIn('README.md');
  expect(pages.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});
