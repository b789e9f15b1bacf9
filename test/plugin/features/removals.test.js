import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { fixture, inModeler, saved, savedLimits, select, shape, undo } from './modeler.js';

const message = (page) => page.locator('.ontime-removed');
const lines = (page) => message(page).locator('p, li').allTextContents();

async function remove(page, ...ids) {
  await select(page, ...ids);
  await page.keyboard.press('Delete');
}

describeInBrowser('deleting elements', () => {
  const browser = useBrowser();

  test('names the limits that went with them, and offers to undo that until the next edit', async () => {
    const page = await browser.open({ xml: fixture('stroke') });
    const limits = await savedLimits(page);
    await remove(page, 'Arrival');
    expect(await lines(page)).toEqual([
      '2 limits went with Patient arrives:',
      'Door to CT ≤ 25 min',
      'Door to needle ≤ 60 min',
    ]);
    await page.locator('[aria-live]', { hasText: '2 limits went with' }).waitFor({ state: 'attached' });
    await message(page).getByRole('button', { name: 'Undo' }).click();
    expect([await savedLimits(page), await message(page).count()]).toEqual([limits, 0]);
    expect(await saved(page)).toContain('id="Arrival"');

    await remove(page, 'Scan', 'Triage');
    expect(await lines(page)).toEqual(['A limit went with 2 elements:', 'Door to CT ≤ 25 min']);
    const panel = page.locator('.bio-properties-panel-header');
    await shape(page, 'Bedside').click();
    await panel.getByText('Bedside clotting test').waitFor();
    await page.keyboard.press('Delete');
    expect(await message(page).count()).toBe(0);
    await panel.getByText('Acute stroke').waitFor();
  });

  test('also tells of a limit without a name or an id, and of one that lost a condition, but not of a change of kind', async () => {
    const xml = fixture('stroke')
      .replace('id="DoorToCT" name="Door to CT"', 'id="DoorToCT"')
      .replace('to="Thrombolysis"', '$& when="Risk_Cleared"')
      .replace('<ontime:constraint', '<ontime:constraint name="Lab" from="Triage" to="LabPanel" max="soon" />$&');
    const page = await browser.open({ xml });
    await inModeler(
      page,
      ({ bpmnReplace, get }) => void bpmnReplace.replaceElement(get('Scan'), { type: 'bpmn:UserTask' }),
    );
    expect(await message(page).count()).toBe(0);
    for (const [id, expected] of [
      ['Scan', ['A limit went with CT scan:', 'From Patient arrives to CT scan ≤ 25 min']],
      ['LabPanel', ['A limit went with Lab panel:', 'Lab']],
      ['Risk_Cleared', [expect.stringContaining('Lost a condition'), 'Door to needle ≤ 60 min']],
    ]) {
      await remove(page, id);
      expect(await lines(page)).toEqual(expected);
      await undo(page);
    }
  });
});
