import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { dueReview, simulatedReview, timedWait } from './engine-diagrams.js';
import { explained, inModeler, pill, pillText, saved, verdict } from './modeler.js';

describeInBrowser('executable models in the modeler', () => {
  const browser = useBrowser();
  const open = async (xml, state) => {
    const page = await browser.open({ xml });
    await verdict(page, state);
    await explained(page);
    return page;
  };

  test('a due date is drawn with its result, and no button pretends to move it', async () => {
    const page = await open(dueReview(8, 'P3D'), 'inconsistent');
    expect(await pillText(page, 'Review@dueDate')).toMatch(/^Due.*2 days/);
    expect(await page.locator('.ontime-by-hand').textContent()).toMatch(
      /Move the due date of .?Review.? to 3 days.*dueDate/,
    );
    expect(await page.locator('.ontime-repair').allTextContents()).not.toContainEqual(
      expect.stringContaining('due date'),
    );

    await pill(page, 'Review@dueDate').click();
    expect(await inModeler(page, ({ selection }) => selection.get().map(({ id }) => id))).toEqual(['Review']);
    await page.locator('.ontime-repair', { hasText: 'within 2 days' }).click();
    await verdict(page, 'consistent');
    expect(await saved(page)).toContain('dueDate="=now() + duration(&#34;P2D&#34;)"');
  });

  test("a repair of a timer rewrites its definition, or is the user's to make", async () => {
    const page = await open(timedWait('timeDuration', '=duration("PT2H")'), 'inconsistent');
    await page.locator('.ontime-repair', { hasText: 'Set Wait to 50 min' }).click();
    await verdict(page, 'consistent');
    expect(await saved(page)).toMatch(/id="Wait" name="Wait">[^]*=duration\("PT50M"\)/);

    const dated = await open(timedWait('timeCycle', 'R/2020-01-01T00:00:00Z/PT2H'), 'inconsistent');
    expect(await dated.locator('.ontime-by-hand').textContent()).toContain('Wait');
    expect(await dated.locator('.ontime-repair', { hasText: 'Wait' }).count()).toBe(0);
  });

  test('QBP data under definitions gives a range', async () => {
    const page = await open(simulatedReview(), 'inconsistent');
    expect(await pillText(page, 'Review')).toBe('2 h');
  });
});
