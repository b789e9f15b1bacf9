/** SARIF within GitHub's limits. */
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { reporter } from '../../../src/batch/reporters/sarif/sarif.js';
import { Tally } from '../../../src/batch/tally.js';
import { diagnostic } from '../../../src/bpmn/codes.js';
import { validRun } from './sarif-schema.js';

/** A run of so many files, each with the diagnostics that `diagnosticsOf` gives for its number. */
function written(files, diagnosticsOf, strict = false) {
  const sarif = reporter({ strict });
  for (let at = 0; at < files; at++)
    sarif.file({ report: { path: `${at}.bpmn`, verdict: 'invalid', limits: 1, diagnostics: diagnosticsOf(at) } });
  const text = sarif.closing(new Tally(0, strict));
  const run = JSON.parse(text).runs[0];
  const of = (code) => run.results.filter(({ ruleId }) => ruleId === code);
  const findingsOf = (code) => of(code).reduce((sum, { occurrenceCount = 1 }) => sum + occurrenceCount, 0);
  return { text, run, of, findingsOf, remark: sarif.remark() };
}
const many = (count, code, message = 'Text.') => Array(count).fill(diagnostic(code, message, ['Step']));
const usual = (at) => [...many(40, 'loop-bound'), ...many(2, 'dangling-flow'), ...many(at % 10 ? 0 : 2, 'deadlock')];

test('nothing is folded in a report that GitHub shows in full', () => {
  const { run, remark } = written(100, () => many(50, 'loop-bound'));
  expect([run.results.length, remark]).toEqual([5000, undefined]);
});

test('notes are folded by file, the rest is kept, and the report says so', () => {
  const { text, of, findingsOf, remark } = written(700, usual);
  expect(['loop-bound', 'dangling-flow', 'deadlock'].map((code) => of(code).length)).toEqual([700, 1400, 140]);
  expect(findingsOf('loop-bound')).toBe(28_000);
  expect(of('loop-bound')[0].message.text).toBe('Text. There are 39 more of this kind in this file.');
  expect(remark).toMatch(/folds 28000 findings into 700 of its 2240 results.* They are only notes/);
  expect(validRun(text).invocations[0].toolExecutionNotifications[0].message.text).toBe(remark);
});

test('the errors of --strict give way to real ones, also to those that come last', () => {
  const { run, of, findingsOf } = written(5100, (at) => usual(at).slice(38), true);
  expect(run.results.length).toBeLessThanOrEqual(5000);
  expect([of('deadlock').length, findingsOf('loop-bound'), findingsOf('dangling-flow')]).toEqual([
    1020, 10_200, 10_200,
  ]);
  expect(of('loop-bound')).toMatchObject([{ level: 'error', message: { text: expect.stringMatching(/in this run/) } }]);
});

test('errors are folded only where GitHub would refuse them', () => {
  expect(written(200, () => many(100, 'deadlock')).run.results).toHaveLength(20_000);
  const { run, findingsOf, remark } = written(300, () => many(100, 'deadlock'));
  expect([run.results.length, findingsOf('deadlock')]).toEqual([24_001, 30_000]);
  expect(remark).toContain('6000 of them are errors');
});

test('long messages that do not compress stay below 10 MB', () => {
  const noise = (at) => createHash('shake256', { outputLength: 4000 }).update(`${at}`).digest('base64');
  const { text, run, findingsOf } = written(3500, (at) => many(1, 'deadlock', noise(at)));
  expect(gzipSync(text).toString('base64').length).toBeLessThan(10_000_000);
  expect(findingsOf('deadlock')).toBe(3500);
  expect(run.results.length).toBeGreaterThan(1500);
});
