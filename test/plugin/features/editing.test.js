import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { diagram, labs, node } from './diagram.js';
import { dragLimit, editor, pill, pillText, saved, savedLimits, select, undo, verdict } from './modeler.js';

describeInBrowser('editing times and limits', () => {
  const browser = useBrowser();

  test('a limit is dragged, edited and deleted, each in one undo step', async () => {
    const page = await browser.open({ xml: labs({ max: '' }) });
    await verdict(page, 'no-limits');
    const untouched = await saved(page);
    await dragLimit(page, 'Door', 'Treat');
    expect([await pillText(page, ''), await saved(page)]).toEqual(['New limit', untouched]);
    await page.keyboard.type('45');
    await page.keyboard.press('Enter');
    expect(await editor(page).locator('.ontime-problem').first().textContent()).toContain('has no unit');
    await page.keyboard.type(' min');
    await page.keyboard.press('Enter');
    await verdict(page, 'inconsistent');
    const made = { id: 'Limit_1', from: 'Door', to: 'Treat', max: 'PT45M' };
    expect(await savedLimits(page)).toEqual([made]);
    expect(await page.locator('.ontime-arc').count()).toBe(1);

    await pill(page, 'Limit_1').click();
    await editor(page).getByLabel('Name').fill('Fast track');
    await editor(page).getByLabel('Applies when').selectOption({ label: 'Which lab? is not slow' });
    await editor(page).getByRole('button', { name: 'Apply' }).click();
    await verdict(page, 'consistent');
    const edited = { ...made, name: 'Fast track', when: '!Which_Slow' };
    expect(await savedLimits(page)).toEqual([edited]);

    await page.keyboard.press('Delete');
    await verdict(page, 'no-limits');
    for (const expected of [[edited], [made], []]) {
      await undo(page);
      expect(await savedLimits(page)).toEqual(expected);
    }
    expect(await saved(page)).toBe(untouched);
  });

  test('the keyboard alone sets a range and a limit, and Escape leaves nothing behind', async () => {
    const page = await browser.open({ xml: labs({ max: '' }) });
    await select(page, 'Triage', 'Done');
    await page.keyboard.press('t');
    await page.keyboard.type('1 h');
    await page.keyboard.press('Escape');
    expect(await savedLimits(page)).toEqual([]);
    await page.keyboard.press('t');
    await page.keyboard.type('1 h\n');
    expect(await savedLimits(page)).toEqual([{ id: 'Limit_1', from: 'Triage', to: 'Done', max: 'PT1H' }]);
    await verdict(page, 'consistent');

    await select(page, 'Slow');
    await page.keyboard.press('t');
    await page.keyboard.type('1,5 Std.');
    await page.keyboard.press('Tab');
    await page.keyboard.type('2h\n');
    expect(await pillText(page, 'Slow')).toBe('90–120 min');
    await verdict(page, 'inconsistent');
    await page.keyboard.press('t');
    await page.keyboard.type('10-25 min\n');
    expect(await pillText(page, 'Slow')).toBe('10–25 min');
  });

  test('the properties panel takes times in words and shows a mistake beside its field', async () => {
    const page = await browser.open({ xml: labs() });
    const entry = (key) => page.locator(`[data-entry-id="ontime-${key}"]`);
    const enter = async (key, text) => {
      await entry(key).locator('input').fill(text);
      await entry(key).locator('input').blur();
    };
    await select(page, 'Slow');
    await page.locator('.bio-properties-panel-header-label').getByText('Slow lab').waitFor();
    await enter('max', '90 min');
    expect(await saved(page)).toMatch(/id="Slow"[^>]*ontime:max="PT1H30M"/);
    await enter('max', 'soon');
    await entry('max').getByText('"soon" is not a duration').waitFor();
    await enter('max', '10 min');
    await entry('max').getByText('reversed: at least 20 min, but at most 10 min').waitFor();
    expect(await pillText(page, 'Slow')).toBe('20–90 min');
    await enter('min', '5 min');
    expect(await pillText(page, 'Slow')).toBe('5–10 min');
    await entry('max').getByText('reversed').waitFor({ state: 'detached' });
    await undo(page);
    await page.waitForFunction(() => document.querySelector('[name=ontime-max]').value === '90 min');
    await enter('max', '3 to 2 h');
    await entry('max').getByText('The range is reversed. Put the shorter time first.').waitFor();
    await enter('max', '2 to 3 h');
    expect(await pillText(page, 'Slow')).toBe('2–3 h');
    await entry('control').locator('select').selectOption('agent');
    expect(await pill(page, 'Slow').getAttribute('data-tone')).toBe('controlled');

    await select(page, 'Which_Slow');
    await enter('maxRepeats', 'two');
    await entry('maxRepeats').getByText('whole number').waitFor();
    await enter('maxRepeats', '2');
    expect(await saved(page)).toMatch(/id="Which_Slow"[^>]*ontime:maxRepeats="2"/);

    await select(page);
    await entry('limit-Needle').getByText('Door to needle ≤ 40 min').click();
    await enter('max', '4 h');
    await enter('limit-Needle-max', '50 min');
    await entry('limit-Needle-toPoint').locator('select').selectOption('end');
    expect(await savedLimits(page)).toMatchObject([{ max: 'PT50M', toPoint: 'end' }]);
    expect(await saved(page)).toMatch(/id="Pathway"[^>]*ontime:max="PT4H"/);
    await entry('limit-Needle').locator('.bio-properties-panel-collapsible-entry-header').hover();
    await entry('limit-Needle').getByTitle('Delete item').click();
    expect(await savedLimits(page)).toEqual([]);
  });

  test('a mistake in the file leads to its field, where it can be corrected', async () => {
    const nodes = [
      node('startEvent', 'Door', [0, 0]),
      node('task', 'Scan', [1, 0], { max: 'P1H' }),
      node('endEvent', 'Done', [2, 0], { max: 'PT1M' }),
    ];
    const page = await browser.open({ xml: diagram({ nodes, flows: ['Door Scan Done'], process: { max: 'PT2H' } }) });
    await verdict(page, 'invalid');
    for (const [name, text] of [
      ['Scan', '1 h'],
      ['Done', ''],
    ]) {
      await page.locator('.ontime-problems').getByRole('link', { name }).click();
      await page.locator('[data-action=ontime-times]').click();
      await editor(page).getByLabel('Takes at most').fill(text);
      await page.keyboard.press('Enter');
    }
    await verdict(page, 'consistent');
  });
});
