import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { readConfiguration } from '../../../src/configuration/read-configuration.js';
import { checkSource } from '../../../src/pipeline/check/check-source.js';
import { withLab } from '../../explain/calendars/laboratory.js';
import { loop, pathway, process, task } from '../../explain/pathways.js';
import { definitions } from '../../support/bpmn-text.js';
import { configurationText } from '../../support/configuration.js';

const file = (text, path = 'model.bpmn') => ({ path, bytes: Buffer.from(text) });
const fixture = (name) => file(readFileSync(`fixtures/${name}`), name);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('real reports pass the schema, and hold no field that it lacks', async () => {
  const schema = JSON.parse(readFileSync('src/pipeline/report/report.schema.json', 'utf8'), (_, value) =>
    value?.type === 'object' && value.properties ? { ...value, additionalProperties: false } : value,
  );
  const names = readdirSync('fixtures', { recursive: true }).filter((name) => /\.(bpmn|json|cstn\w*)$/.test(name));
  const stn = '{"format":"ontime-network/1","timePoints":[{"id":"A","decides":"a"}]}';
  const files = [];
  const target = readFileSync('fixtures/stroke-late-lab.bpmn', 'utf8').replace(
    'name="Door to needle"',
    '$& target="99%"',
  );
  const texts = ['', '{', stn, pathway([task('A')], { max: 5 }), target];
  const all = { explain: true, explainTimeout: 100, strategy: true, scenarios: true };
  for (const name of names) files.push(await checkSource(fixture(name), all));
  // The verifier adds the same two fields whatever it plays, so it gets only the small models.
  for (const text of texts) files.push(await checkSource(file(text), { ...all, verify: true }));
  for (const start of [undefined, 'Fri 15:00']) files.push(await checkSource(file(withLab('2 days')), { start }));
  const { shared } = readConfiguration('c.json', Buffer.from(configurationText({ processLimit: '1 h' })));
  files.push(await checkSource({ ...file(pathway([task('A')])), configuration: { ...shared, severities: {} } }));
  const validate = new Ajv().compile(schema);
  validate(JSON.parse(JSON.stringify({ format: 'ontime-report/1', files })));
  expect(validate.errors).toBeNull();
  // Only the command adds `baseline`. Its tests hold that against the schema.
  expect(new Set([...files.flatMap(Object.keys), 'baseline'])).toEqual(
    new Set(Object.keys(schema.$defs.file.properties)),
  );
});

test('an inconsistent model names its limit first, with its line', async () => {
  const { verdict, summary, conflict, explanation } = await checkSource(fixture('stroke-late-lab.bpmn'));
  expect([verdict, summary]).toEqual(['inconsistent', '"Door to needle" (60 min) can be missed by 15 min.']);
  expect(conflict.elements.slice(0, 2)).toEqual(['DoorToNeedle', 'LabPanel']);
  expect(readFileSync('fixtures/stroke-late-lab.bpmn', 'utf8').split('\n')[conflict.line - 1]).toContain(
    'DoorToNeedle',
  );
  expect(explanation).toBeUndefined();
});

test('a model without limits has nothing to check', async () => {
  expect(await checkSource(file(pathway([task('A', 1, 2)])))).toMatchObject({
    verdict: 'consistent',
    limits: 0,
    summary: 'There are no limits to check.',
  });
});

test('the sentence counts the assumptions', async () => {
  const unbounded = (id) => loop(id, task(`${id}Task`, 1, 1), 1);
  const xml = pathway([unbounded('A'), unbounded('B')], { max: 5 }).replaceAll('ontime:maxRepeats="1"', '');
  const { summary } = await checkSource(file(xml));
  expect(summary).toBe('The time limit of "Care" can be met whatever happens, given 2 assumptions.');
});

test('the sentence says what remains for untimed steps, and not "whatever happens"', async () => {
  expect(await checkSource(file(pathway([task('A'), task('B', 1, 2), task('C')], { max: 5 })))).toMatchObject({
    verdict: 'consistent',
    openLimits: ['Care'],
    summary: 'The time limit of "Care" (5 min) is still open: 3 min remain for "A" and "C", which have no time yet.',
  });
});

test('the worst process decides, and every conflict is listed', async () => {
  const pools = [10, 30, 40].map((takes) => process(`P${takes}`, [task(`T${takes}`, takes, takes)], { max: 20 }));
  const { verdict, conflict } = await checkSource(file(definitions(pools.join(''))));
  expect([verdict, conflict.elements, conflict.minimal]).toEqual(['inconsistent', ['P30', 'T30', 'P40', 'T40'], false]);
});

test('content tells a network from a model, whatever the name and the encoding', async () => {
  const text = readFileSync('fixtures/networks/scan-then-choose.cstnud', 'utf8');
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(`# Größe\n${text}`, 'latin1'),
  ])
    expect((await checkSource({ path: 'a.bpmn', bytes })).summary).toBe('The network is dynamically consistent.');
  expect((await checkSource({ ...fixture('stroke.bpmn'), path: 'a.json' })).limits).toBe(2);
});

