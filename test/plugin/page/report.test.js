import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { axeViolations } from '../../support/axe.js';
import { flow, inProcess } from '../../support/bpmn-text.js';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { button, choose, downloadOf, explained } from '../../support/page.js';
import { sectionsIn, textIn } from '../../support/pathway-report.js';
import { startOntime } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { SEPSIS_PROTOCOL, SEPSIS_SHEET, SEPSIS_TIMES } from '../../support/sepsis-protocol.js';

const exported = async (page) => (await downloadOf(page, () => choose(page, 'Export', 'Report'))).bytes.toString();

async function written(xml) {
  const { stdout } = await startOntime(['report', 'test.bpmn'], { cwd: scratchFolder({ 'test.bpmn': xml }) }).ended;
  return stdout;
}

/** The names of the tasks that some figure shows whole, with text of at least 6.3 points. */
const readableTasks = (page) =>
  page.$$eval('.ontime-printed:not([data-kind=overview]) .djs-shape .djs-visual', (shapes) => {
    const readable = shapes.filter((shape) => {
      const [box, frame] = [shape, shape.closest('figure > svg')].map((node) => node.getBoundingClientRect());
      const isWhole =
        box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
      return isWhole && 12 * shape.getScreenCTM().a * 0.75 >= 6.29;
    });
    return readable.map(({ textContent }) => textContent.replace(/\s/g, ''));
  });
const SEPSIS_TASKS = SEPSIS_TIMES.map(([name]) => name.replace(/\s/g, ''));

/** `P` for each upright page of a PDF, and `L` for each that lies. */
const pagesOf = (pdf) =>
  Array.from(pdf.toString('latin1').matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g), ([, width, height]) =>
    Number(width) > Number(height) ? 'L' : 'P',
  ).join('');

describeInBrowser('the report on one pathway', () => {
  const browser = useBrowser();

  /** From the disk, as its reader opens it. It may load nothing else. */
  async function opened(report) {
    const path = join(scratchFolder(), 'report.html');
    writeFileSync(path, report);
    const page = await browser.newPage();
    page.on('request', (request) => request.isNavigationRequest() || browser.errors.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    await page.locator('#diagram[data-done]').waitFor();
    return page;
  }

  test('is the same from the modeler and the command, and shows every task of a wide protocol whole', async () => {
    const folder = scratchFolder({ 'a.bpmn': SEPSIS_PROTOCOL, 'times.csv': SEPSIS_SHEET });
    await startOntime(['annotate', 'a.bpmn', '--times', 'times.csv'], { cwd: folder }).ended;
    const xml = readFileSync(join(folder, 'a.bpmn'), 'utf8');
    const file = await exported(await browser.open({ xml }));
    expect(file).not.toContain('<script');
    const [page, other] = [await opened(file), await opened(await written(xml))];
    expect(await other.locator('main').textContent()).toBe(await page.locator('main').textContent());
    expect(await page.locator('#limits').innerText()).toContain(
      'Antibiotics within the hour (60 min) has 11 min to spare',
    );
    expect(await page.locator('[data-kind=part] .ontime-pill text').allTextContents()).toEqual(
      expect.arrayContaining(['1–3 min', 'Antibiotics within the hour ≤ 60 min · met']),
    );
    expect(await readableTasks(page)).toEqual(expect.arrayContaining(SEPSIS_TASKS));
    expect(await axeViolations(page)).toEqual([]);
    const parts = await page.locator('[data-kind=part]').count();
    for (const format of ['A4', 'Letter'])
      expect(pagesOf(await page.pdf({ format }))).toMatch(new RegExp(`^PL{1,${parts}}P{1,2}$`));
  });

  test('draws a file without a diagram and the inside of its sub-process, and keeps a sum of Hebrew names in order', async () => {
    const task = (id, name, max) => `<task id="${id}" name="${name}" ontime:min="PT1M" ontime:max="PT${max}M"/>`;
    const inside = `<startEvent id="T"/>${task('B', 'בדיקה', 20)}${task('C', '&lt;i&gt;טיפול', 30)}${flow('T', 'B')}${flow('B', 'C')}`;
    const steps = `<startEvent id="S"/>${task('A', 'מיון', 10)}<subProcess id="Sub" name="Care">${inside}</subProcess>`;
    const page = await opened(
      await written(inProcess(steps + flow('S', 'A') + flow('A', 'Sub'), 'ontime:max="PT45M"')),
    );
    expect(await page.locator('figcaption').allTextContents()).toEqual(['Inside “Care”']);
    expect(await readableTasks(page)).toEqual(expect.arrayContaining(['מיון', 'בדיקה', '<i>טיפול']));
    const terms = await page
      .locator('.cause > *')
      .evaluateAll((all) => all.map((term) => term.getBoundingClientRect().x));
    expect([terms.length >= 7, terms]).toEqual([true, terms.toSorted((a, b) => a - b)]);
    expect(await axeViolations(page)).toEqual([]);
  });

  test('has the figures of the log that the modeler shows, until that is closed', async () => {
    const page = await browser.open();
    await choose(page, 'Log', 'Example');
    await button(page, 'Show on the diagram').click();
    await page.locator('.ontime-log').waitFor();
    expect(textIn(await exported(page), 'log')).toContain('chest-pain-synthetic.csv has 200 cases.');
    await page.getByRole('button', { name: 'Close the log' }).click();
    expect(sectionsIn(await exported(page))).not.toContain('log');
  });

  test('printing the modeler gives its verdict and all of its diagram, and none of its tools', async () => {
    const page = await browser.open({ xml: SEPSIS_PROTOCOL });
    await explained(page);
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('body > :visible').evaluateAll((all) => all.map(({ id }) => id))).toEqual(['printout']);
    expect(await page.locator('#printout header').innerText()).toMatch(/test\.bpmn\s+No limits: /);
    expect(await readableTasks(page)).toEqual(expect.arrayContaining(SEPSIS_TASKS));
    await page.emulateMedia({ media: null });
    expect(pagesOf(await page.pdf({ format: 'A4' }))).toMatch(/^PL+$/);
    expect(await page.locator('#printout').count()).toBe(0);
  });
});
