import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { labs, nested } from './diagram.js';
import {
  dock,
  editor,
  fixture,
  inModeler,
  marked,
  middleOf,
  pill,
  pillText,
  select,
  shape,
  verdict,
} from './modeler.js';

/** The pills that lie over a text of the diagram or over another pill. */
function covering(page) {
  return page.evaluate(() => {
    const pills = [...document.querySelectorAll('.ontime-layer .ontime-pill')];
    const texts = [...document.querySelectorAll('.djs-label tspan'), ...pills];
    const overlap = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1.5 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1.5;
    return pills.flatMap((one) =>
      texts
        .filter((text) => text !== one && overlap(one.getBoundingClientRect(), text.getBoundingClientRect()))
        .map((text) => `${one.dataset.for} covers ${text.textContent}`),
    );
  });
}

describeInBrowser('what is drawn on the diagram', () => {
  const browser = useBrowser();

  test('badges tell controlled from uncertain, and follow moves and zoom', async () => {
    const page = await browser.open({ xml: labs() });
    await verdict(page, 'inconsistent');
    const look = async (id) => [await pillText(page, id), await pill(page, id).getAttribute('data-tone')];
    expect(await look('Triage')).toEqual(['5–10 min', 'uncertain']);
    expect(await look('Treat')).toEqual(['5–15 min', 'controlled']);
    expect(await look('Which')).toEqual(['Not your choice', 'uncertain']);
    expect(await pill(page, 'Join').count()).toBe(0);

    const arcEnd = () =>
      page
        .locator('.ontime-arc path')
        .first()
        .evaluate((path) => path.getPointAtLength(path.getTotalLength()).x);
    const before = await arcEnd();
    await inModeler(page, ({ modeling, canvas, get }) => {
      modeling.moveElements([get('Treat'), get('Done')], { x: 60, y: 0 });
      canvas.zoom(0.6);
    });
    expect((await arcEnd()) - before).toBeCloseTo(60);
    const [[taskX, taskY], [badgeX, badgeY]] = [
      await middleOf(shape(page, 'Treat')),
      await middleOf(pill(page, 'Treat')),
    ];
    expect(Math.abs(badgeX - taskX)).toBeLessThan(2);
    expect(badgeY - taskY).toBeCloseTo(0.6 * 54, -0.6);
  });

  test('no badge covers a label in the examples', async () => {
    const page = await browser.open();
    for (const name of ['haematology', 'stroke', 'stroke-late-lab', 'sepsis', 'sepsis-wait-for-lactate']) {
      await page.evaluate((xml) => window.ontime.open(xml, 'example.bpmn'), fixture(name));
      await page.locator('.ontime-margins li, .ontime-repair').first().waitFor();
      expect(await page.locator('.ontime-layer .ontime-pill').count()).toBeGreaterThan(5);
      expect(await covering(page)).toEqual([]);
    }
  });

  test('a collapsed sub-process stands in for its contents, and shows them inside', async () => {
    const page = await browser.open({ xml: nested() });
    await verdict(page, 'inconsistent');
    await page.locator('.ontime-repair').first().waitFor();
    expect(await marked(page, 'blame')).toEqual(['Lab']);
    expect(await page.locator('.ontime-arc[data-for=Outer]').count()).toBe(1);
    expect(await pill(page, 'Spin').count()).toBe(0);

    await page.locator('.ontime-cause').getByRole('link', { name: 'Spin' }).click();
    expect(await pillText(page, 'Spin')).toBe('5–20 min');
    expect(await marked(page, 'blame')).toContain('Spin');
    expect(await page.locator('.ontime-arc[data-for=Inner]').getAttribute('data-tone')).toBe('missed');
    expect(await pillText(page, 'Outer')).toBe('Door to spin ≤ 60 min · met');
  });

  test('an SVG export holds all of it and needs no stylesheet', async () => {
    const page = await browser.open({ xml: labs({ process: { max: 'PT3H' } }) });
    await page.locator('.ontime-repair').first().waitFor();
    const exported = await inModeler(page, async ({ bpmnjs }) => (await bpmnjs.saveSVG()).svg);
    await page.goto(`data:image/svg+xml,${encodeURIComponent(exported)}`);
    expect(await pillText(page, 'Needle')).toBe('Door to needle ≤ 40 min · missed by 10 min');
    expect(await pillText(page, 'Pathway')).toBe('Whole process ≤ 3 h · met');
    expect(await marked(page, 'blame')).toContain('Slow');
    expect(
      await page
        .locator('.ontime-blame rect')
        .first()
        .evaluate((rect) => getComputedStyle(rect).fill),
    ).toBe('none');
    expect((await pill(page, 'Pathway').boundingBox()).y).toBeGreaterThanOrEqual(0);
  });

  test('markup in a name is shown as that text everywhere', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const page = await browser.open({ xml: labs({ name }) });
    page.on('dialog', () => browser.errors.push('A name was run as a script.'));
    const shows = async (locator) => expect(await locator.first().textContent()).toContain(name);
    await shows(page.locator('.ontime-repair'));
    for (const place of [
      '.ontime-verdict',
      '.ontime-cause',
      '.ontime-pill[data-for=Needle] text',
      '.ontime-blame title',
    ])
      await shows(page.locator(place));
    await select(page, 'Treat');
    await shows(page.locator('[data-group-id=group-ontime-limits] .bio-properties-panel-collapsible-entry-header'));
    await page.keyboard.press('t');
    await shows(editor(page).locator('h2'));
    await page.keyboard.press('Escape');
    await pill(page, 'Needle').click();
    await shows(editor(page).locator('[name=to] option:checked'));
    await dock(page).getByRole('tab', { name: 'What if' }).click();
    for (const place of ['.ontime-chart', '.ontime-picker legend', 'label.ontime-picker', '.ontime-summary'])
      await shows(page.locator(place));
    expect(await page.locator('img[src=x]').count()).toBe(0);

    const exported = await inModeler(page, async ({ bpmnjs }) => (await bpmnjs.saveSVG()).svg);
    await page.goto(`data:image/svg+xml,${encodeURIComponent(exported)}`);
    await shows(pill(page, 'Needle').locator('text'));
    expect(await page.locator('img, parsererror').count()).toBe(0);
  });
});
