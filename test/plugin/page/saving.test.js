import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeInBrowser, startServer, useBrowser } from '../../support/browser.js';
import { CALLING_FOLDER, drawnProcess } from '../../support/drawn.js';
import { button, choose, downloadOf, rename, saved, shape, titleIs, verdict } from '../../support/page.js';
import { scratchFolder } from '../../support/scratch.js';
import { COMMAND } from '../../support/server.js';
import { fixture, select } from '../features/modeler.js';

const PLAIN = drawnProcess({ steps: [{ id: 'Task', attributes: 'name="Old"' }] });
const ODD = drawnProcess({
  steps: [
    { id: '1 Prüfung', attributes: 'name="Größe"' },
    { id: 'Task', attributes: 'name="Old" cp:cost="3"', inside: '<extensionElements><cp:form/></extensionElements>' },
  ],
  besides: '<!-- Geprüft --><cp:qualityIndicator id="Q"><cp:definition>ä</cp:definition></cp:qualityIndicator>',
}).replace('id="ProcessFile"', 'xmlns:cp="urn:cp" $&');
/** The shape of `Deep` lies on the main plane, although the sub-process that holds it is collapsed. */
const FOLDED = drawnProcess({
  steps: [
    { id: 'Task', attributes: 'name="Old"' },
    { id: 'Sub', kind: 'subProcess', inside: '<task id="Deep"/>' },
  ],
}).replace(
  '</di:BPMNPlane>',
  '<di:BPMNShape id="DeepShape" bpmnElement="Deep"><dc:Bounds x="410" y="10" width="100" height="80"/></di:BPMNShape>$&',
);
const MARKUP = '<img src=x onerror=alert(1)>';
const ENCODINGS = {
  'latin.bpmn': (text) => Buffer.from(text.replace('UTF-8', 'ISO-8859-2').replace('✓', '&#10003;'), 'latin1'),
  'wide.bpmn': (text) => Buffer.from(`\ufeff${text.replace('UTF-8', 'UTF-16').replaceAll('\n', '\r\n')}`, 'utf16le'),
};

const folder = scratchFolder({
  ...CALLING_FOLDER,
  ...Object.fromEntries(Object.entries(ENCODINGS).map(([name, encode]) => [name, encode(ODD)])),
  'broken.bpmn': '<definitions',
  'kind.bpmn': ODD,
  'folded.bpmn': FOLDED,
  'timed.bpmn': drawnProcess({ steps: [{ id: 'Talk' }, { id: 'Examine' }] }),
  'markup.bpmn': drawnProcess({
    process: `name="${MARKUP.replace('<', '&lt;')}" ontime:max="PT1M"`,
    steps: [{ id: 'Task', attributes: `name="${MARKUP.replace('<', '&lt;')}"` }],
  }),
  'shared.bpmn': PLAIN,
  'leaving.bpmn': PLAIN,
  'single.bpmn': PLAIN,
});
const textOf = (name) => readFileSync(join(folder, name), 'utf8');

async function save(page) {
  await Promise.all([page.waitForResponse('**/served/file*'), button(page, 'Save').click()]);
  await saved(page);
}

