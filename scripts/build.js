// Builds dist/. Each file in scripts/targets/ builds one piece; name some (`node scripts/build.js node`) to skip the rest.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { bundles, licencesOf } from './bundle.js';

const named = process.argv.slice(2);
const all = readdirSync(new URL('targets', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
if (named.length === 0) rmSync('dist', { recursive: true, force: true });
await Promise.all((named.length > 0 ? named : all).map((target) => import(`./targets/${target}.js`)));
if (named.length === 0)
  writeFileSync('dist/LICENSES.txt', `This folder holds code of the following packages.\n\n${licencesOf(...bundles)}`);
