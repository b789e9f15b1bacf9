import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { drawnProcess } from '../../support/drawn.js';
import { button, explained, shape, verdict } from '../../support/page.js';
import { fixture, inModeler } from '../features/modeler.js';

/** Thirty steps in a row, of which only the 22nd takes time. */
const wide = (limit) =>
  drawnProcess({
    process: `ontime:max="${limit}"`,
    steps: Array.from({ length: 30 }, (_, at) => ({
      id: `Step${at + 1}`,
      attributes: `name="Step ${at + 1}" ontime:max="${at === 21 ? 'PT2H' : 'PT0M'}"`,
    })),
  });

const map = (page) => page.locator('.djs-minimap');
const viewOf = (page) => inModeler(page, ({ canvas }) => (({ x, y, scale }) => ({ x, y, scale }))(canvas.viewbox()));

/** Whether all of it is in the window, with nothing over its corners. */
const isInView = (locator) =>
  locator.evaluate((node) => {
    const { left, top, right, bottom } = node.getBoundingClientRect();
    const around = node.closest('svg') ?? node;
    const shows = (x, y) => around.contains(document.elementFromPoint(x, y));
    return shows(left + 5, top + 5) && shows(right - 5, bottom - 5);
  });

describeInBrowser('what is in view', () => {
  const browser = useBrowser();

  test('a wide diagram opens at its start, legibly, with a map that leads elsewhere and goes when all fits', async () => {
    const page = await browser.open({ xml: wide('PT3H') });
    await explained(page);
    expect((await shape(page, 'Step1').boundingBox()).width).toBeGreaterThanOrEqual(80);
    expect([await isInView(shape(page, 'ProcessStart')), await isInView(shape(page, 'Step30'))]).toEqual([true, false]);
    await map(page).waitFor();
    expect(await map(page).locator('.djs-visual').count()).toBe(61);

    const { x, y, width, height } = await map(page).boundingBox();
    await page.mouse.click(x + width * 0.97, y + height * 0.6);
    expect(await isInView(shape(page, 'Step30'))).toBe(true);
    await button(page, 'Fit the diagram').click();
    await map(page).waitFor({ state: 'hidden' });
    expect([await isInView(shape(page, 'ProcessStart')), await isInView(shape(page, 'Step30'))]).toEqual([true, true]);
  });

  test('a diagram that fits does not load the map', async () => {
    const page = await browser.open({ xml: fixture('stroke') });
    await explained(page);
    expect(await map(page).count()).toBe(0);
  });

  test('a wide diagram that fails opens at the cause, and later verdicts leave the view alone', async () => {
    const page = await browser.open({ xml: wide('PT1H') });
    await explained(page);
    expect(await isInView(shape(page, 'Step22'))).toBe(true);
    const view = await viewOf(page);
    await inModeler(page, ({ ontimeEditing }) =>
      ontimeEditing.apply([
        { element: 'Step22', range: { max: 0 } },
        { element: 'Step2', range: { max: 7_200_000 } },
      ]),
    );
    await page.locator('.ontime-blame[data-element=Step2]').waitFor({ state: 'attached' });
    await explained(page);
    await page.getByRole('tab', { name: 'What if' }).click();
    await button(page, 'Properties').click();
    expect(await viewOf(page)).toEqual(view);
  });

  test.each([
    ['moved the view', (page) => button(page, 'Zoom in').click()],
    ['selected a step', (page) => shape(page, 'Step1').click()],
  ])('the cause does not move the view of a user who has %s before it was found', async (_, act) => {
    const page = await browser.open();
    await explained(page);
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route('**/api/v1/**', (route) => released.then(() => route.continue()));
    await page.evaluate((xml) => window.ontime.open(xml, 'wide.bpmn'), wide('PT1H'));
    await act(page);
    const view = await viewOf(page);
    release();
    await verdict(page, 'inconsistent');
    await explained(page);
    expect(await viewOf(page)).toEqual(view);
  });

  test.each(['stroke-late-lab', 'haematology', 'cancer-fast-track-slow-triage'])(
    'in a window 390 px wide, the verdict on %s and every button can be seen',
    async (name) => {
      const page = await browser.open({ xml: fixture(name), viewport: { width: 390, height: 760 } });
      await explained(page);
      const sentence = page.locator('.ontime-verdict');
      expect((await sentence.boundingBox()).width).toBeGreaterThan(350);
      expect(await sentence.evaluate((node) => node.scrollHeight - node.clientHeight)).toBe(0);
      const controls = page.locator('.page-bar button:visible, .ontime-dock > header button, .ontime-word');
      for (const part of [sentence, ...(await controls.all())]) expect(await isInView(part)).toBe(true);

      await button(page, 'Properties').click();
      expect(await isInView(sentence)).toBe(true);
      await button(page, 'Export').click();
      expect(await isInView(page.getByRole('menu'))).toBe(true);
    },
  );
});
