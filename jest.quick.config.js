// `npm run test:quick`: the tests that need no build, browser or Redis, without the long comparisons on random models.
// A test is left out for where it is or for what it uses, so a new or moved test needs no entry here.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import all from './jest.config.js';

const TESTS = fileURLToPath(new URL('test', import.meta.url));

/**
 * A test is left out if it lies in `folder` and it, or a test helper that it imports, matches `uses`.
 * `named` narrows that to some file names.
 */
const LEFT_OUT = [
  // The built command, Redis and the browser each run as another process.
  { folder: '.', uses: /node:child_process|playwright-core/ },
  // These property tests demand a number of cases of each kind, so they fail if `SEEDS` makes them short.
  { folder: '.', uses: /process\.env\.SEEDS/ },
  // Comparisons of the solver's answers with each other and with the oracles.
  { folder: 'solver', uses: /\/random-networks\.js/ },
  { folder: 'solver', named: /(sat-and-qbf|extremes)\.test\.js$/ },
  { folder: 'analysis', named: /threshold\.test\.js$/ },
  // Round trips of random networks through each format.
  { folder: 'formats', uses: /\/random-networks\.js/ },
  // The oracles' own tests, and the large example models.
  { folder: 'support' },
  { folder: 'fixtures' },
  // Threads that are left to overrun their deadline.
  { folder: 'workers' },
  // Reports of the size at which GitHub refuses them.
  { folder: 'batch', named: /sarif\.test\.js$/ },
  // The largest models that the translator accepts, and texts made at random.
  { folder: 'bpmn', named: /(size|fuzz)\.test\.js$/ },
];

/** The text of a test file and of all files under test/ that it imports, directly or not. */
function textWithHelpers(path, seen = new Set()) {
  if (seen.has(path) || !path.startsWith(TESTS + sep) || !existsSync(path)) return '';
  seen.add(path);
  const text = readFileSync(path, 'utf8');
  const imported = [...text.matchAll(/from '(\.[^']+)'/g)].map(([, relative]) => join(dirname(path), relative));
  return text + imported.map((helper) => textWithHelpers(helper, seen)).join('');
}

function isLeftOut(path) {
  const text = textWithHelpers(path);
  return LEFT_OUT.some(
    ({ folder, uses = /^/, named = /^/ }) =>
      path.startsWith(join(TESTS, folder) + sep) && uses.test(text) && named.test(path),
  );
}

const leftOut = readdirSync(TESTS, { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => join(TESTS, name))
  .filter(isLeftOut);

export default {
  ...all,
  testPathIgnorePatterns: leftOut.map((path) => path.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')),
  // Jest would leave one core idle, which on two cores is half the machine.
  maxWorkers: '100%',
};
