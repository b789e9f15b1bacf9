import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MIXED } from '../../batch/models.js';
import { axeViolations } from '../../support/axe.js';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { button, choose, editor, explained, rename, shape, verdict } from '../../support/page.js';
import { runCheck } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { allergy, doses, labs, nested, referral } from '../features/diagram.js';
import { fixture, inModeler, openForm, pill, select } from '../features/modeler.js';
import { putDrafts, STORED_DRAFT } from './drafts.js';

const folder = scratchFolder({
  ...MIXED,
  'stroke.bpmn': fixture('stroke-late-lab'),
  'referral.bpmn': referral(),
  'cancer.bpmn': fixture('cancer-fast-track-slow-triage'),
  'held.bpmn': doses({ id: 'Gap', from: 'First', to: 'Second', min: 'PT4H' }),
});

describeInBrowser('accessibility', () => {
  const browser = useBrowser(folder);
  const open = (file, viewport) => browser.open({ url: `${browser.server.url}?file=${file}`, viewport });

  describe('axe finds nothing in', () => {
    const found = [];
    afterEach(() => expect(found.splice(0)).toEqual([]));
    const look = async (page, state) => found.push(...(await axeViolations(page)).map((line) => `${state}: ${line}`));
    const escape = (page) => page.keyboard.press('Escape');
    async function showTab(page, name, shown) {
      await page.getByRole('tab', { name }).click();
      await page.locator(shown).first().waitFor();
      await look(page, name);
    }
    async function show(page, xml) {
      await page.evaluate((text) => window.ontime.open(text, 'test.bpmn'), xml);
      await explained(page);
    }

    test('the list of models, the empty page, the menus and the messages', async () => {
      const page = await browser.open();
      await page.locator('#models [data-state=inconsistent]').first().waitFor();
      await look(page, 'models');
      await escape(page);
      await look(page, 'empty');
      for (const name of ['Examples', 'Export', 'Keyboard shortcuts']) {
        await button(page, name).click();
        await look(page, name);
        await escape(page);
      }
      await show(page, 'no XML');
      await look(page, 'failure');
      await button(page, 'Save').click();
      await page.getByLabel('File name').waitFor();
      await look(page, 'file name');
      await escape(page);
      await putDrafts(page, [STORED_DRAFT]);
      await page.reload();
      await page.locator('#models').waitFor();
      await escape(page);
      await button(page, 'Drafts (1)').click();
      await page.locator('#drafts').waitFor();
      await look(page, 'drafts');
      await button(page, 'Open ward.bpmn').click();
      await page.getByRole('button', { name: 'Discard them' }).waitFor();
      await look(page, 'draft restored');
    });

    test('a model with its tabs, forms, properties and questions', async () => {
      const page = await open('stroke.bpmn');
      await explained(page);
      await look(page, 'results');
      await showTab(page, 'What if', '.ontime-chart');
      await showTab(page, 'Legend', '.ontime-terms');
      await page.getByRole('tab', { name: 'Results' }).click();
      await shape(page, 'Triage').click();
      for (const group of await page.locator('.bio-properties-panel-group-header:not(.open)').elementHandles())
        await group.click();
      await look(page, 'selected');
      await select(page, 'Triage');
      await page.keyboard.press('r');
      await page.locator('.djs-popup').waitFor();
      await look(page, 'change the kind');
      await escape(page);
      await select(page, 'Triage');
      await page.keyboard.press('ControlOrMeta+f');
      await page.keyboard.type('lab');
      await look(page, 'search');
      await escape(page);
      await rename(page, 'Triage', 'Assess', false);
      await look(page, 'naming');
      await escape(page);
      await openForm(page, 'Triage');
      await page.keyboard.type('soon\n');
      await look(page, 'form with a mistake');
      await escape(page);
      await pill(page, 'DoorToNeedle').click();
      await look(page, 'form of a limit');
      await escape(page);
      await select(page, 'Scan');
      await page.keyboard.press('Delete');
      await explained(page);
      await look(page, 'limit removed');
      writeFileSync(join(folder, 'stroke.bpmn'), fixture('stroke').replace('"CT scan"', '"Imaging"'));
      await button(page, 'Save').click();
      await page.locator('.page-clash').waitFor();
      await look(page, 'clash');
      expect(browser.errors.splice(0)).toEqual([expect.stringContaining('412')]);
    });

    test('the other verdicts, ties and sub-processes', async () => {
      const page = await open('held.bpmn');
      await explained(page);
      await look(page, 'held');
      for (const [state, xml] of Object.entries({
        avoided: fixture('haematology'),
        'on time': fixture('stroke'),
        invalid: labs({ max: 'soon' }),
        referral: referral(),
        nested: nested(),
      })) {
        await show(page, xml);
        await look(page, state);
      }
      await page.locator('.bjs-drilldown').first().click();
      await look(page, 'inside');
      await show(page, allergy({ tied: true }));
      await page.locator('.ontime-pill[data-kind=tie]').click();
      await look(page, 'tie');
    });

    test('calendars, in a narrow window with the overview map', async () => {
      const page = await open('cancer.bpmn', { width: 390, height: 800 });
      await explained(page);
      await page.locator('.ontime-starts [data-result]').first().waitFor();
      await page.locator('.djs-minimap').waitFor();
      await look(page, 'week');
      await showTab(page, 'What if', '.ontime-chart');
      await inModeler(page, ({ ontimeEditor, ontimeModel }) => ontimeEditor.edit(ontimeModel.calendars[0]));
      await editor(page).waitFor();
      await look(page, 'calendar');
    });

    test('a log and the estimates from it', async () => {
      const page = await open('stroke.bpmn');
      await choose(page, 'Log', 'Example');
      await page.locator('dialog.page-log').getByLabel('12-lead ECG').selectOption('Record ECG');
      await look(page, 'log dialog');
      await button(page, 'Show on the diagram').click();
      await page.locator('.ontime-log[aria-busy=false]').waitFor();
      await look(page, 'log');
      await inModeler(page, ({ ontimeEditing }) =>
        ontimeEditing.addLimit({ from: 'Arrival', to: 'Review', max: 'PT90M' }),
      );
      await page.getByRole('button', { name: 'Adopt the learnt times' }).click();
      await page.locator('.ontime-counted .ontime-histogram [data-series=estimate]').first().waitFor();
      await explained(page);
      await look(page, 'learnt');
      await showTab(page, 'Results', '.ontime-how-often');
    });

    test('the HTML report of a batch', async () => {
      const reports = scratchFolder();
      await runCheck(folder, '.', '--format', 'html', '--output', join(reports, 'report.html'));
      const page = await browser.newPage();
      await page.goto(pathToFileURL(join(reports, 'report.html')).href);
      await page.locator('figure[data-done]').first().waitFor();
      await look(page, 'report');
      await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
      await page.setViewportSize({ width: 390, height: 800 });
      await look(page, 'unfolded and narrow');
    });
  });

  describe('a screen reader', () => {
    const told = (page, text) => page.locator('[aria-live]', { hasText: text }).textContent();

    test('is told of the selection, with its times and its blame', async () => {
      const page = await open('held.bpmn');
      await page.evaluate((xml) => window.ontime.open(xml, 'test.bpmn'), fixture('stroke-late-lab'));
      await explained(page);
      await page.keyboard.press('.');
      expect(await told(page, 'Selected')).toMatch(/^Selected: /);
      await select(page, 'LabPanel');
      expect(await told(page, 'Selected: Task Lab panel')).toMatch(/to blame.*takes 20–40 min; how long is not up to/);
      await select(page, 'Bleed_Risk');
      expect(await told(page, 'Selected: Flow')).toBe('Selected: Flow no, from Bleed on CT? to Bleeding risk?.');
      await select(page, 'Triage', 'Scan');
      expect(await told(page, '2 elements')).toBe('2 elements selected: Triage; CT scan.');
      await page.keyboard.press('Escape');
      await told(page, 'Nothing selected');
    });

    test('is told of a new verdict once, and not of those on the way to it', async () => {
      const page = await browser.newPage();
      await page.clock.install();
      await page.goto(`${browser.server.url}?file=held.bpmn`);
      await page.locator('body[data-ready]').waitFor();
      await page.evaluate((xml) => window.ontime.open(xml, 'test.bpmn'), labs());
      expect(await told(page, 'At risk')).toMatch(/Door to needle.*missed by 10 min/);
      await page.evaluate(() => {
        window.heard = [];
        for (const region of document.querySelectorAll('[aria-live], [role=status], [role=alert]'))
          new MutationObserver(() => window.heard.push(region.textContent)).observe(region, {
            childList: true,
            subtree: true,
          });
      });
      await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
      for (const [minutes, state] of [
        [90, 'inconsistent'],
        [20, 'consistent'],
        [80, 'inconsistent'],
        [25, 'consistent'],
      ]) {
        await inModeler(
          page,
          ({ ontimeEditing }, max) => ontimeEditing.apply([{ element: 'Slow', range: { max } }]),
          minutes * 60_000,
        );
        await verdict(page, state);
        await page.clock.runFor(500);
      }
      await page.clock.resume();
      await explained(page);
      await told(page, 'On time');
      expect(await page.evaluate(() => window.heard)).toEqual(['Not saved', expect.stringMatching(/^On time\. /)]);
    });
  });
});
