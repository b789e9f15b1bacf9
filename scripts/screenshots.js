// Makes the pictures in docs/images from the built product, by doing what the docs describe: `npm run screenshots`.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { referral } from '../test/plugin/features/diagram.js';
import { openTable, paste } from '../test/plugin/features/times-table.js';
import { chromiumPath, launchChromium, startServer } from '../test/support/browser.js';
import { choose, downloadOf, dragLimit, editor, explained, titleIs, upload } from '../test/support/page.js';
import { SEPSIS_PROTOCOL, SEPSIS_SHEET } from '../test/support/sepsis-protocol.js';

const DURATIONS = [
  'Triage\t3-10 min',
  'Record ECG\t2-5 min',
  'Troponin in the lab\t30-60 min',
  'Troponin at the bedside\t10-20 min',
  'Review by cardiologist\t5-15 min',
];

async function picture(page, name, subject = page) {
  await explained(page);
  await page.mouse.move(0, 0);
  await subject.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
}

async function openExample(page, title, name) {
  await explained(page);
  await choose(page, 'Examples', title);
  await titleIs(page, name);
}

async function overview(page) {
  await openExample(page, 'late lab', 'stroke-late-lab.bpmn');
  await picture(page, 'modeler');
}

async function pathwayReport(page) {
  await openExample(page, 'late lab', 'stroke-late-lab.bpmn');
  const { bytes } = await downloadOf(page, () => choose(page, 'Export', 'Report'));
  await page.goto('about:blank');
  await page.setContent(bytes.toString());
  await page.screenshot({ path: 'docs/images/pathway-report.png' });
}

async function limitResults(page) {
  await explained(page);
  await upload(page, 'referral.bpmn', referral());
  await titleIs(page, 'referral.bpmn');
  await picture(page, 'referral');
}

async function calendars(page) {
  await openExample(page, 'slow triage', 'cancer-fast-track-slow-triage.bpmn');
  await page.locator('.ontime-strip').waitFor();
  await picture(page, 'calendars');
  await page.locator('.ontime-pill[data-for=Laboratory]').click();
  await editor(page).getByRole('button', { name: 'Edit Lab…' }).click();
  await picture(page, 'calendar-form', page.locator('.ontime-calendar-editor'));
}

async function estimate(page) {
  const xml = readFileSync('fixtures/stroke-late-lab.bpmn', 'utf8').replace('name="Door to needle"', '$& target="90%"');
  await explained(page);
  await upload(page, 'stroke.bpmn', xml);
  await page.locator('.ontime-histogram').first().waitFor();
  await picture(page, 'estimate');
}

async function table(page) {
  await explained(page);
  await upload(page, 'sepsis.bpmn', SEPSIS_PROTOCOL);
  await titleIs(page, 'sepsis.bpmn');
  await openTable(page);
  await paste(page, SEPSIS_SHEET.replace('\t60 min', '\t45 min'));
  await page.getByLabel('Show what matters to').selectOption({ index: 1 });
  await page.locator('.ontime-table [data-kind=limit] [role=rowheader]').click();
  await picture(page, 'table');
}

async function folder(page) {
  await page.locator('#model-rows > :last-child:not([data-state="checking"])').waitFor();
  await picture(page, 'models', page.locator('#models'));
}

async function tutorial(page) {
  await openExample(page, 'Chest pain', 'chest-pain.bpmn');
  await openTable(page);
  await paste(page, DURATIONS.join('\n'));
  await picture(page, 'tutorial-times');
  await page.getByRole('button', { name: 'Close the table' }).click();

  await dragLimit(page, 'Arrival', 'Review');
  await page.keyboard.type('60 min');
  await editor(page).getByLabel('Name').fill('Door to review');
  await picture(page, 'tutorial-limit');
  await page.keyboard.press('Enter');
  await picture(page, 'tutorial-failure');

  await page.getByRole('button', { name: 'See this run on a timeline' }).click();
  await page.locator('.ontime-chart').waitFor();
  await picture(page, 'what-if');

  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('button', { name: /Which test\?.* your choice/ }).click();
  await picture(page, 'tutorial-repaired');
}

async function log(page) {
  await explained(page);
  await choose(page, 'Log', 'Example');
  await page.getByLabel('12-lead ECG').selectOption('Record ECG');
  await page.getByRole('button', { name: 'Show on the diagram' }).click();
  await page.locator('.ontime-log[aria-busy=false]').waitFor();
  await dragLimit(page, 'Arrival', 'Review');
  await page.keyboard.type('90 min');
  await editor(page).getByLabel('Name').fill('Door to review');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Adopt the learnt times' }).click();
  await page.locator('.ontime-log figcaption').waitFor();
  await page.locator('#toggle-properties').click();
  await page.locator('#fit').click();
  await picture(page, 'log');
}

async function report(page) {
  const args = [
    'dist/ontime.js',
    'check',
    'fixtures/st*.bpmn',
    'fixtures/{chest,h}*.bpmn',
    '--explain',
    '--format',
    'html',
  ];
  await page.goto('about:blank');
  await page.setContent(spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 26 }).stdout);
  await page.locator('figure .ontime-blame').first().waitFor();
  await page.screenshot({ path: 'docs/images/report.png' });
}

if (!chromiumPath) throw new Error('The pictures need Chromium. Put it on PATH, or name it in CHROMIUM.');
mkdirSync('docs/images', { recursive: true });
const [wide, narrow] = [
  { width: 1440, height: 900 },
  { width: 1024, height: 768 },
];
/** `npm run screenshots -- table tutorial` takes only the pictures of those functions. */
const wanted = process.argv.slice(2);
const chromium = await launchChromium();
try {
  for (const [stage, viewport, ...served] of [
    [overview, wide],
    [limitResults, wide],
    [calendars, wide],
    [estimate, wide],
    [folder, wide, 'fixtures'],
    [report, wide],
    [pathwayReport, { width: 1024, height: 1360 }],
    [log, wide],
    [table, wide],
    [tutorial, narrow],
  ]) {
    if (wanted.length > 0 && !wanted.includes(stage.name)) continue;
    const [server, page] = [await startServer(...served), await chromium.newPage({ viewport })];
    await page
      .goto(server.url)
      .then(() => stage(page))
      .finally(() => page.close().then(server.stop));
  }
} finally {
  await chromium.close();
}
