import { readFileSync } from 'node:fs';
import { CODES } from '../../src/bpmn/codes.js';

function kindOf({ severity, blocking, assumption }) {
  if (severity === 'error') return severity;
  return blocking ? 'blocking' : assumption ? 'assumption' : severity;
}

test('docs/diagnostics.md has one row for each code, with its kind and its cure', () => {
  const rows = readFileSync('docs/diagnostics.md', 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.split('|').map((cell) => cell.replaceAll('`', '').trim()))
    .map(([, code, kind, , cure]) => `${code} | ${kind} | ${cure}`);
  const defined = Object.entries(CODES).map(
    ([code, definition]) => `${code} | ${kindOf(definition)} | ${definition.cure}`,
  );
  expect(rows.sort()).toEqual(defined.sort());
});
