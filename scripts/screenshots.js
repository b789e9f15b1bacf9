// Makes the pictures in docs/images from the built product, by doing what the docs describe: `npm run screenshots`.
import { mkdirSync } from 'node:fs';
import { chromiumPath, launchChromium, startServer } from '../test/support/browser.js';
import { button, choose, dragLimit, editor, explained, shape, titleIs } from '../test/support/page.js';

const DURATIONS = { Triage: '3-10 min', ECG: '2-5 min', Lab: '30-60 min', Bedside: '10-20 min', Review: '5-15 min' };

async function picture(page, name, subject = page) {
  await explained(page);
  await page.mouse.move(0, 0);
  await subject.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
}

async function overview(page, url) {
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto(`${url}?file=stroke-late-lab.bpmn`);
  await explained(page);
  await shape(page, 'LabPanel').click();
  await page.locator('#properties').getByText('Takes at most').waitFor();
  await page.evaluate(() => window.ontime.modeler.get('contextPad').close());
  await picture(page, 'modeler');

  await button(page, 'Models').click();
  await page.locator('#model-rows > :last-child:not([data-state="checking"])').waitFor();
  await picture(page, 'models', page.locator('#models'));
}

async function tutorial(page, url) {
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.goto(`${url}?file=haematology.bpmn`);
  await explained(page);
  await choose(page, 'Examples', 'Chest pain');
  await titleIs(page, 'chest-pain.bpmn');
  for (const [task, range] of Object.entries(DURATIONS)) {
    await shape(page, task).click();
    await page.locator('[data-action=ontime-times]').click();
    await page.keyboard.type(range);
    if (task === 'Lab') await picture(page, 'tutorial-duration');
    await page.keyboard.press('Enter');
  }

  await dragLimit(page, 'Arrival', 'Review');
  await page.keyboard.type('60 min');
  await editor(page).getByLabel('Name').fill('Door to review');
  await picture(page, 'tutorial-limit');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await picture(page, 'tutorial-failure');

  await page.getByRole('button', { name: 'See this run on a timeline' }).click();
  await page.locator('.ontime-chart').waitFor();
  await picture(page, 'what-if');

  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('button', { name: /Which test\?.* your choice/ }).click();
  await picture(page, 'tutorial-repaired');
}

if (!chromiumPath) throw new Error('The pictures need Chromium. Put it on PATH, or name it in CHROMIUM.');
mkdirSync('docs/images', { recursive: true });
const [server, chromium] = [await startServer('fixtures'), await launchChromium()];
try {
  for (const stage of [overview, tutorial]) await stage(await chromium.newPage(), server.url);
} finally {
  await Promise.all([chromium.close(), server.stop()]);
}
