import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { describeInBrowser, startServer, useBrowser } from '../../support/browser.js';
import { reportsOf, startOntime } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { labs } from '../features/diagram.js';
import { dueReview } from '../features/engine-diagrams.js';
import {
  dock,
  editor,
  fixture,
  inModeler,
  marked,
  pill,
  pillText,
  saved,
  select,
  settings,
  shape,
  verdict,
} from '../features/modeler.js';
import { cell, openTable, paste } from '../features/times-table.js';

const PAGE = `<!doctype html><meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="script-src 'self'">
  <link rel="stylesheet" href="host.css"><script src="host.js"></script>
  <body style="display: flex; height: 100vh; margin: 0; overflow: hidden; font: 13px sans-serif">
  <div id="diagram" style="flex: 1; position: relative"></div>
  <div id="properties" style="width: 280px; border-left: 1px solid #ccc"></div>`;

const NAMESPACES = {
  7: 'xmlns:camunda="http://camunda.org/schema/1.0/bpmn"',
  8: 'xmlns:zeebe="http://camunda.org/schema/zeebe/1.0"',
};
const PREFIXES = { 7: 'camunda', 8: 'zeebe' };
const TEMPLATE = {
  $schema: '@camunda/zeebe-element-templates-json-schema/resources/schema.json',
  id: 'lab',
  name: 'Lab',
  appliesTo: ['bpmn:Task'],
  properties: [],
};

