import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import express from 'express';
import { describeInBrowser, startServer, useBrowser } from '../support/browser.js';
import { labs } from './features/diagram.js';
import { dock, editor, pill, pillText, verdict } from './features/modeler.js';
import { openTable, paste } from './features/times-table.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const examples = [...readFileSync(`${ROOT}docs/embedding.md`, 'utf8').matchAll(/```js\n(.*?)```/gs)].map(
  ([, code]) => code,
);
const PAGE = `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="host.css">
  <script type="module" src="host.js"></script><div id="canvas" style="height: 800px"></div>`;
const BUNDLE = { bundle: true, write: false, format: 'esm', outfile: 'host.js', metafile: true, absWorkingDir: ROOT };

describeInBrowser('the plugin in another host', () => {
  const browser = useBrowser();
  const files = new Map();
  let host, origin, checker;

  beforeAll(async () => {
    const app = express().use((request, response) => {
      const name = request.path.slice(1) || 'index.html';
      response.set('Content-Security-Policy', "script-src 'self'").type(name).send(files.get(name));
    });
    await once((host = app.listen(0, '127.0.0.1')), 'listening');
    origin = `http://127.0.0.1:${host.address().port}`;
    checker = await startServer('--allow-origin', origin);
  });
  afterAll(() => Promise.all([checker.stop(), new Promise((done) => host.close(done))]));

  /** Bundles an example of the manual as a user would, and opens it. */
  async function run(example, { xml = labs(), server = checker.url, before = '' } = {}) {
    const contents = before + example.replace('http://127.0.0.1:8463', server);
    const loader = Object.fromEntries(['.eot', '.svg', '.ttf', '.woff', '.woff2'].map((type) => [type, 'dataurl']));
    const { outputFiles } = await build({ ...BUNDLE, stdin: { contents, resolveDir: ROOT }, loader });
    for (const { path, text } of outputFiles) files.set(path.slice(ROOT.length), text);
    files.set('index.html', PAGE).set('pathway.bpmn', xml);
    const page = await browser.newPage();
    await page.goto(origin);
    return page;
  }

  test('the ten-line example is a whole modeler, with its panel under the canvas', async () => {
    expect(examples[0].trim().split('\n').filter(Boolean).length).toBeLessThanOrEqual(10);
    const page = await run(examples[0]);
    await verdict(page, 'inconsistent');
    const [canvas, panel, logo] = await Promise.all(
      ['.djs-container', '.ontime-dock', '.bjs-powered-by'].map((part) => page.locator(part).boundingBox()),
    );
    expect(canvas.height + panel.height).toBeCloseTo(800, 0);
    expect(logo.y + logo.height).toBeLessThan(panel.y);
    await pill(page, 'Slow').click();
    await editor(page).getByLabel('Takes at most').fill('30 min');
    await page.keyboard.press('Enter');
    await verdict(page, 'consistent');
  });

  test('the table of times stands beside the canvas and above the panel', async () => {
    const page = await run(examples[0]);
    await verdict(page, 'inconsistent');
    await openTable(page);
    await paste(page, 'Slow lab\t10-30 min');
    await verdict(page, 'consistent');
    const [canvas, table, panel, logo] = await Promise.all(
      ['.djs-container', '.ontime-table', '.ontime-dock', '.bjs-powered-by'].map((part) =>
        page.locator(part).boundingBox(),
      ),
    );
    expect(canvas.width + table.width).toBeCloseTo(panel.width, 0);
    expect(logo.x + logo.width).toBeLessThan(table.x);
    expect(table.y + table.height).toBeCloseTo(panel.y, -1);
  });

  test('a viewer shows the answer and plays runs, and changes nothing', async () => {
    const page = await run(examples[1]);
    await page.locator('.ontime-repairs li').first().waitFor();
    expect(await pillText(page, 'Needle')).toContain('missed by 10 min');
    expect(await page.locator('.ontime-repair, .ontime-pill[role=button]').count()).toBe(0);
    await page.locator('.ontime-cause').getByRole('link', { name: 'Triage' }).click();
    await dock(page).getByRole('tab', { name: 'What if' }).click();
    await page.locator('.ontime-row[data-kind=missed]').waitFor();
  });

  test('a page that the server does not allow is told the option', async () => {
    const page = await run(examples[1], { server: browser.server.url });
    await verdict(page, 'offline');
    expect(await dock(page).locator('code').textContent()).toBe(
      `ontime serve --port ${browser.server.port} --allow-origin ${origin}`,
    );
    await page.close();
    for (const error of browser.errors.splice(0)) expect(error).toMatch(/CORS|Failed to load resource/);
  });

  test('what bpmn-js leaves out on import makes the verdict unknown', async () => {
    const page = await run(examples[1], { xml: labs({ limit: { id: '1 limit' } }) });
    expect(await verdict(page, 'unknown')).toContain('illegal ID <1 limit>');
  });

  test("texts go through the host's translate", async () => {
    const before = `const shouting = { translate: ['value', (text, words = {}) => text.replace(/{(\\w+)}|[^{]+/g, (all, key) => key ? words[key] : all.toUpperCase())] };`;
    const page = await run(examples[1].replace('[ontimeViewerModule]', '[ontimeViewerModule, shouting]'), { before });
    await dock(page).getByText('AT RISK', { exact: true }).waitFor();
    expect(await pillText(page, 'Which')).toBe('NOT YOUR CHOICE');
    expect(await dock(page).getByRole('tab').allTextContents()).toEqual(['RESULTS', 'WHAT IF', 'LEGEND']);
  });
});

test('the plugin imports nothing of its host, and the properties group only the panel', async () => {
  const importsOf = async (entry) => {
    const { metafile } = await build({ ...BUNDLE, entryPoints: [`dist/plugin/${entry}.js`], packages: 'external' });
    return metafile.outputs['host.js'].imports.map(({ path }) => path);
  };
  expect(await importsOf('index')).toEqual([]);
  expect(await importsOf('properties')).toEqual(['@bpmn-io/properties-panel']);
});
