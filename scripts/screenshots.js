// Makes the pictures of the page in docs/images from the built product: `npm run screenshots`.
import { mkdirSync } from 'node:fs';
import { chromiumPath, launchChromium, startServer } from '../test/support/browser.js';
import { button, shape } from '../test/support/page.js';

const PICTURES = {
  async modeler(page, url) {
    await page.setViewportSize({ width: 1360, height: 780 });
    await page.goto(`${url}?file=stroke-late-lab.bpmn`);
    await page
      .locator('.ontime-dock')
      .getByRole('button', { name: /^Allow/ })
      .waitFor();
    await shape(page, 'LabPanel').click();
    await page.locator('#properties').getByText('Timing').waitFor();
    await page.mouse.move(0, 0);
    return page;
  },

  async models(page, url) {
    await page.goto(`${url}?file=stroke.bpmn`);
    await page.locator('body[data-ready]').waitFor();
    await button(page, 'Models').click();
    await page.locator('#model-rows > :last-child:not([data-state="checking"])').waitFor();
    await page.mouse.move(0, 0);
    return page.locator('#models');
  },
};

if (!chromiumPath) throw new Error('The pictures need Chromium. Put it on PATH, or name it in CHROMIUM.');
mkdirSync('docs/images', { recursive: true });
const [server, chromium] = [await startServer('fixtures'), await launchChromium()];
try {
  for (const [name, stage] of Object.entries(PICTURES)) {
    const subject = await stage(await chromium.newPage(), server.url);
    await subject.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
  }
} finally {
  await Promise.all([chromium.close(), server.stop()]);
}