describeInBrowser('the plugin for Camunda Modeler, in a page from disk that hosts camunda-bpmn-js', () => {
  const browser = useBrowser('--allow-origin', 'file://');
  const folder = scratchFolder({ 'index.html': PAGE });
  const write = (name, server) => startOntime(['camunda-plugin', name, '--server', server], { cwd: folder }).ended;

  beforeAll(async () => {
    const loader = Object.fromEntries(['.eot', '.svg', '.ttf', '.woff', '.woff2'].map((type) => [type, 'dataurl']));
    await build({
      entryPoints: [fileURLToPath(new URL('host.js', import.meta.url))],
      bundle: true,
      outdir: folder,
      loader,
    });
    await write('plugin', browser.server.url);
  });

  const openTab = (page, ...tab) => page.evaluate((all) => window.host.open(...all), tab);
  async function start(plugin = 'plugin') {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(folder, 'index.html')).href);
    await page.evaluate(
      (name) => window.host.loadPlugin({ style: `${name}/style.css`, script: `${name}/client.js` }),
      plugin,
    );
    return page;
  }

  test.each([7, 8])("a due date of Camunda %i is checked, and follows the host's edits", async (engine) => {
    const page = await start();
    await openTab(page, engine, dueReview(engine, 'P3D'));
    expect(await verdict(page, 'inconsistent')).toMatch(/due date of .?Review.? \(2 days\) can be missed by 24 h/);
    await inModeler(page, ({ modeling, get }) => {
      const task = get('Review').businessObject;
      const [schedule] = task.extensionElements?.values ?? [];
      const dueDate = schedule ? '=now() + duration("P3D")' : 'P3D';
      modeling.updateModdleProperties(get('Review'), schedule ?? task, { dueDate });
    });
    await verdict(page, 'consistent');
    expect(await pillText(page, 'Review@dueDate')).toContain('3 days');
  });

  test('the table of times takes keys and a paste, and the host acts on none of them', async () => {
    const page = await start();
    await openTab(page, 8, labs());
    await openTable(page);
    await cell(page, 'Slow', 'max').click();
    await page.keyboard.press('Delete');
    await verdict(page, 'open');
    await paste(page, '30 min');
    await verdict(page, 'consistent');
    await page.keyboard.press('ControlOrMeta+z');
    await verdict(page, 'open');
  });

  test.each([7, 8])("in a Camunda %i diagram it checks, and edits in the host's panel", async (engine) => {
    const page = await start();
    const vendors = `${PREFIXES[engine]}:modelerTemplate="lab"`;
    const xml = labs().replace('xmlns:ontime', `${NAMESPACES[engine]} $&`).replace('<task id="Slow"', `$& ${vendors}`);
    await openTab(page, engine, xml, [engine === 8 ? TEMPLATE : { ...TEMPLATE, $schema: undefined }]);
    await page.locator('.ontime-repair').first().waitFor();
    expect(await verdict(page, 'inconsistent')).toContain('Door to needle (40 min) can be missed by 10 min');
    expect(await marked(page, 'blame')).toContain('Slow');
    const [canvas, panel] = [
      await page.locator('#diagram .djs-container').boundingBox(),
      await dock(page).boundingBox(),
    ];
    expect(canvas.height + panel.height).toBeCloseTo(900, 0);

    // An element template hides most groups of the panel.
    await select(page, 'Slow');
    await page.locator('#properties').getByText('Applied').waitFor();
    await page.locator('#properties').getByLabel('Takes at most').fill('30 min');
    await verdict(page, 'consistent');
    const edited = await saved(page);
    expect(edited).toContain(vendors);
    expect(await reportsOf(scratchFolder({ 'saved.bpmn': edited }), 'saved.bpmn')).toMatchObject({
      'saved.bpmn': { verdict: 'consistent', limits: 1 },
    });
  });

  test("a calendar is edited from the host's panel", async () => {
    const page = await start();
    await openTab(page, 8, fixture('cancer-fast-track-slow-triage'), []);
    await verdict(page, 'inconsistent');
    await select(page, 'Clinic');
    await page.locator('#properties').getByRole('button', { name: 'Edit Clinic…' }).click();
    await page.getByRole('button', { name: 'Every day' }).click();
    await page.getByRole('button', { name: 'Apply', exact: true }).click();
    await verdict(page, 'consistent');
    expect(await pillText(page, 'Oncology')).toBe('Mon-Sun 08:00-20:00');
  });

  test('tabs keep their own verdicts, and a repair can be undone at once', async () => {
    const page = await start();
    await openTab(page, 8, fixture('stroke-late-lab'));
    await openTab(page, 7, fixture('sepsis'));
    await verdict(page, 'consistent');
    await page.evaluate(() => window.host.show(0));
    await page.locator('.ontime-repair').first().waitFor();
    expect(await pillText(page, 'DoorToNeedle')).toContain('missed by 15 min');
    await page.locator('.ontime-repair').first().click();
    await verdict(page, 'consistent');
    // The Modeler offers Undo only while the canvas has the focus.
    expect(await inModeler(page, ({ canvas }) => canvas.isFocused())).toBe(true);
    await page.keyboard.press('ControlOrMeta+z');
    await verdict(page, 'inconsistent');
  });

  test('T and D work although the host leaves the keyboard of bpmn-js unbound', async () => {
    const page = await start();
    await openTab(page, 8, labs());
    await select(page, 'Slow');
    await page.keyboard.press('d');
    expect(await settings(page, 'Slow')).toMatchObject({ control: 'agent' });
    await page.keyboard.press('t');
    // In the form, the letters and Backspace are text, and no keys of the host or of the plugin.
    await editor(page).locator('[name=max]').fill('');
    await page.keyboard.type('2 hours td');
    for (let left = 3; left > 0; left--) await page.keyboard.press('Backspace');
    await page.keyboard.press('Enter');
    expect(await settings(page, 'Slow')).toMatchObject({ control: 'agent', max: 'PT2H' });
  });

  test.each([
    ['Backspace', 'Windows'],
    ['Delete', 'Windows'],
    ['Backspace', 'a Mac'],
    ['Delete', 'a Mac'],
  ])("%s on %s removes the limit whose label has the focus, and else the host's selection", async (key, system) => {
    const page = await start();
    await page.evaluate((isMac) => (window.host.isMac = isMac), system === 'a Mac');
    await openTab(page, 7, fixture('stroke'));
    const [id, to] = ['DoorToNeedle', 'Thrombolysis'];
    // Saving would move the diagram to the origin, which is an edit of its own.
    const present = async () => [await shape(page, to).count(), await pill(page, id).count()];
    const press = async () => {
      await page.keyboard.press(key);
      await page.evaluate(() => new Promise((done) => setTimeout(done)));
    };

    await select(page, to);
    await pill(page, id).focus();
    // A key that is held down repeats.
    await press();
    await press();
    expect(await present()).toEqual([1, 0]);
    await page.keyboard.press('ControlOrMeta+z');
    expect(await present()).toEqual([1, 1]);

    await select(page, to);
    await press();
    expect(await present()).toEqual([0, 0]);
    await page.locator('.ontime-removed', { hasText: 'Door to needle' }).getByRole('button', { name: 'Undo' }).click();
    expect(await present()).toEqual([1, 1]);
  });

  test('a server that does not allow it is named with its cure, and the page forbids eval', async () => {
    const closed = await startServer();
    try {
      await write('refused', closed.url);
      const page = await start('refused');
      await openTab(page, 8, labs());
      await verdict(page, 'offline');
      expect(await dock(page).locator('code').textContent()).toBe(
        `ontime serve --port ${closed.port} --allow-origin file://`,
      );
      expect(await page.evaluate(() => window.host.mayEval)).toBe(false);
      await page.close();
      for (const error of browser.errors.splice(0)) expect(error).toMatch(/CORS|Failed to load resource/);
    } finally {
      await closed.stop();
    }
  });
});

test('the script carries neither Preact nor bpmn-js', () => {
  const script = readFileSync(new URL('../../../dist/camunda/client.js', import.meta.url), 'utf8');
  const packages = [...script.slice(script.lastIndexOf('/*\n')).matchAll(/^(\S+) \d+\.\d+\.\d+$/gm)];
  const parsers = /^(@bpmn-io\/lezer-feel|@lezer\/.*|min-dash|croner)$/;
  expect(packages.map(([, name]) => name).filter((name) => !parsers.test(name))).toEqual([
    'camunda-modeler-plugin-helpers',
    'papaparse',
  ]);
});