describeInBrowser('the page, on a folder', () => {
  const browser = useBrowser(folder);
  const open = (file) => browser.open({ url: `${browser.server.url}?${new URLSearchParams({ file })}` });
  const expectRefusal = (status) => expect(browser.errors.splice(0)).toEqual([expect.stringContaining(status)]);

  test('lists the models with their verdicts, and follows calls between them', async () => {
    const page = await browser.open();
    for (const [name, state] of [
      ['broken.bpmn', 'invalid'],
      ['lab.bpmn', 'no-limits'],
      ['ward/caller.bpmn', 'inconsistent'],
    ])
      await page.locator(`#models [data-state="${state}"]`, { hasText: name }).waitFor();
    await page.locator('#models').getByText(MARKUP).waitFor();
    await page.keyboard.type('caller');
    expect(await page.locator('#model-count').innerText()).toBe('1 model');
    await page.keyboard.press('Enter');
    await titleIs(page, 'ward/caller.bpmn');
    await verdict(page, 'inconsistent');

    // There is no verdict until the called file has been read.
    const holding = new Promise((hold) => page.route('**/served/called*', hold, { times: 1 }));
    await page.reload();
    const held = await holding;
    await page.locator('body[data-ready]').waitFor();
    expect(await page.locator('.ontime-dock').getAttribute('data-state')).toBe('checking');
    await held.continue();
    await verdict(page, 'inconsistent');
    await page.evaluate(() => {
      const { modeler } = window.ontime;
      modeler.get('modeling').updateProperties(modeler.get('elementRegistry').get('Call'), { calledElement: 'Gone' });
    });
    await verdict(page, 'open');
    await button(page, 'Undo').click();
    await verdict(page, 'inconsistent');
  });

  test.each(Object.entries(ENCODINGS))('%s changes by the edit and by nothing else', async (name, encode) => {
    const page = await open(name);
    await rename(page, 'Task', 'Übergabe ✓', false);
    await page.keyboard.press('ControlOrMeta+s');
    await saved(page);
    const label = /\s*<di:BPMNLabel \/>\s*/g;
    const decoded = (bytes) => bytes.toString(name === 'wide.bpmn' ? 'utf16le' : 'latin1').replace(label, '');
    expect(decoded(readFileSync(join(folder, name)))).toBe(decoded(encode(ODD.replace('Old', 'Übergabe ✓'))));

    await button(page, 'Undo').click();
    await button(page, 'Save').click();
    await saved(page);
    expect(readFileSync(join(folder, name))).toEqual(encode(ODD));
  });

  test("a task keeps other vendors' markup when its kind and its id change", async () => {
    const page = await open('kind.bpmn');
    await shape(page, 'Task').click();
    await page.keyboard.press('r');
    await page.locator('.djs-popup').getByText('User task').click();
    await page.locator('#properties').getByText('General').click();
    await page.locator('#properties').getByLabel('ID', { exact: true }).fill('Handover');
    await page.keyboard.press('ControlOrMeta+s');
    await saved(page);
    expect(textOf('kind.bpmn')).toMatch(
      /<userTask id="Handover" name="Old" cp:cost="3" ?><extensionElements><cp:form\/>/,
    );
  });

  test('the layout of a collapsed sub-process is rewritten only once it is edited', async () => {
    const page = await open('folded.bpmn');
    await rename(page, 'Task', 'New');
    await save(page);
    expect(textOf('folded.bpmn').match(/<di:BPMNDiagram|<dc:Bounds x="410"/g)).toEqual([
      '<di:BPMNDiagram',
      '<dc:Bounds x="410"',
    ]);

    await page.locator('.bjs-drilldown').click();
    await shape(page, 'Deep').click();
    await page.keyboard.press('ArrowRight');
    await save(page);
    expect(textOf('folded.bpmn').match(/BPMNPlane [^>]*"Sub"|bpmnElement="Deep"/g)).toEqual([
      'BPMNPlane bpmnElement="Sub"',
      'bpmnElement="Deep"',
    ]);
  });

  test('the command line gives a saved file the verdict of the page, on both sides of its limit', async () => {
    const page = await open('timed.bpmn');
    for (const task of ['Talk', 'Examine']) {
      await shape(page, task).click();
      await page.keyboard.press('t');
      await page.keyboard.type('10-30 min\n');
      await page.keyboard.press('d');
      await page.keyboard.press('Escape');
    }
    for (const [limit, state] of [
      ['19 min', 'inconsistent'],
      ['20 min', 'consistent'],
    ]) {
      await page.locator('#properties').getByLabel('Must end within').fill(limit);
      await verdict(page, state);
      await save(page);
      const { stdout } = spawnSync(process.execPath, [COMMAND, 'check', '--format=json', join(folder, 'timed.bpmn')]);
      expect(JSON.parse(stdout).files[0].verdict).toBe(state);
    }
  });

  test('a file that was changed meanwhile is left alone, and the work is saved beside it', async () => {
    const page = await open('shared.bpmn');
    await rename(page, 'Task', 'Mine');
    writeFileSync(join(folder, 'shared.bpmn'), 'theirs');
    await button(page, 'Save').click();
    expect(await page.getByRole('dialog').innerText()).toContain('has been changed since it was opened');
    await button(page, 'Save mine as a copy').click();
    await page.getByLabel('File name').press('Enter');
    await titleIs(page, 'shared-copy.bpmn');
    expect([textOf('shared.bpmn'), textOf('shared-copy.bpmn')]).toEqual(['theirs', expect.stringContaining('Mine')]);
    expectRefusal('412');
  });

  test('a new model is saved under a name that is free', async () => {
    const page = await browser.open();
    await page.keyboard.press('Escape');
    await button(page, 'Save').click();
    await page.getByLabel('File name').fill('lab');
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').getByText('"lab.bpmn" exists already').waitFor();
    await page.getByLabel('File name').fill('ward/fresh');
    await page.keyboard.press('Enter');
    await titleIs(page, 'ward/fresh.bpmn');
    expect([textOf('lab.bpmn'), textOf('ward/fresh.bpmn')]).toEqual([
      CALLING_FOLDER['lab.bpmn'],
      expect.stringContaining('startEvent'),
    ]);
    expectRefusal('412');
  });

  test('unsaved work is asked about before it is left', async () => {
    const page = await open('leaving.bpmn');
    await rename(page, 'Task', 'Undone');
    await button(page, 'Undo').click();
    await saved(page);

    await rename(page, 'Task', 'Precious');
    const [warning] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
    expect(warning.type()).toBe('beforeunload');
    await warning.dismiss();

    await button(page, 'New').click();
    await button(page, 'Cancel').click();
    expect([await shape(page, 'Task').textContent(), textOf('leaving.bpmn')]).toEqual(['Precious', PLAIN]);
    await button(page, 'New').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await titleIs(page, 'untitled.bpmn');
    expect(textOf('leaving.bpmn')).toContain('Precious');
  });

  test('the file menu of a folder is one line on a phone', async () => {
    const page = await open('leaving.bpmn');
    await page.setViewportSize({ width: 390, height: 800 });
    expect((await button(page, 'Save').boundingBox()).y).toBe((await button(page, 'Models').boundingBox()).y);
  });

  test('a deletion that is undone is no unsaved work', async () => {
    const page = await open('leaving.bpmn');
    await page.evaluate((xml) => window.ontime.open(xml, 'cancer.bpmn'), fixture('cancer-fast-track'));
    await select(page, 'Referral');
    await page.keyboard.press('Delete');
    await page.locator('body[data-unsaved]').waitFor();
    await button(page, 'Undo').click();
    await page.locator('body:not([data-unsaved])').waitFor();
    const copy = await downloadOf(page, () => choose(page, 'Export', 'Copy'));
    expect(copy.bytes.toString()).toBe(fixture('cancer-fast-track'));
  });

  test('a file that cannot be opened at the start is named, and the page works', async () => {
    const page = await open('broken.bpmn');
    expect(await page.getByRole('alert').innerText()).toMatch(/broken.bpmn cannot be opened.*cut short/);
    await verdict(page, 'no-limits');
  });

  test('one file is opened and saved in place; without the server it can still be downloaded', async () => {
    const server = await startServer(join(folder, 'single.bpmn'));
    try {
      const page = await browser.open({ url: server.url });
      await shape(page, 'Task').click();
      await page.keyboard.press('t');
      await page.locator('.ontime-editor [name="max"]').fill('7 min');
      await Promise.all([page.waitForResponse(/served\/file/), page.keyboard.press('ControlOrMeta+s')]);
      expect(textOf('single.bpmn')).toBe(PLAIN.replace('name="Old"', '$& ontime:max="PT7M"'));

      await server.stop();
      await rename(page, 'Task', 'Rescued');
      await button(page, 'Save').click();
      const { bytes } = await downloadOf(page, () => button(page, 'Download my version').click());
      expect(String(bytes)).toContain('Rescued');
      await page.close();
      expect(browser.errors.splice(0).filter((error) => !error.includes('ERR_CONNECTION'))).toEqual([]);
    } finally {
      await server.stop();
    }
  });
});
