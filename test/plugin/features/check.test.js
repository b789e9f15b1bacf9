import { describeInBrowser, startServer, useBrowser } from '../../support/browser.js';
import { labs } from './diagram.js';
import {
  dock,
  explained,
  fixture,
  inModeler,
  marked,
  pill,
  select,
  undo,
  verdict,
  withoutQuickAnswers,
} from './modeler.js';

describeInBrowser('live checking', () => {
  const browser = useBrowser();

  test('the haematology pathway holds only while both decisions are yours', async () => {
    const page = await browser.open({ xml: fixture('haematology') });
    expect(await verdict(page, 'avoided')).toMatch(
      /ICU 2 after Lab 1.*holds only because this way to Admit to ICU 2 is not taken/,
    );

    await pill(page, 'ChooseLab').click();
    await select(page, 'ChooseICU');
    await page.keyboard.press('d');
    expect(await verdict(page, 'inconsistent')).toMatch(/ICU 2 after Lab 1.*missed/);
    expect(await pill(page, 'SixMinutes').getAttribute('data-tone')).toBe('missed');
    await pill(page, 'SixMinutes').locator('text').getByText('missed by 1 min').waitFor();
    expect(await marked(page, 'run')).toEqual(expect.arrayContaining(['Lab1', 'Urgent_ChooseICU', 'ICU2']));
    expect(await marked(page, 'run')).not.toContain('Lab2');

    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    await verdict(page, 'avoided');
    expect(await pill(page, 'ChooseLab').textContent()).toContain('Your choice');
    expect(await pill(page, 'SixMinutes').getAttribute('data-tone')).toBe('warning');
    expect(await marked(page, 'run')).toEqual([]);
  });

  test('an edit drops the verdict at once and cancels the check before it; a move checks nothing', async () => {
    const page = await browser.open({ xml: labs({ control: 'agent' }) });
    await verdict(page, 'consistent');
    await page.locator('.ontime-rules').waitFor();
    await withoutQuickAnswers(page);
    const moved = await inModeler(page, ({ modeling, ontimeCheck, get }) => {
      modeling.moveElements([get('Slow')], { x: 0, y: 30 });
      return ontimeCheck.state.status;
    });
    expect(moved).toBe('done');

    await page.route('**/api/v1/check*', () => {}, { times: 1 });
    const held = page.waitForRequest('**/api/v1/check*');
    const setFast = (max) =>
      inModeler(
        page,
        ({ modeling, get }, time) => {
          modeling.updateProperties(get('Fast'), { 'ontime:max': time });
          return document.querySelector('.ontime-dock').dataset.state;
        },
        max,
      );
    expect(await setFast('PT25M')).toBe('checking');
    const older = await held;
    expect(await page.locator('.ontime-results').evaluate((panel) => panel.inert)).toBe(true);

    const cancelled = page.waitForEvent('requestfailed', (request) => request === older);
    await setFast('PT35M');
    await cancelled;
    await verdict(page, 'inconsistent');
  });

  test('an undo or a new name is answered without the server, in the words of the diagram as it is now', async () => {
    const page = await browser.open();
    await withoutQuickAnswers(page);
    await page.evaluate((xml) => window.ontime.open(xml, 'labs.bpmn'), labs());
    expect(await verdict(page, 'inconsistent')).toContain('10 min');
    await explained(page);
    await inModeler(page, ({ modeling, get }) => modeling.updateProperties(get('Slow'), { 'ontime:max': 'PT30M' }));
    await verdict(page, 'consistent');
    await explained(page);

    const requests = [];
    page.on('request', (request) => request.url().includes('/api/') && requests.push(request.url()));
    await undo(page);
    expect(await verdict(page, 'inconsistent')).toContain('10 min');
    await inModeler(page, ({ modeling, get }) => modeling.updateLabel(get('Slow'), 'Central lab'));
    await explained(page);
    expect(await page.locator('.ontime-story').textContent()).toContain('Central lab');
    expect(requests).toEqual([]);
  });

  test('a slow search for the cause holds up neither the verdict nor the event, and the panel says so', async () => {
    const page = await browser.open({ xml: labs({ control: 'agent' }) });
    await verdict(page, 'consistent');
    await explained(page);
    await withoutQuickAnswers(page);
    await page.route(/api\/v1\/analyse/, () => {});
    const event = await inModeler(page, ({ modeling, eventBus, get }) => {
      modeling.updateProperties(get('Fast'), { 'ontime:max': 'PT35M' });
      return new Promise((resolve) =>
        eventBus.once('ontime.checked', ({ verdict, summary }) => resolve({ verdict, summary })),
      );
    });
    expect(event).toEqual({ verdict: 'inconsistent', summary: expect.stringContaining('Door to needle') });

    await page.route(/api\/v1\/check\?(?!.*conflict=false)/, () => {});
    await inModeler(page, ({ modeling, get }) => modeling.updateProperties(get('Fast'), { 'ontime:max': 'PT36M' }));
    await page.locator('.ontime-results:not([inert])').getByText('Looking for the cause').waitFor();
    expect(await page.locator('.ontime-verdict').textContent()).toBe('A limit can be missed.');
  });

  test('the page finds the verdict of an easy model by itself', async () => {
    const page = await browser.newPage();
    // With a clock that stands still, a busy machine cannot make the model a hard one.
    await page.addInitScript(() => void (performance.now = () => 0));
    await page.goto(browser.server.url);
    await page.waitForFunction(() => window.ontime?.modeler.get('ontimeCheck').checkerBefore);
    await page.route('**/api/v1/**', () => {});
    await page.evaluate((xml) => window.ontime.open(xml, 'labs.bpmn'), labs());
    await inModeler(page, ({ modeling, get }) => modeling.updateProperties(get('Slow'), { 'ontime:max': 'PT30M' }));
    await verdict(page, 'consistent');
    await inModeler(page, ({ modeling, get }) => modeling.updateProperties(get('Slow'), { 'ontime:max': 'PT31M' }));
    await page.locator('.ontime-dock[data-state=inconsistent]').waitFor();
  });

  test('an edit redraws only the pills that it changes', async () => {
    const page = await browser.open({ xml: labs({ control: 'agent' }) });
    await verdict(page, 'consistent');
    const redrawn = await inModeler(page, ({ modeling, ontimeDrawing, get }) => {
      const pills = () => [...document.querySelectorAll('.ontime-layer .ontime-pill')];
      const before = pills();
      modeling.updateProperties(get('Triage'), { 'ontime:min': null, 'ontime:max': null });
      ontimeDrawing.flush();
      return {
        more: pills().length - before.length,
        ids: pills().flatMap((node) => (before.includes(node) ? [] : node.dataset.for)),
      };
    });
    expect(redrawn).toEqual({ more: 0, ids: ['Triage'] });
    expect(await pill(page, 'Triage').textContent()).toContain('No time yet');
  });

  test('without its server it says how to start one, takes edits, and recovers', async () => {
    let server = await startServer();
    try {
      const page = await browser.open({ xml: labs({ control: 'agent' }), url: server.url });
      await verdict(page, 'consistent');
      await server.stop();
      await pill(page, 'Which').click();
      expect(await verdict(page, 'offline')).toContain('ontime serve');
      expect(await dock(page).locator('code').textContent()).toBe(`ontime serve --port ${server.port}`);
      expect(await pill(page, 'Which').textContent()).toContain('Not your choice');

      server = await startServer('--port', server.port);
      expect(await verdict(page, 'inconsistent')).toContain('Door to needle');
      await page.close();
      for (const error of browser.errors.splice(0)) expect(error).toMatch(/^Failed to load resource/);
    } finally {
      await server.stop();
    }
  });

  test('a refusal is shown with its reason, and is no verdict', async () => {
    const page = await browser.open({ xml: labs({ control: 'agent' }) });
    await verdict(page, 'consistent');
    const json = { error: { code: 'too-large', message: 'The body is too large.' } };
    await page.route('**/api/v1/check*', (route) => route.fulfill({ status: 413, json }));
    await pill(page, 'Which').click();
    expect(await verdict(page, 'unknown')).toBe('The check failed: The body is too large.');
    expect(browser.errors.splice(0)).toEqual([expect.stringContaining('413')]);
  });
});
