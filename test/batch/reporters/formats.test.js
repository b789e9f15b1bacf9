import { readFileSync } from 'node:fs';
import { validateXML } from 'xmllint-wasm';
import { REPORTERS } from '../../../src/batch/reporters/formats.js';
import { Tally } from '../../../src/batch/tally.js';
import { reportsOf } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { MIXED, task } from '../models.js';
import { validRun } from './sarif-schema.js';

const NAME = '<b>"A" & [x](y) {0}';
const ODD_PATH = '=1+1;@x, "ü" #\x1b[31m.bpmn';
const installed = (path) => readFileSync(new URL(`../../../node_modules/${path}`, import.meta.url), 'utf8');

let reports;
beforeAll(async () => {
  const folder = scratchFolder({ ...MIXED, [ODD_PATH]: task({ name: NAME, takes: 45, limit: 30 }) });
  reports = Object.values(await reportsOf(folder, '.', '--explain', '--strategy', '--verify'));
});

async function written(format, { strict = false, quiet = false, colour = false, unchecked = 0 } = {}) {
  const reporter = (await REPORTERS[format]()).reporter({ strict, quiet, colour });
  const tally = new Tally(reports.length + unchecked, strict);
  for (const report of reports) tally.add(report);
  return reporter.opening + reports.map((report) => reporter.file({ report })).join('') + reporter.closing(tally);
}

describe('text', () => {
  test('gives file, line, verdict and details, and no tick where there is nothing to check', async () => {
    const text = await written('text');
    expect(text).toMatch(/^late.bpmn:3: inconsistent: .*15 min.*\n {2}cause: .*Scan.*\n {2}repair: .*45 min/m);
    expect(text).toMatch(/^ {2}assuming.bpmn:5: assumption: .*Scan.* \[untimed\]$/m);
    expect(text).toMatch(/^ {2}decisions: d\n {2}schedule: A = 0, B = 1/m);
    expect(text).toMatch(/^no-limits.bpmn: no limits to check$/m);
    expect(text).toMatch(
      /\n7 files: 2 inconsistent, 1 invalid, 1 consistent so far, 2 consistent, 1 with no limits to check.\n$/,
    );
  });

  test('holds no escape sequence but its own colours', async () => {
    expect(await written('text')).not.toContain('\x1b');
    expect(await written('text', { colour: true })).toContain('\x1b[31minconsistent\x1b[0m');
  });

  test('keeps to the files that fail when it is quiet', async () => {
    const text = await written('text', { quiet: true, strict: true });
    expect(text.match(/^[a-z-]+\.\w+/gm)).toEqual(['assuming.bpmn', 'cut.bpmn', 'late.bpmn']);
  });
});

test('JSON holds the reports as they are', async () => {
  expect(JSON.parse(await written('json'))).toEqual({ format: 'ontime-report/1', files: reports });
});

describe('SARIF', () => {
  const runOf = async (options) => validRun(await written('sarif', options));
  const findings = ({ results }) =>
    results.map(({ ruleId, level, locations: [{ physicalLocation: place }] }) =>
      [decodeURIComponent(place.artifactLocation.uri), place.region.startLine, level, ruleId].join(' '),
    );

  test('passes its schema, with a place and a rule for each finding', async () => {
    const run = await runOf();
    expect(findings(run)).toEqual([
      `${ODD_PATH} 3 error inconsistent`,
      'assuming.bpmn 1 note open-limit',
      'assuming.bpmn 5 note untimed',
      'cut.bpmn 5 error bad-xml',
      'late.bpmn 3 error inconsistent',
      'no-limits.bpmn 1 note no-limits',
    ]);
    const described = run.tool.driver.rules
      .filter((rule) => rule.shortDescription && rule.fullDescription && rule.help)
      .map(({ id }) => id);
    expect(described).toEqual(['bad-xml', 'inconsistent', 'no-limits', 'open-limit', 'untimed']);
    expect(run.results[0].message.text).toContain('<b>"A" & \\[x\\](y) {{0}}');
  });

  test('shows --strict and a stopped run', async () => {
    const run = await runOf({ strict: true, unchecked: 1 });
    expect(findings(run)).toContain('assuming.bpmn 5 error untimed');
    expect(run.invocations).toEqual([{ executionSuccessful: false }]);
  });
});

describe('JUnit', () => {
  // The Apache Ant schema, by Windy Road Technology; this package has it as a string in its tests.
  const schema = /antJunitSchema = '(.*)';/.exec(installed('junit-xml/src/index.test.ts'))[1].replaceAll("\\'", "'");
  const errorsIn = async (xml) => (await validateXML({ xml, schema })).errors;
  const troubles = (xml) =>
    [...xml.matchAll(/<(failure|error) type="(\w+)"/g)].map(([, kind, type]) => `${kind} ${type}`);

  test('passes its schema, with one case for each file', async () => {
    const xml = await written('junit', { strict: true, unchecked: 1 });
    expect(await errorsIn(xml)).toEqual([]);
    expect(await errorsIn(xml.replace(' tests="1"', ''))).not.toEqual([]);
    expect(xml.match(/<testcase /g)).toHaveLength(8);
    expect(xml).toContain('name="no-limits.bpmn (no limits to check)"');
    expect(troubles(xml)).toEqual([
      ...['failure inconsistent', 'failure assumption', 'error invalid', 'failure inconsistent', 'error stopped'],
    ]);
    expect(troubles(await written('junit'))).toHaveLength(3);
  });
});

test('CSV has a row for each file, and no cell that starts a formula', async () => {
  const rows = (await written('csv')).split('\r\n');
  expect(rows).toHaveLength(9);
  expect(rows[0]).toBe('\ufeffpath,verdict,summary,line,conflict,limits,assumptions,warnings,milliseconds');
  expect(rows[1].split(',inconsistent')[0]).toBe(`"'=1+1;'@x, ""ü"" #\x1b[31m.bpmn"`);
  expect(rows[5]).toMatch(/^late.bpmn,inconsistent,.+,3,Care Step[\w ]*,1,0,0,\d+$/);
  expect(rows[6]).toMatch(/^no-limits.bpmn,consistent,.*no limits to check/i);
});

test.each(['text', 'sarif'])('%s leaves out untimed tasks where nothing rests on them', async (format) => {
  const untimed = reports.find(({ path }) => path === 'assuming.bpmn');
  const shows = async (changes, strict) => {
    const reporter = (await REPORTERS[format]()).reporter({ strict });
    const text = reporter.file({ report: { ...untimed, ...changes } }) + reporter.closing(new Tally(0, strict));
    return text.includes('untimed');
  };
  expect(await shows({}, false)).toBe(true);
  const unlimited = { limits: 0, openLimits: undefined, explanation: undefined };
  expect([await shows(unlimited, false), await shows(unlimited, true)]).toEqual([false, true]);
  expect(await shows({ ...unlimited, verdict: 'invalid', limits: undefined }, true)).toBe(false);
});
