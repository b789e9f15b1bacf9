import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { diagram, doses, labs, node, referral } from './diagram.js';
import { dock, explained, inModeler, marked, pill, pillText, saved, undo, verdict } from './modeler.js';

const GAP = { id: 'Gap', name: 'Gap', from: 'First', to: 'Second', min: 'PT4H' };
const GREEN = 'rgb(27, 122, 75)';

const heading = (page) => page.locator('.ontime-word').textContent();
const results = (page) =>
  page
    .locator('.ontime-result')
    .evaluateAll((rows) => rows.map((row) => `${row.dataset.limit}: ${row.querySelector('strong').textContent}`));
const codes = (page) =>
  inModeler(page, ({ ontimeCheck }) => ontimeCheck.state.checked.diagnostics.map(({ code }) => code));
const greenParts = (page) =>
  dock(page).evaluate(
    (panel, green) =>
      [...panel.querySelectorAll('*')].filter(
        (part) => part.checkVisibility() && getComputedStyle(part).color === green,
      ).length,
    GREEN,
  );

async function whatIf(page) {
  await dock(page).getByRole('tab', { name: 'What if' }).click();
  await page.locator('.ontime-chart').waitFor();
}

describeInBrowser('a result for each limit', () => {
  const browser = useBrowser();
  const open = async (xml) => {
    const page = await browser.open({ xml });
    await explained(page);
    return page;
  };

  test('a limit that never applies is not called met, in the list or on the diagram', async () => {
    const limits = [
      { id: 'Needle', from: 'Door', to: 'Treat', max: 'PT2H' },
      { id: 'Across', from: 'Fast', to: 'Slow', max: 'PT5M' },
    ];
    const page = await open(labs({ limits }));
    expect(await results(page)).toEqual(['Across: Never applies', 'Needle: Met']);
    expect(await pillText(page, 'Across')).toBe('≤ 5 min · never applies');
  });

  test('a referral shows its uncertain wait, its untimed step and both missed limits, also in an export', async () => {
    const page = await open(referral());
    expect(await verdict(page, 'inconsistent')).toMatch(/First seen.*by 9 days.*Treatment.*by 6 days/);
    expect(await results(page)).toEqual(['Seen: Missed', 'Treatment: Missed', 'Told: Open']);
    expect(await pill(page, 'Triage_Biopsy').getAttribute('data-tone')).toBe('uncertain');
    expect(await pillText(page, 'Letter')).toBe('No time yet');
    expect(await marked(page, 'blame')).toContain('Triage_Biopsy');
    const { svg } = await inModeler(page, ({ bpmnjs }) => bpmnjs.saveSVG());
    for (const [id, text, result] of [
      ['Seen', 'First seen ≤ 14 days', 'missed by 9 days'],
      ['Treatment', 'Treatment ≤ 62 days', 'missed by 6 days'],
      ['Told', 'GP told ≤ 40 days', 'open, 7 days left'],
    ]) {
      expect(await pillText(page, id)).toBe(`${text} · ${result}`);
      expect(await pill(page, id).locator('title').textContent()).toContain(`Result: ${result}.`);
      expect(svg).toContain(`${text} · ${result}`);
    }
    const details = await page.locator('.ontime-results').textContent();
    expect(details.match(/by 6 days/g)).toHaveLength(1);
    expect(details).toMatch(/Treatment: When Cancer\? is yes.*= 68 days/);
    expect(await greenParts(page)).toBe(0);
  });

  test.each([
    ['two missed limits', {}],
    ['a late treatment alone', { biopsy: 'P28D', treat: 'P45D' }],
  ])('with %s, no Apply button leads to not treating', async (_, limits) => {
    const page = await open(referral(limits));
    const buttons = dock(page).getByRole('button', { name: /^Apply/ });
    const count = await buttons.count();
    expect(count).toBeGreaterThanOrEqual(2);
    expect(await page.locator('.ontime-repair').count()).toBe(count);
    for (let place = 0; place < count; place++) {
      await buttons.nth(place).click();
      await verdict(page, 'open');
      await explained(page);
      expect(await codes(page)).not.toContain('limit-avoided');
      expect(await results(page)).toEqual(['Told: Open', 'Seen: Met', 'Treatment: Met']);
      await undo(page);
      await explained(page);
    }
  });

  test('what only avoids a limit comes last with its consequence, and one click rules it out', async () => {
    const page = await open(referral({ biopsy: 'P28D', treat: 'P45D' }));
    const avoiding = page.locator('.ontime-repairs + .ontime-avoiding:last-child');
    expect(await avoiding.textContent()).toMatch(/Make Cancer\? your choice\. Treat is not done whenever/);
    expect(await avoiding.getByRole('button').allTextContents()).toEqual(['Never my choice']);
    await avoiding.getByRole('button').click();
    await explained(page);
    expect(await pillText(page, 'Cancer')).toBe('Never your choice');
    expect(await page.locator('.ontime-results').textContent()).not.toContain('Cancer? your choice');
    expect(await avoiding.count()).toBe(0);
  });

  test('a true repair that hands over a gateway can be ruled out too', async () => {
    const page = await open(labs());
    const offer = dock(page).getByRole('button', { name: /^Apply Make .*Which lab/ });
    expect(await offer.count()).toBe(1);
    await dock(page).getByRole('button', { name: 'Never my choice: Which lab?' }).click();
    await explained(page);
    expect(await saved(page)).toMatch(/id="Which"[^>]*ontime:control="environment"/);
    expect(await offer.count()).toBe(0);
  });

  test('while a limit is open nothing is green, and the verdict says what is left', async () => {
    const page = await open(referral({ biopsy: 'P28D', treat: 'P70D' }));
    expect(await verdict(page, 'open')).toMatch(/GP told.*7 days remain for Write to GP/);
    expect(await heading(page)).toBe('Still open');
    expect(await page.locator('body').innerText()).not.toMatch(/On time|whatever happens/);
    expect(await page.locator('.ontime-results').textContent()).not.toMatch(/GP told \(40 days\) has/);
    expect(await page.locator('[data-limit=Seen]').textContent()).toContain('5 days to spare');
    expect(await pillText(page, 'Seen')).toMatch(/· met$/);
    expect(await greenParts(page)).toBe(0);

    await whatIf(page);
    expect(await greenParts(page)).toBe(0);
    await dock(page).getByRole('radio', { name: 'no' }).check();
    await page.locator('.ontime-row[data-kind=open]', { hasText: 'GP told' }).waitFor();
    expect(await page.locator('.ontime-summary').textContent()).toMatch(/no time yet: Write to GP/);
    expect(await greenParts(page)).toBe(0);

    await inModeler(page, ({ modeling, get }) => modeling.updateProperties(get('Letter'), { 'ontime:max': 'P7D' }));
    await verdict(page, 'consistent');
    expect(await heading(page)).toBe('On time');
    expect(await greenParts(page)).toBeGreaterThan(0);
  });

  test('an avoided limit heads the verdict, and is missed once the gateway is never your choice', async () => {
    const page = await open(referral({ biopsy: 'P28D', treat: 'P45D', control: 'agent' }));
    expect(await verdict(page, 'avoided')).toContain('Treat is not done');
    expect(await heading(page)).toBe('Limit avoided');
    expect(await results(page)).toEqual(['Treatment: Avoided', 'Told: Open', 'Seen: Met']);
    expect((await page.locator('.ontime-results').textContent()).match(/is not done/g)).toHaveLength(1);
    expect(await pillText(page, 'Treatment')).toMatch(/· avoided$/);
    await dock(page).getByRole('button', { name: 'Never my choice: Cancer?' }).click();
    expect(await verdict(page, 'inconsistent')).toMatch(/Treatment.*missed by 23 days/);
  });

  test('a step that has to be held back is marked, and the verdict is not green', async () => {
    const page = await open(doses(GAP));
    expect(await verdict(page, 'must-wait')).toContain('hold Second dose back');
    expect(await heading(page)).toBe('Only if you wait');
    expect(await pill(page, 'Second', 'hold').locator('text').textContent()).toBe('Hold back');
    expect(await pill(page, 'First', 'hold').count()).toBe(0);
    await whatIf(page);
    expect(await greenParts(page)).toBe(0);
  });

  test('limits in conflict are both marked', async () => {
    const page = await open(doses(GAP, { id: 'All', name: 'All', from: 'Door', to: 'Done', max: 'PT2H' }));
    expect(await results(page)).toEqual(['Gap: In conflict', 'All: In conflict']);
    expect(await pillText(page, 'Gap')).toMatch(/· in conflict$/);
    expect(await pillText(page, 'All')).toMatch(/· in conflict, missed by 2 h 20 min$/);
  });

  test.each([
    ['PT1H', 'Door to needle ≤ 60 min'],
    ['PT40M', 'Door to needle ≤ 40 min · missed by 10 min'],
  ])('a single limit of %s gets no list of results', async (max, label) => {
    const page = await open(labs({ max }));
    expect(await page.locator('.ontime-limits').count()).toBe(0);
    expect(await pillText(page, 'Needle')).toBe(label);
  });

  test('a wait that is taken as yours has two answers', async () => {
    const page = await open(referral({ list: {}, treat: 'P70D' }));
    await dock(page).getByRole('button', { name: 'It is uncertain: the wait before Biopsy' }).click();
    expect(await verdict(page, 'inconsistent')).toMatch(/First seen.*missed by 9 days/);
    await undo(page);
    await explained(page);
    await dock(page).getByRole('button', { name: 'It is my choice: the wait before Biopsy' }).click();
    await explained(page);
    expect(await saved(page)).toMatch(/id="Triage_Biopsy"[^>]*ontime:control="agent"/);
    expect(await codes(page)).toEqual(['untimed']);
  });

  test('the rules say how long to take within a wait that is yours', async () => {
    const nodes = [
      node('startEvent', 'Door', [0, 0]),
      node('task', 'First', [1, 0], { min: 'PT5M', max: 'PT10M' }),
      node('task', 'Second', [2.5, 0], { min: 'PT5M', max: 'PT10M' }),
    ];
    const flows = ['Door First', ['First Second', { min: 'PT1H', max: 'PT6H', control: 'agent' }]];
    const page = await open(diagram({ nodes, flows, limits: [GAP] }));
    await verdict(page, 'consistent');
    expect(await page.locator('.ontime-rules li').allTextContents()).toEqual([
      'Let the wait from First to Second take 4 h.',
    ]);
  });

  test('what if: an uncertain wait has a slider and a bar, and the labels show the misses of the run', async () => {
    const page = await open(referral());
    await whatIf(page);
    const bar = page.locator('.ontime-row[data-kind=uncertain]', { hasText: 'Wait from' }).getByRole('cell');
    expect(await bar.textContent()).toBe('2 → 23 days');
    await dock(page)
      .getByRole('slider', { name: 'Wait from' })
      .fill(String(14 * 86_400_000));
    await bar.getByText('2 → 16 days').waitFor();
    expect(await pillText(page, 'Seen')).toMatch(/missed by 2 days$/);
    expect(await pillText(page, 'Treatment')).toBe('Treatment ≤ 62 days');
  });
});
