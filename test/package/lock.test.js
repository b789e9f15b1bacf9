import { readFileSync } from 'node:fs';

const read = (name) => JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8'));

test('the lock file names no registry, so that it works with any', () => {
  const packages = Object.entries(read('package-lock.json').packages);
  expect(packages.length).toBeGreaterThan(100);
  expect(packages.filter(([, { resolved }]) => resolved).map(([path]) => path)).toEqual([]);
});

test('no package is in two lists of dependencies', () => {
  const { dependencies, devDependencies, optionalDependencies } = read('package.json');
  const names = [dependencies, devDependencies, optionalDependencies].flatMap(Object.keys);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