test("a network's conflict is written out", async () => {
  const constraints = [
    { from: 'A', to: 'B', min: 5 },
    { from: 'A', to: 'B', max: 3, label: 'p' },
    { from: 'A', to: 'B', max: 9 },
  ];
  const network = { format: 'ontime-network/1', timePoints: [{ id: 'A', observes: 'p' }, { id: 'B' }], constraints };
  const { conflict } = await checkSource(file(JSON.stringify(network)));
  expect(conflict).toEqual({ elements: ['A', 'B'], minimal: true, requirements: ['B − A ≥ 5', 'B − A ≤ 3 if p'] });
});

test.each([
  ['', 'a.bpmn', 'empty-file'],
  ['<html/>', 'a.bpmn', 'not-bpmn'],
  ['{"format":', 'a.json', 'bad-network'],
])('%j in %s is invalid', async (text, path, code) => {
  const report = await checkSource(file(text, path));
  expect([report.verdict, codesOf(report), report.summary]).toEqual(['invalid', [code], report.diagnostics[0].message]);
});

test.each([
  [{ cancelled: () => true }, 'cancelled'],
  [{ reaction: 'standard' }, 'unsupported-check'],
  [{ method: 'guess' }, 'internal-error'],
])('with %o the verdict is unknown, and nothing is thrown', async (options, code) => {
  const report = await checkSource(fixture('stroke.bpmn'), options);
  expect([report.verdict, codesOf(report)]).toEqual(['unknown', [code]]);
});

describe('a call to another file', () => {
  const call = (id) => ({
    first: `Call${id}`,
    last: `Call${id}`,
    xml: `<callActivity id="Call${id}" calledElement="${id}"/>`,
  });
  const caller = file(pathway([call('Lab')], { max: 30 }));
  const others = {
    Lab: file(definitions(process('Lab', [task('Spin', 5, 10), call('Assay')])), 'lab.bpmn'),
    Assay: file(definitions(process('Assay', [task('Measure', 20, 25)])), 'assay.bpmn'),
  };

  test('is followed to any depth, and gets no repair that reaches into that file', async () => {
    const { cause, explanation } = await checkSource(caller, {
      findFile: (id) => others[id],
      explain: true,
      explainTimeout: 100,
    });
    expect(cause.detail).toBe('"Spin" 10 min + "Measure" 25 min = 35 min.');
    expect(explanation.repairs.map(({ text }) => text)).toEqual(['Allow 35 min for "Care"']);
  });

  test('is an assumption if several files define the process', async () => {
    const report = await checkSource(caller, {
      findFile: (id) => ({ ...others[id], rivals: id === 'Assay' ? ['old.bpmn'] : [] }),
    });
    expect(report.diagnostics).toMatchObject([{ code: 'ambiguous-call', assumption: true, elements: ['CallLab'] }]);
  });

  test.each([
    [10, 'consistent'],
    [9, 'inconsistent'],
  ])('keeps a limit of %d min from one process of that file into another', async (max, verdict) => {
    const limits = [{ id: 'L', from: 'Spin', fromPoint: 'start', to: 'Measure', max }];
    const lab = process('Lab', [task('Spin', 5, 10), call('Assay')], { limits });
    const both = file(definitions(lab + process('Assay', [task('Measure', 20, 25)])), 'lab.bpmn');
    const report = await checkSource(file(pathway([call('Lab')], { max: 60 })), { findFile: () => both });
    expect([report.verdict, codesOf(report), (await checkSource(both)).verdict]).toEqual([verdict, [], verdict]);
  });

  test('gives no verdict if that file calls a process of its own whose id a different process has too', async () => {
    const assay = (max) => process('Assay', [task('Measure', 1, max)]);
    const ward = file(definitions(process('Care', [call('Lab')], { max: 30 }) + assay(5)));
    const withLabOf = (max) => {
      const lab = file(definitions(process('Lab', [call('Assay')]) + assay(max)), 'lab.bpmn');
      return checkSource(ward, { findFile: () => lab });
    };
    expect(await withLabOf(90)).toMatchObject({
      verdict: 'unknown',
      diagnostics: [{ code: 'bad-called-file', elements: ['CallLab'] }],
    });
    expect(await withLabOf(5)).toMatchObject({ verdict: 'consistent', diagnostics: [] });
  });

  test('is an assumption if the called process receives a message from another pool of its file', async () => {
    const pools = process('Lab', [task('Spin', 5, 10)]) + process('Courier', [task('Bring', 60, 90)]);
    const withMessage = async (source, target) => {
      const message = `<collaboration id="C"><messageFlow id="M" sourceRef="${source}" targetRef="${target}"/></collaboration>`;
      return (await checkSource(caller, { findFile: () => file(definitions(message + pools), 'lab.bpmn') }))
        .diagnostics;
    };
    expect(await withMessage('Bring', 'Spin')).toMatchObject([
      { code: 'messages-unpaired', assumption: true, elements: ['CallLab'] },
    ]);
    expect(await withMessage('Spin', 'Bring')).toEqual([]);
  });

  test('gives no verdict if that file is broken', async () => {
    const broken = file(definitions(process('Lab', [task('Spin', 10, 5)])), 'lab.bpmn');
    const report = await checkSource(caller, { findFile: () => broken });
    expect([report.verdict, report.summary]).toEqual([
      'unknown',
      expect.stringContaining('In the called file lab.bpmn'),
    ]);
  });
});
