import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { diagram, node } from './diagram.js';
import { editor, inModeler, openForm, pill, pillText, saved, savedLimits, settings, verdict } from './modeler.js';

const pathway = (pathology = {}, rest = {}) =>
  diagram({
    nodes: [
      node('startEvent', 'Start', [0, 0]),
      node('task', 'Biopsy', [1, 0], { min: 'PT1H', max: 'PT2H' }),
      node('task', 'Pathology', [2.5, 0], pathology),
      node('endEvent', 'End', [4, 0]),
    ],
    flows: ['Start Biopsy Pathology End'],
    ...rest,
  });

/** As guidelines are drawn: the time stands amid other words, in a note on the report that a step writes. */
const NOTE_ON_REPORT = pathway().replace(
  /(<task id="Pathology"[^>]*>)<\/task>/,
  `$1<dataOutputAssociation id="Writes"><targetRef>Report</targetRef></dataOutputAssociation></task>
  <dataObjectReference id="Report" name="Befund"/>
  <textAnnotation id="Note"><text>Dem Team liegt er vor:\n(Histologie) max. 3 Arbeitstage\n[Abschnitt 4.2]</text></textAnnotation>
  <association id="Tie" sourceRef="Report" targetRef="Note"/>`,
);

async function setTimes(page, id, text) {
  await openForm(page, id);
  await page.keyboard.type(`${text}\n`);
}

describeInBrowser('working days in the modeler', () => {
  const browser = useBrowser();

  test('a note on a report becomes a limit in one click, and is judged in working days', async () => {
    const page = await browser.open({ xml: NOTE_ON_REPORT });
    const offer = page.getByRole('button', { name: 'Use ≤ 3 working days as a limit on Pathology' });
    await offer.click();
    expect(await savedLimits(page)).toMatchObject([
      { name: 'Befund', from: 'Biopsy', fromPoint: 'end', to: 'Pathology', toPoint: 'end', max: '3 working days' },
    ]);
    await verdict(page, 'open');
    expect([await offer.count(), await pillText(page, 'Limit_1')]).toEqual([
      0,
      expect.stringContaining('≤ 3 working days'),
    ]);
    for (const [times, state] of [
      ['1-3 Arbeitstage', 'consistent'],
      ['1 working day to 3 working days 1 min', 'inconsistent'],
      ['1-3 days', 'consistent'],
      ['1-6 days', 'inconsistent'],
    ]) {
      await setTimes(page, 'Pathology', times);
      await verdict(page, state);
    }
  });

  test('forms, badges and the panel keep them apart from plain days', async () => {
    const page = await browser.open({ xml: pathway({ min: 'P1D', max: 'P3D' }) });
    await setTimes(page, 'Pathology', '1-3 business days');
    expect(await settings(page, 'Pathology')).toEqual({ min: '1 working day', max: '3 working days' });
    expect(await pillText(page, 'Pathology')).toBe('1–3 working days');

    await setTimes(page, 'Pathology', '2 h');
    expect(await settings(page, 'Pathology')).toEqual({ min: 'PT2H', max: '3 working days' });
    expect(await pillText(page, 'Pathology')).toBe('2 h – 3 working days');

    await setTimes(page, 'Pathology', '4 Werktage');
    expect(await editor(page).innerText()).toContain('reversed: at least 4 working days, but at most 3 working days');
    await page.keyboard.press('Escape');
    await page.getByLabel('Takes at most').fill('3 days');
    await pill(page, 'Pathology').getByText('2–72 h', { exact: true }).waitFor();
  });

  test('a typical time and quantiles stay in the unit of their range', async () => {
    const page = await browser.open({ xml: pathway({ max: '5 working days' }) });
    await openForm(page, 'Pathology');
    await editor(page).getByText('How often').click();
    await editor(page).locator('[name=quantiles]').fill('50% 2 Arbeitstage');
    await editor(page).locator('[name=typical]').fill('2 days');
    await page.keyboard.press('Enter');
    expect(await editor(page).innerText()).toContain('"2 days" counts plain days');
    await editor(page).locator('[name=typical]').fill('2 business days');
    await page.keyboard.press('Enter');
    const expected = { max: '5 working days', typical: '2 working days', quantiles: '50% 2 working days' };
    expect(await settings(page, 'Pathology')).toEqual(expected);
    await setTimes(page, 'Pathology', '3 working days');
    expect(await settings(page, 'Pathology')).toMatchObject({ typical: '3 working days' });
  });

  test('a note shows as working days, and a repair keeps its deadline in them', async () => {
    const page = await browser.open({ xml: pathway({ note: '1-4 working days\nwithin 2 Arbeitstagen' }) });
    await openForm(page, 'Pathology');
    expect(await editor(page).locator('[name=max]').getAttribute('placeholder')).toBe('4 working days');
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: /^Apply Allow/ }).click();
    await verdict(page, 'consistent');
    expect(await saved(page)).toMatch(/1-4 working days\swithin \d working days/);
  });

  test('a limit keeps its working days, calendar and target when it is renamed or copied', async () => {
    const limit = { from: 'Biopsy', to: 'Pathology', max: '2 working days', calendar: 'Lab', target: '90%' };
    const calendars = [{ id: 'Lab', open: 'Mon-Sat 08:00-16:00' }];
    const page = await browser.open({ xml: pathway({}, { calendars, limits: [{ id: 'L', ...limit }] }) });
    expect(await pillText(page, 'L')).toContain('≤ 2 working days (Lab)');
    await pill(page, 'L').click();
    await editor(page).getByLabel('Name').fill('Fresh');
    await page.keyboard.press('Enter');
    await inModeler(page, ({ copyPaste, get }) => {
      copyPaste.copy([get('Biopsy'), get('Pathology')]);
      copyPaste.paste({ element: get('Pathway'), point: { x: 500, y: 500 } });
    });
    const kept = { name: 'Fresh', max: limit.max, calendar: 'Lab', target: '90%' };
    expect(await savedLimits(page)).toMatchObject([kept, kept]);
  });
});
