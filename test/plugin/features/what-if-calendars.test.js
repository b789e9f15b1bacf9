import { ASSAY, withLab } from '../../explain/calendars/laboratory.js';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { dock, inModeler, verdict } from './modeler.js';

describeInBrowser('explanations with calendars', () => {
  const browser = useBrowser();
  const summary = (page, text) => page.locator('.ontime-summary', { hasText: text }).waitFor();

  test('what if opens on the worst start, shades closed time, and plays any other start', async () => {
    const page = await browser.open({ xml: withLab('2 days', ASSAY, undefined, { closed: '2027-03-26' }) });
    await verdict(page, 'inconsistent');
    await dock(page).getByRole('tab', { name: 'What if' }).click();
    await summary(page, 'starts on Thursday 2027-03-25 just after 14:00');

    await page.getByLabel('Day of the week').selectOption('Fri');
    await page.getByLabel('Time of day').fill('15:00');
    await summary(page, 'starts on Friday at 15:00, takes 2 days 18 h and misses');
    expect(await page.locator('.ontime-axis span').allTextContents()).toEqual(
      expect.arrayContaining(['Sat', 'Sun', 'Mon']),
    );
    const row = page.locator('.ontime-row', { hasText: 'Assay' });
    expect(await row.getByRole('cell').textContent()).toBe('Fri 15:00 → Mon 09:00');
    const [bar, closed] = [
      await row.locator('.ontime-bar').boundingBox(),
      await row.locator('.ontime-closed').boundingBox(),
    ];
    expect(closed.width / bar.width).toBeCloseTo(64 / 66, 2);

    await inModeler(page, ({ ontimeWhatIf }) => ontimeWhatIf.playFrom('Tue 09:00'));
    await summary(page, 'starts on Tuesday at 09:00, takes 2 h and meets every limit');
    expect(await page.getByLabel('Day of the week').inputValue()).toBe('Tue');
    await dock(page).getByRole('button', { name: 'Worst case' }).click();
    await summary(page, '2027-03-25');
  });
});
