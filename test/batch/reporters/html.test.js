import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { doses, labs, referral } from '../../plugin/features/diagram.js';
import { describeInBrowser, launchChromium } from '../../support/browser.js';
import { runCheck } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { LATE, MIXED, task } from '../models.js';

const NAME = '</script><img src=x onerror=alert(1)>';
const PATH = 'z<img src=x onerror=alert(1)>".bpmn';
const folder = scratchFolder({
  ...MIXED,
  'stroke.bpmn': readFileSync(new URL('../../../fixtures/stroke-late-lab.bpmn', import.meta.url)),
  [PATH]: Buffer.from(`\ufeff${task({ name: NAME, stepId: '1 ü', takes: 45, limit: 30 })}`, 'utf16le'),
});

const qualified = scratchFolder({
  'referral.bpmn': referral(),
  'open.bpmn': referral({ biopsy: 'P28D', treat: 'P70D' }),
  'avoided.bpmn': labs({ control: 'agent', limit: { to: 'Slow', max: 'PT1M' } }),
  'held.bpmn': doses({ id: 'Gap', from: 'First', to: 'Second', min: 'PT4H' }),
  'plain.bpmn': labs({ max: 'PT1H' }),
});

describeInBrowser('the HTML report', () => {
  const url = pathToFileURL(join(folder, 'report.html')).href;
  const troubles = [];
  let browser, page;
  const paths = async (on = page) =>
    (await on.locator('tbody:visible th').allTextContents()).map((text) => text.replace(/(\.\w+)(:\d+)?$/, ''));
  const fileAt = (path) => page.locator('tbody', { has: page.locator('th', { hasText: path }) });

  beforeAll(async () => {
    await runCheck(folder, '.', '--format', 'html', '--output', 'report.html');
    browser = await launchChromium();
    page = await browser.newPage();
    page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
    page.on('pageerror', (error) => troubles.push(error.message));
    await page.goto(url);
    await page.locator('figure[data-done]').nth(2).waitFor();
  });
  afterEach(() => expect(troubles).toEqual([]));
  afterAll(() => browser?.close());

  test('draws each failing model with its conflict, with or without a layout', async () => {
    expect(await page.locator('figure').count()).toBe(5);
    expect(await page.locator('figure[data-done]').count()).toBe(3);
    for (const path of ['stroke.bpmn', 'late.bpmn', 'z<img']) {
      expect(await fileAt(path).locator('.ontime-blame').count()).toBeGreaterThan(0);
      expect(await fileAt(path).locator('figure').textContent()).toMatch(/missed by \d+ min/);
    }
  });

  test('shows names as text', async () => {
    expect(await fileAt('z<img').locator('th').textContent()).toBe(`${PATH}:3`);
    expect(await fileAt('z<img').locator('dl').textContent()).toContain(NAME);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('starts with the worst, and sorts, filters and unfolds', async () => {
    const odd = PATH.replace('.bpmn', '');
    expect(await paths()).toEqual(['late', 'stroke', odd, 'cut', 'assuming', 'choice', 'on-time', 'no-limits']);
    await page.getByRole('button', { name: 'File' }).first().dblclick();
    expect(await paths()).toEqual([odd, 'stroke', 'on-time', 'no-limits', 'late', 'cut', 'choice', 'assuming']);
    await page.locator('nav [data-status="consistent so far"]').first().click();
    await page.getByLabel('Filter files').fill('ASSUMING');
    expect(await paths()).toEqual(['assuming']);
    await fileAt('assuming').getByRole('button').click();
    expect(await fileAt('assuming').locator('dl').innerText()).toMatch(/line 5, untimed/);
    await page.getByRole('button', { name: 'Hide details' }).click();
    expect(await page.locator('.details:not([hidden])').count()).toBe(0);
  });

  test('marks every missed limit, and is green only for a verdict without provisos', async () => {
    await runCheck(qualified, '.', '--explain', '--format', 'html', '--output', 'report.html');
    const other = await browser.newPage();
    await other.goto(pathToFileURL(join(qualified, 'report.html')).href);
    await other.locator('figure[data-done]').waitFor();
    const row = (name) => other.locator('tbody', { has: other.locator('th', { hasText: name }) });
    const label = (name, id) => row(name).locator(`.ontime-pill[data-for=${id}] text`).textContent();
    expect(await label('referral', 'Seen')).toMatch(/missed by 9 days$/);
    expect(await label('referral', 'Treatment')).toMatch(/missed by 6 days$/);
    expect(await label('referral', 'Told')).toMatch(/open, 7 days left$/);

    const colour = (name) =>
      row(name)
        .locator('.verdict')
        .evaluate((badge) => getComputedStyle(badge).color);
    expect(await colour('plain')).toBe('rgb(27, 122, 75)');
    for (const [name, words] of [
      ['open', '…consistent so far'],
      ['avoided', '*consistenta limit is avoided'],
      ['held', '*consistentonly if you wait'],
    ]) {
      expect(await row(name).locator('td').first().textContent()).toBe(words);
      expect(await colour(name)).toBe('rgb(154, 98, 0)');
    }

    expect(await other.locator('nav [aria-pressed]').allTextContents()).toEqual([
      ...['1✕inconsistent', '1…consistent so far', '2*consistent with a proviso', '1✓consistent'],
    ]);
    expect(await other.locator('header p').textContent()).toContain('3 consistent (2 with a proviso)');
    await other.getByRole('button', { name: 'consistent with a proviso' }).click();
    expect(await paths(other)).toEqual(['avoided', 'held']);
    await row('avoided').getByRole('button').click();
    expect(await row('avoided').locator('figure[data-done]').textContent()).toMatch(/avoided/);
  });

  test('shows what fails against a baseline first, and folds the known failures', async () => {
    const cwd = scratchFolder({ 'a.bpmn': LATE });
    await runCheck(cwd, '.', '--baseline', 'known.json', '--update-baseline');
    writeFileSync(join(cwd, 'b.bpmn'), '');
    await runCheck(cwd, '.', '--baseline', 'known.json', '--format', 'html', '--output', 'report.html');
    const other = await browser.newPage();
    await other.goto(pathToFileURL(join(cwd, 'report.html')).href);
    expect(await other.locator('[data-baseline]').allTextContents()).toEqual(['new failure', 'known failure']);
    expect(await other.locator('dl:visible').allInnerTexts()).toEqual([expect.stringContaining('lists none')]);
  });

  test('can be read where scripts are forbidden', async () => {
    const plain = await browser.newPage({ javaScriptEnabled: false });
    await plain.goto(url);
    expect(await paths(plain)).toHaveLength(8);
    expect(await plain.locator('body').innerText()).toMatch(/line 5, untimed[^]*no limits to check/);
  });
});
