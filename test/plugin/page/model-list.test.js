import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { drawnProcess } from '../../support/drawn.js';
import { scratchFolder } from '../../support/scratch.js';

const REPORTS = {
  'a.bpmn': {},
  'b.bpmn': { openLimits: ['Process'] },
  'c.bpmn': { diagnostics: [{ code: 'limit-avoided' }] },
  'd.bpmn': { diagnostics: [{ code: 'must-wait' }] },
};
const folder = scratchFolder(Object.fromEntries(Object.keys(REPORTS).map((path) => [path, drawnProcess()])));

describeInBrowser('the list of models', () => {
  const browser = useBrowser(folder);

  test('heads a consistent verdict as the results do', async () => {
    const page = await browser.newPage();
    await page.route('**/verdict?*', (route) => {
      const report = REPORTS[new URL(route.request().url()).searchParams.get('path')];
      return route.fulfill({ json: { verdict: 'consistent', summary: '', limits: 1, ...report } });
    });
    await page.goto(browser.server.url);
    await page.locator('#model-rows > :last-child:not([data-state="checking"])').waitFor();
    expect(await page.locator('#model-rows span').allTextContents()).toEqual([
      'On time',
      'Still open',
      'Limit avoided',
      'Only if you wait',
    ]);
  });
});
