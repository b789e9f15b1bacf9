import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { diagram, labs, node } from './diagram.js';
import { dock, editor, explained, inModeler, marked, pillText, saved, savedLimits, undo, verdict } from './modeler.js';

const line = (...tasks) => ({
  nodes: [
    node('startEvent', 'Door', [0, 0]),
    ...tasks.map(([id, values], place) => node('task', id, [place + 1, 0], values)),
  ],
  flows: [['Door', ...tasks.map(([id]) => id)].join(' ')],
});

describeInBrowser('the results', () => {
  const browser = useBrowser();

  test('a failure has a cause, and each repair fixes it with one click and one undo step', async () => {
    const page = await browser.open({ xml: labs() });
    const repairs = page.locator('.ontime-repair');
    await repairs.first().waitFor();
    expect(await verdict(page, 'inconsistent')).toMatch(/Door to needle.*missed by 10 min/);
    expect(await page.locator('.ontime-cause').textContent()).toMatch(/slow.*Triage 10.*Slow lab 40/s);
    const count = await repairs.count();
    expect(count).toBeGreaterThanOrEqual(3);
    const before = await saved(page);
    for (let place = 0; place < count; place++) {
      await explained(page);
      if (place >= 4) await page.locator('.ontime-repairs summary').click();
      await repairs.nth(place).click();
      await verdict(page, 'consistent');
      await page.keyboard.press('Control+z');
      await verdict(page, 'inconsistent');
      expect(await saved(page)).toBe(before);
    }
  });

  test('a success has slack, a guaranteed duration and rules; the verdict stays when the rest is folded', async () => {
    const page = await browser.open({ xml: labs({ control: 'agent' }) });
    expect(await page.locator('.ontime-rules').textContent()).toMatch(/Which lab\?.*fast/);
    expect(await page.locator('.ontime-margins li').allTextContents()).toEqual([
      expect.stringMatching(/Door to needle.*10 min/),
      expect.stringContaining('35 min'),
    ]);
    await dock(page).getByRole('button', { name: 'Details' }).click();
    expect(await page.locator('.ontime-rules').isVisible()).toBe(false);
    expect(await dock(page).locator('.ontime-status').innerText()).toMatch(/On time.*can be met/s);
  });

  test('no limits is no green tick, and the first limit is one click away', async () => {
    const page = await browser.open({ xml: labs({ max: '' }) });
    expect(await verdict(page, 'no-limits')).toMatch(/no limits to check/i);
    expect(await dock(page).locator('.ontime-icon-met').count()).toBe(0);
    await dock(page).getByRole('button', { name: 'limit the whole process' }).click();
    await editor(page).getByLabel('Must end within').fill('55 min');
    await page.keyboard.press('Enter');
    await verdict(page, 'consistent');
  });

  test('an assumption leads to its element, and a time in a text becomes a setting', async () => {
    const tasks = line(
      ['Consent'],
      ['Scan', { name: 'Scan (about 20 to 30 min)' }],
      ['Report', { max: 'PT20M', note: 'Should reach the ward within 45 minutes' }],
    );
    const page = await browser.open({ xml: diagram({ ...tasks, process: { max: 'PT2H' } }) });
    expect(await verdict(page, 'open')).toMatch(/still open: 100 min remain for Consent and Scan/);
    await page.locator('.ontime-margins').getByText('no longest duration yet').waitFor();
    expect(await pillText(page, 'Consent')).toBe('No time yet');
    await page.locator('.ontime-assumptions').getByRole('link', { name: 'Consent' }).click();
    expect(await inModeler(page, ({ selection }) => selection.get().map(({ id }) => id))).toEqual(['Consent']);

    await dock(page).getByRole('button', { name: 'Use 20–30 min as its duration' }).click();
    expect(await pillText(page, 'Scan')).toBe('20–30 min');
    await dock(page).getByRole('button', { name: 'Use ≤ 45 min as a limit' }).click();
    await verdict(page, 'inconsistent');
    expect(await savedLimits(page)).toMatchObject([
      { from: 'Pathway', fromPoint: 'start', to: 'Report', toPoint: 'end', max: 'PT45M' },
    ]);
    expect(await page.locator('.ontime-suggestions').count()).toBe(0);
    await undo(page);
    await verdict(page, 'open');
  });

  test('a repair of a deadline in a note rewrites just that time', async () => {
    const page = await browser.open({
      xml: diagram(line(['Scan', { note: 'Ask radiology\n20–30 min; within 20 minutes' }])),
    });
    await page.locator('.ontime-repair', { hasText: 'Allow' }).click();
    await verdict(page, 'consistent');
    expect(await saved(page)).toContain('Ask radiology\n20–30 min; within 30 min<');
  });

  test('what if: picks change the run, its chart and its path, and the worst case comes back', async () => {
    const page = await browser.open({ xml: labs() });
    await dock(page).getByRole('button', { name: 'See this run on a timeline' }).click();
    const limit = (kind, time) =>
      page.locator(`.ontime-row[data-kind=${kind}]`, { hasText: `${time} (≤ 40 min)` }).waitFor();
    await limit('missed', '50 min');
    expect(await marked(page, 'run')).toContain('Slow');

    await dock(page).getByRole('slider', { name: 'Slow lab' }).press('Home');
    await limit('met', '30 min');
    await dock(page).getByRole('radio', { name: 'fast' }).check();
    await dock(page)
      .getByRole('slider', { name: 'Triage' })
      .fill(String(7 * 60_000));
    await limit('met', '27 min');
    expect(await page.locator('.ontime-row', { hasText: 'Fast lab' }).getByRole('cell').textContent()).toBe(
      '7 → 27 min',
    );
    expect(await marked(page, 'run')).toEqual(expect.arrayContaining(['Fast', 'Done']));
    expect(await marked(page, 'run')).not.toContain('Slow');
    await dock(page).getByRole('button', { name: 'Worst case' }).click();
    await limit('missed', '50 min');

    await page.locator('.ontime-pill[data-for=Which]').click();
    await limit('met', '30 min');
    expect(await page.locator('.ontime-row[data-kind=decision]').textContent()).toMatch(/fast/);
    await dock(page).getByRole('tab', { name: 'What if' }).press('ArrowLeft');
    expect(await marked(page, 'run')).toEqual([]);

    // The focus is on a tab, and not on the canvas.
    await page.keyboard.press('ControlOrMeta+z');
    await verdict(page, 'inconsistent');
  });
});
