import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { flow, inProcess } from '../../support/bpmn-text.js';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { configurationText, doorToScan, named, TABLE } from '../../support/configuration.js';
import { button, choose, downloadOf, editor, explained, rename, saved, upload, verdict } from '../../support/page.js';
import { rowsIn } from '../../support/pathway-report.js';
import { startOntime } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { cell, openTable } from '../features/times-table.js';

const SETTINGS = {
  times: 't.csv',
  agentGateways: ['Which scan?'],
  limits: [doorToScan('15 min')],
  calendars: { Lab: { open: 'Mon-Sun 06:00-22:00' } },
  ignore: ['drafts/'],
};
const MODEL = named(
  {
    Triage: 'ontime:max="PT8M"',
    Consent: '',
    'CT scan': '',
    Assay: 'ontime:calendar="Lab" ontime:max="PT1H"',
    Which: '',
    MRI: '',
  },
  { besides: '<endEvent id="Skip"/><sequenceFlow id="ToSkip" sourceRef="Which" targetRef="Skip"/>' },
).replace(/<task id="Which".*/, '<exclusiveGateway id="Which" name="Which scan?"/>');

const folder = scratchFolder({ 't.csv': TABLE, 'drafts/draft.bpmn': MODEL });
const write = (path, text) => writeFileSync(join(folder, path), text);
const configure = (more) => write('ontime.config.json', configurationText({ ...SETTINGS, ...more }));
const stored = () => readFileSync(join(folder, 'ward.bpmn'), 'utf8');

const pill = (page, id) => page.locator(`.ontime-pill[data-for^="${id}"]:not([data-kind=limit])`).first();
const limit = (page) => page.locator('.ontime-pill[data-kind=limit]');
const marked = (page) =>
  page
    .locator('.ontime-pill:has(.ontime-configured)')
    .evaluateAll((pills) => [...new Set(pills.map(({ dataset }) => dataset.for).filter(Boolean))].sort());
const MARKED = ['Assay', 'CTscan', 'CTscan@configured(Triage)', 'Consent', 'Which'];

async function save(page) {
  await page.locator('body[data-unsaved]').waitFor();
  await button(page, 'Save').click();
  await saved(page);
}

async function submit(page, field, text) {
  await editor(page).locator(`[name=${field}]`).fill(text);
  await page.keyboard.press('Enter');
}

