import { ASSAY, withLab } from '../../explain/calendars/laboratory.js';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { dock, explained, fixture, inModeler, saved, undo, verdict } from './modeler.js';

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

  test.each([
    ['on Saturday too', withLab('2 days'), 'open="Mon-Sat 08:00-16:00"'],
    ['on 2027-03-26', withLab('3 days', ASSAY, undefined, { closed: '2027-03-26 2027-05-05' }), 'closed="2027-05-05"'],
    ['Allow 2 working days', withLab('1 working day', ASSAY.replace('"2 h"', '"9 h"')), 'ontime:max="2 working days"'],
  ])('the repair "%s" takes one click and one undo step', async (text, xml, written) => {
    const page = await browser.open({ xml });
    await verdict(page, 'inconsistent');
    await explained(page);
    const before = await saved(page);
    await page.locator('.ontime-repair', { hasText: text }).click();
    await verdict(page, 'consistent');
    expect(await saved(page)).toContain(written);
    await undo(page);
    expect(await saved(page)).toBe(before);
  });

  test('on a phone the bars have the full width, and the times of a step fit on one line', async () => {
    const page = await browser.open({ xml: fixture('cancer-fast-track'), viewport: { width: 390, height: 800 } });
    await verdict(page, 'consistent');
    await dock(page).getByRole('tab', { name: 'What if' }).click();
    const row = page.locator('.ontime-row', { hasText: 'Triage the referral' }).first();
    expect((await row.locator('.ontime-track').boundingBox()).width).toBeGreaterThan(320);
    expect((await row.getByRole('cell').boundingBox()).height).toBeLessThan(24);
  });
});
