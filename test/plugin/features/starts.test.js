import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { diagram, labs, node } from './diagram.js';
import { explained, fixture, openForm, verdict, withoutQuickAnswers } from './modeler.js';

/** Two hours of work are due within a day. They are not done in time if the sample comes after 14:00 on a Friday. */
const laboratory = (calendar = {}) =>
  diagram({
    nodes: [
      node('startEvent', 'Sample', [0, 0]),
      node('task', 'Test', [1, 0], { max: 'PT2H', calendar: 'Lab' }),
      node('endEvent', 'Done', [2, 0]),
    ],
    flows: ['Sample Test Done'],
    calendars: [{ id: 'Lab', open: 'Mon-Fri 08:00-16:00', ...calendar }],
    limits: [{ id: 'Report', from: 'Sample', to: 'Done', max: 'PT24H' }],
  });

const strip = (page) => page.locator('.ontime-starts:not([inert]) .ontime-strip');
const summary = (page, met) => page.locator(`.ontime-summary[data-met=${met}]`).innerText();

async function titles(page, result) {
  await strip(page).waitFor();
  const pieces = strip(page).locator(`[data-result=${result}]`);
  return pieces.evaluateAll((nodes) => nodes.map(({ title }) => title.replace(' Play that run.', '')));
}

describeInBrowser('the strip of the week', () => {
  const browser = useBrowser();

  test('shows the unsafe starts and the dates around a holiday, and plays the run that is clicked', async () => {
    const page = await browser.open({ xml: laboratory({ closed: '2027-03-24' }) });
    expect(await titles(page, 'unsafe')).toEqual([
      'Unsafe on Friday between 14:00 and 24:00.',
      'Unsafe on Saturday.',
      'Unsafe on Sunday between 00:00 and 10:00.',
    ]);
    const dates = page.locator('.ontime-dated-starts button');
    expect(await dates.allInnerTexts()).toEqual(['Tue 2027-03-23 14:00–24:00', 'Wed 2027-03-24 00:00–10:00']);

    // From Saturday 06:00 the work ends on Monday at 10:00, after 52 h.
    const saturday = strip(page).getByRole('button', { name: 'Unsafe on Saturday' });
    await saturday.click({ position: { x: (await saturday.boundingBox()).width / 4, y: 5 } });
    expect(await summary(page, false)).toContain('28 h');
    await strip(page).locator('.ontime-played').waitFor();

    await page.keyboard.press('Home');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await summary(page, true);
    expect(await page.locator('.ontime-chart').innerText()).toContain('Tue 12:00');

    await dates.first().click();
    await summary(page, false);
    expect(await page.locator('.ontime-chart').innerText()).toContain('2027-03-23');
  });

  test('calls no start safe that the checker could not judge, or that is safe only with a proviso', async () => {
    const page = await browser.open({ xml: laboratory().replace(' ontime:max="PT2H"', '').replace('PT24H', 'P5D') });
    await verdict(page, 'open');
    await strip(page).waitFor();
    expect(await page.locator('.ontime-starts').innerText()).toContain('only with the proviso');

    const unanswered = { found: 'nothing', cause: 'timeout', reason: 'It ran out of time.' };
    await withoutQuickAnswers(page);
    await page.route('**/api/v1/analyse*', (route) => route.fulfill({ json: unanswered }));
    await page.evaluate((xml) => window.ontime.open(xml, 'hard.bpmn'), laboratory());
    await verdict(page, 'inconsistent');
    expect([(await titles(page, 'undecided')).length, await titles(page, 'safe')]).toEqual([7, []]);
  });

  test('leaves out the hours in which no case comes, and follows an edit', async () => {
    const page = await browser.open({ xml: fixture('cancer-fast-track-slow-triage') });
    const on = (word) => (day) => `${word} on ${day} between 08:00 and 17:00.`;
    expect(await titles(page, 'unsafe')).toEqual(['Thursday', 'Friday'].map(on('Unsafe')));
    expect(await titles(page, 'safe')).toEqual(['Monday', 'Tuesday', 'Wednesday'].map(on('Safe')));
    expect(await titles(page, 'impossible')).toContain('No case starts on Sunday.');
    await openForm(page, 'Triage');
    await page.getByRole('form').getByLabel('Takes at most').fill('1 working day');
    await page.keyboard.press('Enter');
    await verdict(page, 'consistent');
    expect(await titles(page, 'unsafe')).toEqual([]);
  });

  test('goes when a model without calendars is opened', async () => {
    const page = await browser.open({ xml: laboratory() });
    await strip(page).waitFor();
    await page.evaluate((xml) => window.ontime.open(xml, 'plain.bpmn'), labs());
    await explained(page);
    expect(await page.locator('.ontime-starts').count()).toBe(0);
  });
});
