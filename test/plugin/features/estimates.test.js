import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { dock, editor, explained, fixture, pill, pillText, saved, savedLimits, undo, verdict } from './modeler.js';

const STROKE = fixture('stroke-late-lab');
const withTarget = (target) => STROKE.replace('name="Door to needle"', `$& target="${target}"`);
const WITH_SHARE = STROKE.replace('id="Risk_Cleared"', '$& ontime:share="50%"');

const heading = (page) => page.locator('.ontime-word').textContent();
const field = (page, name) => editor(page).locator(`[name=${name}]`);

describeInBrowser('estimates', () => {
  const browser = useBrowser();
  const open = async (xml) => {
    const page = await browser.open({ xml });
    await explained(page);
    return page;
  };

  test('a model without their numbers shows none, and keeps their fields folded', async () => {
    const page = await open(STROKE);
    expect(await verdict(page, 'inconsistent')).not.toMatch(/estimate/i);
    expect(await page.locator('.ontime-how-often, [data-tone=estimate][data-for]').count()).toBe(0);
    await pill(page, 'Scan').click();
    expect([await field(page, 'max').isVisible(), await field(page, 'typical').isVisible()]).toEqual([true, false]);
  });

  test('"At risk" is followed by how often, with the histogram of the limit', async () => {
    const page = await open(WITH_SHARE);
    expect(await heading(page)).toBe('At risk');
    expect(await verdict(page, 'inconsistent')).toMatch(/missed by 15 min\. Estimate: missed in [56]% of cases$/);
    const chart = page.locator('[data-estimate=DoorToNeedle] .ontime-histogram');
    expect(await chart.locator('text').first().textContent()).toBe('Limit ≤ 60 min');
    expect(await chart.locator('[data-series=estimate] > [data-missed]').count()).toBe(1);
    expect(await pillText(page, 'Risk_Cleared')).toBe('50%');
  });

  test('a target is set in the form of its limit, and never looks like a guarantee', async () => {
    const page = await open(STROKE);
    await pill(page, 'DoorToNeedle').click();
    await editor(page).getByText('How often').click();
    await field(page, 'target').fill('90');
    await field(page, 'target').press('Enter');
    expect(await editor(page).locator('.ontime-problem:not(:empty)').textContent()).toMatch(/not a percentage/);
    await field(page, 'target').fill('90 %');
    await field(page, 'target').press('Enter');
    expect(await verdict(page, 'estimated')).toMatch(
      /met in an estimated 9[45]% of cases .* reaches its target of 90%/,
    );
    await explained(page);
    expect(await heading(page)).toBe('On target');
    expect(await pillText(page, 'DoorToNeedle')).toMatch(/≤ 60 min · met in ≈ 9[45]%, target 90%$/);
    expect(await pill(page, 'DoorToNeedle').locator('rect').getAttribute('stroke-dasharray')).not.toBeNull();
    expect((await savedLimits(page)).find(({ id }) => id === 'DoorToNeedle').target).toBe('90%');
    await undo(page);
    await verdict(page, 'inconsistent');
  });

  test('a target that is missed says so, and the timeline says that it leaves the limit out', async () => {
    const page = await open(withTarget('98%'));
    expect(await verdict(page, 'below-target')).toMatch(/which is below its target of 98%/);
    expect(await pill(page, 'DoorToNeedle').getAttribute('data-tone')).toBe('missed');
    await dock(page).getByRole('tab', { name: 'What if' }).click();
    await page.getByText('Limits with a target are left out.').waitFor();
  });

  test('a model whose only limit has a target never says "whatever happens"', async () => {
    const page = await open(withTarget('90%').replace(/<ontime:constraint id="(?!DoorToNeedle)[^>]*>/g, ''));
    await verdict(page, 'estimated');
    expect(await dock(page).textContent()).not.toMatch(/whatever happens|No limits|Get a verdict/);
  });

  test('a typical time must lie in its range, and follows a repair that shortens the range', async () => {
    const page = await open(STROKE);
    await pill(page, 'LabPanel').click();
    await editor(page).getByText('How often').click();
    await field(page, 'typical').fill('2 h');
    await field(page, 'typical').press('Enter');
    expect(await editor(page).locator('.ontime-problem:not(:empty)').textContent()).toMatch(/outside the range/);
    await field(page, 'typical').fill('35 min');
    await field(page, 'typical').press('Enter');
    await page.locator('.ontime-estimate').waitFor();
    await page.getByRole('button', { name: /Keep Lab panel within 25 min/ }).click();
    await verdict(page, 'consistent');
    expect(await saved(page)).toContain('ontime:typical="PT25M"');
    await explained(page);
  });

  test('an edit cancels an estimate that is under way', async () => {
    // The target is the limit's true share, so the estimate plays all the runs that it may.
    const page = await browser.open({ xml: withTarget('94.3%') });
    await page.evaluate((xml) => window.ontime.open(xml, 'other.bpmn'), withTarget('50%'));
    expect(await verdict(page, 'estimated')).toMatch(/target of 50%/);
  });
});