describeInBrowser('the page with a configuration', () => {
  const browser = useBrowser(folder);
  const open = () => browser.open({ url: `${browser.server.url}?file=ward.bpmn` });
  const served = async (route) => (await fetch(`${browser.server.url}served/${route}`)).json();
  beforeEach(() => [configure(), write('ward.bpmn', MODEL)]);

  test('marks what comes from it, and saves none of that', async () => {
    const page = await open();
    expect(await verdict(page, 'inconsistent')).toContain('Door to CT (15 min) can be missed by 5 min');
    await explained(page);
    expect(await marked(page)).toEqual(MARKED);
    expect(await pill(page, 'Consent').locator('title').textContent()).toContain('from the configuration (t.csv:3)');
    expect(await page.locator('section.ontime-configured').textContent()).toMatch(
      /Limits \(1\).*Door to CT.*Times \(2\).*Which scan/,
    );
    await rename(page, 'MRI', 'Other scan');
    await save(page);
    const withoutDiagram = (xml) => xml.split('<di:BPMNDiagram')[0];
    expect(withoutDiagram(stored())).toBe(withoutDiagram(MODEL).replace('name="MRI"', 'name="Other scan"'));
  });

  test('the table shows what comes from it, and exports what annotate does', async () => {
    const page = await openTable(await open());
    await cell(page, 'CTscan@configured(Triage)', 'max').getByText('15 min').waitFor();
    const { bytes } = await downloadOf(page, () => page.getByRole('button', { name: 'Export CSV' }).click());
    const { stdout } = await startOntime(['annotate', 'ward.bpmn', '--format', 'csv'], { cwd: folder }).ended;
    expect(bytes.toString().trim()).toBe(stdout.trim());
  });

  test('lets the model have its own time, choice, limit and calendar', async () => {
    const page = await open();
    await verdict(page, 'inconsistent');
    await pill(page, 'Consent').click();
    await submit(page, 'max', '30 min');
    await pill(page, 'Which').click();
    await limit(page).click();
    await submit(page, 'max', '40 min');
    await verdict(page, 'consistent');
    await pill(page, 'Assay').click();
    await editor(page).getByText('Edit Lab…').click();
    await submit(page, 'open', 'Mon-Fri 08:00-16:00');
    await save(page);
    expect(await marked(page)).toEqual(['CTscan']);
    expect(
      stored()
        .match(/(ontime:)?(min|max|control|open)="[^"]*"/g)
        .sort(),
    ).toEqual([
      'max="PT40M"',
      'ontime:control="environment"',
      'ontime:max="PT1H"',
      'ontime:max="PT30M"',
      'ontime:max="PT8M"',
      'open="Mon-Fri 08:00-16:00"',
    ]);
  });

  test('names it as the source in the table, where a cell gives the model its own time', async () => {
    const page = await open();
    await explained(page);
    await openTable(page);
    const longest = cell(page, 'Consent', 'max');
    await longest.click();
    expect(await page.locator('.ontime-table-foot').textContent()).toContain('from the configuration (t.csv:3)');
    expect(await longest.locator('.ontime-icon-configured').count()).toBe(1);
    await page.keyboard.type('12 min\n');
    await verdict(page, 'consistent');
    expect(await longest.locator('.ontime-icon-configured').count()).toBe(0);
  });

  test('lets the times of a log replace its own', async () => {
    const page = await open();
    const steps = ['Triage', 'Consent', 'CT scan', 'Assay'];
    const rows = Array.from({ length: 30 }, (_, id) =>
      steps.map((step, at) => `${id},${step},2027-03-01T08:${at}0,2027-03-01T08:${at}${1 + (id % 3)}`),
    );
    await upload(page, 'log.csv', ['case,activity,start,end', ...rows.flat()].join('\n'));
    await button(page, 'Show on the diagram').click();
    await page.getByRole('button', { name: 'Adopt the learnt times' }).click();
    await save(page);
    expect(stored()).toMatch(/name="Consent"[^>]*ontime:max="PT3M"/);
    expect(stored()).toMatch(/name="Triage"[^>]*ontime:max="PT8M"/);
  });

  test('follows a change to it, in the open model and in the list', async () => {
    const page = await open();
    const afterChange = async (change, state) => {
      configure(change);
      await page.evaluate(() => dispatchEvent(new Event('focus')));
      const text = await verdict(page, state);
      expect((await served('verdict?path=ward.bpmn')).verdict).toBe(state);
      return text;
    };
    await afterChange({}, 'inconsistent');
    expect((await served('listing')).paths).toEqual(['ward.bpmn']);
    await afterChange({ limits: [doorToScan('1 h')] }, 'consistent');
    expect(await afterChange({ limit: [] }, 'invalid')).toMatch(/ontime.config.json:8: .*Did you mean "limits"/);
    await afterChange({}, 'inconsistent');
    const raised = { limits: [doorToScan('1 h')], severity: { '**': { untimed: 'error' } } };
    expect(await afterChange(raised, 'invalid')).toContain('makes this an error');
  });

  test('the exported report lists what a called file has from it, as that of the command does', async () => {
    write('called.bpmn', named({ Triage: '' }, { id: 'Called' }));
    const call = '<startEvent id="S"/><callActivity id="Call" calledElement="Called"/>';
    write('ward.bpmn', inProcess(call + flow('S', 'Call'), 'ontime:max="PT1H"'));
    const page = await open();
    const { bytes } = await downloadOf(page, () => choose(page, 'Export', 'Report'));
    const { stdout } = await startOntime(['report', 'ward.bpmn', 'called.bpmn'], { cwd: folder }).ended;
    rmSync(join(folder, 'called.bpmn'));
    expect(rowsIn(stdout, 'configuration')).toEqual([['The time', 'Triage (called.bpmn)', 't.csv, line 2']]);
    expect(rowsIn(bytes.toString(), 'configuration')).toEqual(rowsIn(stdout, 'configuration'));
  });

  test.each([
    [['report', 'ward.bpmn'], 'section[data-done]'],
    [['check', 'ward.bpmn', '--format', 'html'], 'figure[data-done]'],
  ])('the HTML of %j draws its settings, and holds no others', async (args, done) => {
    configure({ times: 'more.csv' });
    write('more.csv', `${TABLE}Secret step,1 min,2 min\n`);
    const { stdout } = await startOntime(args, { cwd: folder }).ended;
    expect(stdout).not.toContain('Secret step');
    write('report.html', stdout);
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(folder, 'report.html')).href);
    await page.locator(done).waitFor();
    expect(await marked(page)).toEqual(MARKED);
    expect(await limit(page).first().getAttribute('data-tone')).toBe('missed');
  });
});
