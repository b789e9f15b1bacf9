import MarkdownIt from 'markdown-it';
import { changesIn } from '../../../src/batch/compare/changes.js';
import { asMarkdown } from '../../../src/batch/compare/markdown.js';
import { asText } from '../../../src/batch/compare/text.js';
import { checkSource } from '../../../src/pipeline/check/check-source.js';
import { stoppedReport } from '../../../src/pipeline/report/verdict-report.js';
import { constraint, flow, inProcess } from '../../support/bpmn-text.js';
import { seeded } from '../../support/random.js';
import { seedsUpTo } from '../../support/seeds.js';
import { ASSUMING, LATE, NO_LIMITS, ON_TIME, row, withTarget } from '../models.js';
import { marginsOf, randomRow } from '../random-rows.js';

const reportOn = (text, options = { measure: 'slack' }) => text && checkSource({ path: 'a.bpmn', text }, options);
async function compared(before, now, earlierOptions) {
  const versions = [{ before: await reportOn(before, earlierOptions), now: await reportOn(now) }];
  return changesIn({ base: 'main', total: 1, versions });
}

test('on random rows of tasks, each limit wins or loses what sums of minutes say', async () => {
  const signs = new Set();
  for (const seed of seedsUpTo(25)) {
    const random = seeded(seed);
    const { before, after, limits } = randomRow(random);
    const [was, is] = [before, after].map((tasks) => marginsOf(tasks, limits));
    const changed = Object.keys(limits).filter((id) => was[id] !== is[id]);
    const { files } = await compared(row(before, limits), row(after, limits, random.shuffle));
    const found = (files[0]?.limits ?? []).map(({ label, won }) => [label[1], won]).sort();
    expect([seed, found]).toEqual([seed, changed.map((id) => [id, is[id] - was[id]])]);
    for (const id of changed) signs.add(`${was[id] < 0} ${is[id] < 0}`);
  }
  expect(signs.size).toBe(4);
});

test('a limit that no longer applies is no gain', async () => {
  const branches = (to) =>
    inProcess(
      `${constraint(`id="L" from="A" to="${to}" max="PT1H"`)}<startEvent id="S"/><exclusiveGateway id="G"/>
       ${[...'ABC'].map((id) => `<task id="${id}" ontime:min="PT1M" ontime:max="PT5M"/>`).join('')}
       ${['SG', 'GA', 'GB', 'AC'].map((ends) => flow(...ends)).join('')}`,
    );
  const { files } = await compared(branches('C'), branches('B'));
  expect(files).toMatchObject([{ direction: 'worse', verdict: { now: 'consistent (a limit never applies)' } }]);
});

const inWorkingDays = (days) => ON_TIME.replace('PT30M', `${days} working days`);
const window = (task, bounds = { min: 10, max: 40 }) => row({ A: task }, { L: ['A', 'A', bounds] });

test.each([
  [
    'a miss',
    ON_TIME,
    LATE,
    'worse',
    /consistent → inconsistent\n {2}lost 25 min: .*: 10 min to spare → missed by 15 min/,
  ],
  ['a repair', LATE, ON_TIME, 'better', /inconsistent → consistent\n {2}won 25 min/],
  ['a deleted limit', LATE, NO_LIMITS, 'neither', /changed: .*: missed by 15 min → no such limit/],
  ['a new limit', NO_LIMITS, LATE, 'worse', /worse: .*: no such limit → missed by 15 min/],
  ['a lost time', ON_TIME, ASSUMING, 'worse', /10 min to spare → open, 30 min to spare/],
  ['a broken file', ON_TIME, LATE.slice(0, 300), 'worse', /→ invalid\n {2}The file is cut short.*\n.*→ not checked/],
  ['another error', LATE.slice(0, 300), ' ', 'worse', /invalid → invalid\n {2}The file is empty/],
  ['a new file', undefined, ON_TIME, 'neither', /new file → consistent/],
  ['a removed file', LATE, undefined, 'neither', /inconsistent → removed/],
  [
    'a relaxed limit',
    window([15, 30], { max: 40 }),
    window([15, 35], { max: 45 }),
    'neither',
    /\(45 min, was 40 min\)/,
  ],
  ['both ends', window([15, 30]), window([12, 25]), 'worse', /lost 3 min: .*lower end.*\n {2}won 5 min: .*upper end/],
  [
    'a target',
    withTarget(21, '80%'),
    withTarget(30, '80%'),
    'worse',
    /"L" .* 9\d% of cases, target 80% → .* (49|5\d)% of/,
  ],
  ['working days', inWorkingDays(3), inWorkingDays(5), 'better', /won 2 working days/],
])('%s', async (_, before, now, direction, text) => {
  const changes = await compared(before, now);
  expect(asText(changes)).toMatch(text);
  expect(changes.files[0].direction).toBe(direction);
});

