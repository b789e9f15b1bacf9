// Installs the dependencies if they are missing or older than the lock file, so that `npm start` and `npm test` need
// no step before them.
import { spawnSync } from 'node:child_process';
import { lstatSync } from 'node:fs';

const status = (path) => lstatSync(path, { throwIfNoEntry: false });

// A linked node_modules belongs to another checkout, and `npm ci` would empty it.
const linked = status('node_modules')?.isSymbolicLink();
const installedAt = status('node_modules/.package-lock.json')?.mtimeMs ?? -Infinity;

if (!linked && installedAt < status('package-lock.json').mtimeMs) {
  // No dependency needs its install script, and our own would build once more than is needed.
  const install = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    shell: true,
    stdio: 'inherit',
  });
  process.exitCode = install.status ?? 1;
}
