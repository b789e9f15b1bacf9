/**
 * Drives the built page in a real Chromium against a real server.
 *
 *   describeInBrowser('the page', () => {
 *     const browser = useBrowser();                 // one Chromium and one server for the block
 *     test('opens a file', async () => {
 *       const page = await browser.open({ xml });   // a Playwright page; `window.ontime.modeler` is the Modeler
 *     });
 *   });
 *
 * A test fails if its pages log an error that it has not taken out of `browser.errors`.
 */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { startServer } from './server.js';

export { startServer };

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

export const chromiumPath = [
  process.env.CHROMIUM ?? '',
  ...NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))),
].find(existsSync);

export async function launchChromium() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: chromiumPath, args: QUIET });
}

export function describeInBrowser(name, body) {
  if (chromiumPath) return describe(name, body);
  process.stderr.write(`SKIPPED for want of a browser: ${name}. Put Chromium on PATH, or name it in CHROMIUM.\n`);
  return describe.skip(name, body);
}

/** `args` go to `ontime serve`. */
export function useBrowser(...args) {
  const contexts = [];
  const browser = {
    /** Set before the first test. */
    server: undefined,
    chromium: undefined,
    errors: [],

    /** An empty page whose errors are collected; it is closed after the test. */
    async newPage(viewport = { width: 1440, height: 900 }) {
      const context = await browser.chromium.newContext({ viewport });
      contexts.push(context);
      const page = await context.newPage();
      page.on('console', (message) => message.type() === 'error' && browser.errors.push(message.text()));
      page.on('pageerror', (error) => browser.errors.push(String(error.stack)));
      return page;
    },

    /** The modeler page, once it shows `xml` or else its first diagram. */
    async open({ xml, name = 'test.bpmn', viewport, url = browser.server.url } = {}) {
      const page = await browser.newPage(viewport);
      await page.goto(url);
      await page.locator('body[data-ready]').waitFor();
      if (xml !== undefined) await page.evaluate((file) => window.ontime.open(...file), [xml, name]);
      return page;
    },
  };

  beforeAll(async () => {
    browser.server = await startServer(...args);
    browser.chromium = await launchChromium();
  });
  afterEach(async () => {
    const errors = browser.errors.splice(0);
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors).toEqual([]);
  });
  afterAll(() => Promise.all([browser.chromium?.close(), browser.server?.stop()]));
  return browser;
}