test('an earlier report gives the slack if it was explained, and otherwise says what it lacks', async () => {
  expect(asText(await compared(ON_TIME, LATE, { explain: true }))).toMatch(/lost 25 min: the time limit of/);
  expect((await compared(LATE, LATE, { explain: true })).files).toEqual([]);
  expect(asText(await compared(ON_TIME, LATE, {}))).toMatch(
    /→ inconsistent\n.*by 15 min[^]*Only the verdicts .*--explain/,
  );
});

test('slack that there was no time to measure is not passed off as unchanged', async () => {
  const { notes } = await compared(ON_TIME, ON_TIME, { measure: 'slack', explainTimeout: 0 });
  expect(notes).toEqual([expect.stringMatching(/time ran out/)]);
  const slow = stoppedReport('a.bpmn', 'out-of-time', '');
  const versions = [{ before: slow, now: slow }];
  expect(changesIn({ base: 'main', total: 1, versions }).notes).toEqual([
    expect.stringMatching(/could not be compared/),
  ]);
});

describe('Markdown', () => {
  const markdown = new MarkdownIt({ html: true, linkify: true });
  const limit = (label) => ({ label, before: 'met', now: 'missed', slack: 'lost 1 min', direction: 'worse' });
  const file = (text, limits = [limit(text)]) => ({ path: text, limits, direction: 'worse' });
  const written = (files) => asMarkdown({ base: 'main', sentence: 'Counts.', notes: [], files });

  test('keeps any text as text, in its own cell', () => {
    const pieces = ['|', '\\', '`', '``', ' ', '<img src=x>', '[a](b)', '@all', '#1', '**', '&amp;', 'www.a.org', 'ü'];
    for (let seed = 0; seed < 300; seed++) {
      const { int, pick } = seeded(seed);
      const text = `${pick(pieces)}x${Array.from({ length: int(0, 6) }, () => pick(pieces)).join('')}`;
      const cells = markdown.parse(written([file(text)]), {}).filter(({ type }) => type === 'inline');
      const [path, label, before] = cells.slice(-5).map(({ children }) => children);
      for (const tokens of [path, label])
        expect(tokens.map(({ type, content }) => [type, content.replaceAll('\u200b', '')])).toEqual([
          ['code_inline', text],
        ]);
      expect(before[0].content).toBe('met');
    }
    expect(written([file('a\n\n# b')])).toContain('`a # b`');
  });

  test('fits into a comment, and says what it leaves out', () => {
    const huge = file('語'.repeat(5000), Array(500).fill(limit('`'.repeat(5000))));
    const text = written([huge, ...Array.from({ length: 3000 }, (_, at) => file(`ward/${at}.bpmn`))]);
    expect(Buffer.byteLength(text)).toBeLessThan(65_536);
    expect(text).toContain('and 480 more');
    const shown = text.match(/^\| `ward/gm).length;
    expect(text).toContain(`leaves out the last ${3000 - shown} files`);
  });
});
