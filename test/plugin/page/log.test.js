import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { button, choose, downloadOf, titleIs, upload, verdict } from '../../support/page.js';
import { workbookOf } from '../../support/workbook.js';

const LOG = readFileSync('fixtures/logs/chest-pain-synthetic.csv', 'utf8');
const ROWS = LOG.trim()
  .split('\n')
  .slice(2)
  .map((row) => row.split(','));
const MODEL = readFileSync('fixtures/chest-pain.bpmn', 'utf8')
  .replace('id="Definitions"', '$& xmlns:ontime="urn:bpmn-ontime:1"')
  .replace(
    '<bpmn:startEvent',
    '<bpmn:extensionElements><ontime:constraint id="Door" name="Door to review" from="Arrival" to="Review" max="PT90M" /></bpmn:extensionElements>$&',
  );

/** Counted from the rows, without the product. */
function lateCases(minutes) {
  const startOf = (id, activity) => Date.parse(`${ROWS.find((row) => row[0] === id && row[1] === activity)[2]}Z`);
  const ids = [...new Set(ROWS.map(([id]) => id))];
  return ids.filter((id) => startOf(id, 'Review by cardiologist') - startOf(id, 'Patient arrives') > minutes * 60_000)
    .length;
}

async function drop(page, name, contents) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(contents).toString('base64')],
  );
  await page.dispatchEvent('#canvas', 'drop', { dataTransfer });
}

const dialog = (page) => page.locator('dialog.page-log');
const countOn = (page, id) => page.locator(`.ontime-pill[data-kind=count][data-for="${id}"] text`);
const savedText = async (page) => (await downloadOf(page, () => button(page, 'Save').click())).bytes.toString();

async function show(page) {
  await button(page, 'Show on the diagram').click();
  await page.locator('.ontime-log[aria-busy=false]').waitFor();
}

describeInBrowser('a log in the modeler', () => {
  const browser = useBrowser();

  test('is counted on the diagram, is learnt from in one step, and never leaves the browser', async () => {
    const page = await browser.open({ xml: MODEL });
    expect(page.workers()).toEqual([]);
    const sent = [];
    page.context().on('request', (request) => sent.push(request.url() + (request.postData() ?? '')));
    await drop(page, 'visits.csv.gz', gzipSync(LOG));
    await dialog(page).getByLabel('12-lead ECG (200 events)').selectOption('Record ECG');
    expect([await dialog(page).locator('[data-key=start]').inputValue(), page.workers().length]).toEqual(['Start', 1]);
    await show(page);
    expect(await countOn(page, 'Door').textContent()).toContain(`Log: ${lateCases(90)} of 200 missed`);
    expect(await countOn(page, 'ECG').textContent()).toMatch(/^waits \d+, takes \d+ min$/);
    expect(await page.locator('.ontime-counted').textContent()).toMatch(
      /late cases lost \d+ min waiting for Review by/,
    );
    const paired = await savedText(page);
    expect(paired).toBe(MODEL.replace('name="Record ECG"', '$& ontime:activity="12-lead ECG"'));

    await page.getByRole('button', { name: 'Adopt the learnt times' }).click();
    expect(await verdict(page, 'inconsistent')).toContain('can be missed');
    const chart = page.locator('.ontime-counted[data-limit=Door] .ontime-histogram');
    await chart.locator('svg [data-series=estimate] > [data-missed]').waitFor();
    expect(await chart.locator('figcaption > *').allTextContents()).toEqual([
      'Counted in the log',
      'Estimate from the model',
    ]);
    expect(await savedText(page)).toMatch(/id="Lab"[^>]*ontime:max="PT45M"[^>]*ontime:learntFrom="visits.csv.gz"/);
    await button(page, 'Undo').click();
    expect(await savedText(page)).toBe(paired);
    expect(sent.filter((request) => /S001|2026-02/.test(request))).toEqual([]);
  });

  test('is counted anew after an edit, and goes with its model', async () => {
    const page = await browser.open({ xml: MODEL });
    await upload(page, 'visits.xlsx', workbookOf({ Visits: [['Fall', 'Schritt', 'Beginn', 'Ende'], ...ROWS] }));
    await show(page);
    await page.evaluate(() =>
      window.ontime.modeler.get('ontimeEditing').apply([{ element: 'Door', range: { max: 3_600_000 } }]),
    );
    await countOn(page, 'Door')
      .getByText(`Log: ${lateCases(60)} of 200 missed`)
      .waitFor();
    await choose(page, 'Examples', 'Acute stroke');
    await button(page, 'Discard changes').click();
    await titleIs(page, 'stroke.bpmn');
    expect(await page.locator('.ontime-log, [data-kind=count]').count()).toBe(0);
    await page.locator('.ontime-dock[data-tab=results]').waitFor();
  });

  test('asks for what it cannot tell, and shows names as text', async () => {
    const page = await browser.open({ xml: MODEL });
    await drop(
      page,
      'odd.csv',
      'Who;What;Time\n1;<b>Door</b>;06/04/2026 09:00\n1;Review;06/04/2026 11:00\n1;Review;never',
    );
    await dialog(page).getByText('No column of the log is known to hold the case or the activity').waitFor();
    expect(await button(page, 'Show on the diagram').isDisabled()).toBe(true);
    await dialog(page).locator('[data-key=case]').selectOption('Who');
    await dialog(page).locator('[data-key=activity]').selectOption('What');
    await dialog(page).getByText('may have the day first or the month first').waitFor();
    await dialog(page).locator('[data-key=dates]').selectOption('Day first');
    await dialog(page).getByText('Line 4: "never" is no date').waitFor();
    await dialog(page).getByLabel('<b>Door</b>').selectOption('Patient arrives');
    await show(page);
    expect(await countOn(page, 'Door').textContent()).toBe('Log: 1 of 1 missed (100%)');
    await page.getByRole('button', { name: 'Close the log' }).click();
    expect(await page.locator('.ontime-log, [data-kind=count]').count()).toBe(0);
  });

  test('changes nothing if it is cancelled', async () => {
    const page = await browser.open();
    await choose(page, 'Log', 'Example');
    await dialog(page).getByLabel('12-lead ECG').selectOption('Record ECG');
    const [worker] = page.workers();
    await Promise.all([new Promise((closed) => worker.on('close', closed)), button(page, 'Cancel').click()]);
    expect([await button(page, 'Undo').isDisabled(), await page.locator('.ontime-log').count()]).toEqual([true, 0]);
  });

  test('a table of times that is dropped is imported, and not taken for a log', async () => {
    const page = await browser.open({ xml: MODEL });
    await drop(page, 'times.csv', 'name,min,max\nReview by cardiologist,5 min,10 min\n');
    await page.locator('.ontime-account').getByText('Took 1 row.').waitFor();
    expect(await dialog(page).count()).toBe(0);
  });
});
