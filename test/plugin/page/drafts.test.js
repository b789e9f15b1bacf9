import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { drawnProcess } from '../../support/drawn.js';
import { button, downloadOf, rename, saved, shape, titleIs } from '../../support/page.js';
import { scratchFolder } from '../../support/scratch.js';
import { draftNames, putDrafts, STORED_DRAFT, untilDrafts } from './drafts.js';

const PLAIN = drawnProcess({ steps: [{ id: 'Task', attributes: 'name="Old"' }], besides: '<!-- Kept -->' });
const folder = scratchFolder();
const write = (name, text) => writeFileSync(join(folder, name), text);
const textOf = (name) => readFileSync(join(folder, name), 'utf8');
const taskOn = (page) => shape(page, 'Task').textContent();
const ready = (page) => page.locator('body[data-ready]').waitFor();

describeInBrowser('unsaved work', () => {
  const browser = useBrowser(folder);
  beforeEach(() => ['a.bpmn', 'b.bpmn', 'ward.bpmn'].forEach((name) => write(name, PLAIN)));

  async function visit(page, file) {
    page.on('dialog', (warning) => warning.accept());
    await page.goto(`${browser.server.url}?file=${file}`);
    await ready(page);
    return page;
  }
  const open = async (file) => visit(await browser.newPage(), file);
  const openBeside = async (page, file) => visit(await page.context().newPage(), file);
  async function reload(page) {
    await page.reload();
    await ready(page);
  }

  test('survives a reload, even a name that is still being typed, until it is saved', async () => {
    const page = await open('a.bpmn');
    await rename(page, 'Task', 'Half typed', false);
    await reload(page);
    expect(await page.locator('#notice').innerText()).toMatch(/Your unsaved changes of .*\d\d:\d\d are back/);
    await reload(page);
    expect([await taskOn(page), await page.locator('#state').innerText()]).toEqual(['Half typed', 'Not saved']);
    expect([textOf('a.bpmn'), await draftNames(page)]).toEqual([PLAIN, ['a.bpmn']]);

    await button(page, 'Save').click();
    await saved(page);
    expect(textOf('a.bpmn')).toMatch(/name="Half typed".*<!-- Kept -->/s);
    await untilDrafts(page, []);
  });

  test('survives a crash, and can be discarded', async () => {
    const crashing = await open('a.bpmn');
    await rename(crashing, 'Task', 'Precious');
    await untilDrafts(crashing, ['a.bpmn']);
    const session = await crashing.context().newCDPSession(crashing);
    session.send('Page.crash').catch(() => undefined);
    await crashing.waitForEvent('crash');

    const page = await openBeside(crashing, 'a.bpmn');
    expect(await taskOn(page)).toBe('Precious');
    await page.getByRole('button', { name: 'Discard them' }).click();
    await saved(page);
    expect(await taskOn(page)).toBe('Old');
    await untilDrafts(page, []);
  });

  test('of two tabs on one file stays apart, and that of a closed tab is listed', async () => {
    const first = await open('a.bpmn');
    await rename(first, 'Task', 'First');
    await untilDrafts(first, ['a.bpmn']);
    const second = await openBeside(first, 'a.bpmn');
    expect([await taskOn(second), await second.locator('#show-drafts').isVisible()]).toEqual(['Old', false]);
    await rename(second, 'Task', 'Second');
    await untilDrafts(second, ['a.bpmn', 'a.bpmn']);
    await second.close();

    await reload(first);
    expect(await taskOn(first)).toBe('First');
    await button(first, 'Drafts (1)').click();
    await button(first, 'Open a.bpmn').click();
    await button(first, 'Discard changes').click();
    await shape(first, 'Task').getByText('Second').waitFor();
    await untilDrafts(first, ['a.bpmn']);
  });

  test('comes back with its own file only, and in a model that has no file yet', async () => {
    const page = await open('a.bpmn');
    await rename(page, 'Task', 'In a');
    await page.goto(`${browser.server.url}?file=b.bpmn`);
    await ready(page);
    expect(await taskOn(page)).toBe('Old');
    await button(page, 'New').click();
    await titleIs(page, 'untitled.bpmn');
    await rename(page, 'Start', 'Begun');
    await reload(page);
    expect(await shape(page, 'Start_label').textContent()).toBe('Begun');

    await button(page, 'Models').click();
    await page.locator('#models').getByText('a.bpmn').click();
    await button(page, 'Discard changes').click();
    await shape(page, 'Task').getByText('In a').waitFor();
    await untilDrafts(page, ['a.bpmn']);
  });

  test('is set beside a file that has changed meanwhile, and outlives one that was removed', async () => {
    const page = await open('a.bpmn');
    await rename(page, 'Task', 'Mine');
    write('a.bpmn', PLAIN.replace('Old', 'Theirs'));
    await reload(page);
    expect(await page.getByRole('region', { name: 'Changed in the file' }).innerText()).toContain('"Old" → "Theirs"');
    expect(await page.getByRole('region', { name: 'Changed by you' }).innerText()).toContain('"Old" → "Mine"');
    await button(page, 'Cancel').click();
    expect([await taskOn(page), textOf('a.bpmn')]).toEqual(['Mine', expect.stringContaining('Theirs')]);

    rmSync(join(folder, 'a.bpmn'));
    await reload(page);
    await button(page, 'Save').click();
    await button(page, 'Save it again').click();
    await saved(page);
    expect(textOf('a.bpmn')).toContain('Mine');
    for (const error of browser.errors.splice(0)) expect(error).toMatch(/404|412/);
  });

  test('that release 0.1 stored opens whole, and is never saved over a file of another folder', async () => {
    const page = await open('b.bpmn');
    const later = { ...STORED_DRAFT, tab: 'later', name: 'later.bpmn', format: 'ontime-draft/2' };
    await putDrafts(page, [STORED_DRAFT, later, { ...STORED_DRAFT, tab: 'other', name: '<i>.bpmn' }]);
    await page.goto(`${browser.server.url}?file=ward.bpmn`);
    await button(page, 'Drafts (2)').click();
    expect(await taskOn(page)).toBe('Old');
    await button(page, 'Discard <i>.bpmn').click();
    await button(page, 'Discard draft').click();
    await untilDrafts(page, ['later.bpmn', 'ward.bpmn']);
    await button(page, 'Open ward.bpmn').click();
    await shape(page, 'Task').getByText('Übergabe').waitFor();
    await button(page, 'Save').click();
    const { bytes } = await downloadOf(page, () => button(page, 'Download instead').click());
    expect([String(bytes), textOf('ward.bpmn')]).toEqual([STORED_DRAFT.bytes, PLAIN]);
    await untilDrafts(page, ['later.bpmn']);
  });

  const fill = async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(browser.server.url).origin, quotaSize: 1 });
  };
  const refuse = (page) =>
    page.addInitScript(() => {
      const get = () => {
        throw new DOMException('Access is denied.', 'SecurityError');
      };
      for (const storage of ['indexedDB', 'sessionStorage']) Object.defineProperty(window, storage, { get });
    });

  test.each([
    ['its storage is full', fill],
    ['it does not let the page store one', refuse],
  ])('can still be saved, with a warning, if %s', async (reason, restrict) => {
    const page = await browser.newPage();
    await restrict(page);
    await visit(page, 'a.bpmn');
    await rename(page, 'Task', 'Fragile');
    await page.getByRole('alert').getByText(`keeps no draft of your changes, since ${reason}`).waitFor();
    await button(page, 'Save').click();
    await saved(page);
    expect(textOf('a.bpmn')).toContain('Fragile');
  });
});
