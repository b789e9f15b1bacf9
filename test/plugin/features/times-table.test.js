import { axeViolations } from '../../support/axe.js';
import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { choose, downloadOf } from '../../support/page.js';
import { SEPSIS_PROTOCOL, SEPSIS_SHEET, SEPSIS_TIMES } from '../../support/sepsis-protocol.js';
import { diagram, labs, node } from './diagram.js';
import {
  editor,
  fixture,
  inModeler,
  pill,
  saved,
  savedLimits,
  select,
  settings,
  shape,
  undo,
  verdict,
} from './modeler.js';
import { account, activeId, cell, copy, openTable, paste, row, rowIds, table } from './times-table.js';

const chain = (ids, more = () => ({})) =>
  diagram({
    nodes: ids.map((id, at) => node('task', id, [at % 20, Math.floor(at / 20)], more(id))),
    flows: [ids.join(' ')],
  });
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const summary = (page) => account(page).locator('strong').textContent();
const selected = (page, id) => shape(page, id).and(page.locator('.selected')).waitFor();

describeInBrowser('the table of times', () => {
  const browser = useBrowser();
  const open = async (xml, more) => openTable(await browser.open({ xml, ...more }));

  test('one paste gives a protocol of 26 tasks its times, its limits, a verdict and a report', async () => {
    const page = await browser.open({ xml: SEPSIS_PROTOCOL, name: 'sepsis.bpmn' });
    const before = await saved(page);
    await openTable(page);
    await table(page).getByRole('button', { name: 'No time yet 26' }).waitFor();
    await paste(page, SEPSIS_SHEET);
    expect(await summary(page)).toBe('Took 28 rows.');
    await table(page).getByRole('button', { name: 'No time yet 0' }).waitFor();
    await verdict(page, 'consistent');
    expect(await settings(page, 'Admit')).toEqual({ min: 'PT15M', max: 'PT1H30M' });

    const report = (await downloadOf(page, () => choose(page, 'Export', 'Report'))).bytes.toString();
    for (const [name] of SEPSIS_TIMES) expect(report).toContain(name);
    // 3 + 5 + 3 + 1 + 5 + 10 + 8 + 8 + 6 = 49 of 60 min.
    expect(report.replace(/<[^>]*>/g, '')).toMatch(/11\smin to spare/);

    await table(page).getByRole('grid').press('ControlOrMeta+z');
    expect(await saved(page)).toBe(before);
  }, 120_000);

  test('times are typed as in a spreadsheet, and a mistake stays in its cell', async () => {
    const page = await open(chain(['A', 'B', 'C', 'E']));
    await page.keyboard.type('5-10 min\n1 h');
    await press(page, 'Tab');
    await page.keyboard.type('2 h\n15\n');
    expect(await table(page).getByRole('alert').textContent()).toContain('has no unit');
    await cell(page, 'A', 'max').click();
    await page.keyboard.type(' min\n');
    expect(await Promise.all(['A', 'B', 'C'].map((id) => settings(page, id)))).toEqual([
      { min: 'PT5M', max: 'PT10M' },
      { min: 'PT1H', max: 'PT2H' },
      { min: 'PT15M' },
    ]);

    await press(page, 'ArrowUp', 'ArrowRight');
    await page.keyboard.type('1 min\n');
    expect(await table(page).getByRole('alert').textContent()).toContain('reversed');
    await press(
      page,
      'Escape',
      'ArrowUp',
      'ArrowLeft',
      'Shift+ArrowRight',
      'Shift+ArrowDown',
      'Shift+ArrowDown',
      'ControlOrMeta+d',
    );
    expect(await settings(page, 'E')).toEqual({ min: 'PT1H', max: 'PT2H' });
    await press(page, 'Delete');
    expect(await Promise.all(['B', 'C', 'E'].map((id) => settings(page, id)))).toEqual([{}, {}, {}]);
    await press(page, 'ControlOrMeta+z');
    expect(await settings(page, 'C')).toEqual({ min: 'PT1H', max: 'PT2H' });
  });

  test('a choice is made yours in its row, and the rows show what matters to a limit', async () => {
    const page = await open(labs());
    await row(page, 'Needle').getByText('missed by 10 min').waitFor();
    await row(page, 'Slow')
      .getByRole('img', { name: /Door to needle/ })
      .waitFor();
    await row(page, 'Needle').getByRole('rowheader').click();
    expect(await rowIds(page, '[data-matters]')).toEqual(['Triage', 'Which', 'Fast', 'Slow']);
    expect(await shape(page, 'Slow').getAttribute('class')).toContain('ontime-matters');
    expect(await axeViolations(page, '.ontime-table')).toEqual([]);

    await table(page).getByLabel('Show what matters to').selectOption('Needle');
    expect(await rowIds(page)).toEqual(['Triage', 'Which', 'Fast', 'Slow', 'Needle']);
    await cell(page, 'Which', 'control').click();
    await press(page, 'y');
    await row(page, 'Needle').getByText('met', { exact: true }).waitFor();
    expect(await settings(page, 'Which')).toEqual({ control: 'agent' });
  });

  test('a block goes to the current cell, and what is copied can be pasted back', async () => {
    const page = await open(chain(['A', 'B', 'C'], (id) => ({ name: `=${id}` })));
    await cell(page, 'B', 'min').click();
    await paste(page, '1 min\t2 min\r\n\t1,5 h\r\n3 min\t4 min\r\n');
    expect(await summary(page)).toBe('Took 2 rows. 1 row was not taken.');
    expect([await settings(page, 'B'), await settings(page, 'C')]).toEqual([
      { min: 'PT1M', max: 'PT2M' },
      { max: 'PT1H30M' },
    ]);
    const timed = await saved(page);
    await press(page, 'ControlOrMeta+a');
    const text = await copy(page);
    expect(text).toContain("'=B\t1 min\t2 min\t");
    await undo(page);
    await paste(page, text);
    expect(await saved(page)).toBe(timed);
  });

  test('rows that are not taken are listed, each with its cure', async () => {
    const names = { A: 'Triage', B: 'Check', C: 'Check', E: 'Scan' };
    const page = await open(chain(Object.keys(names), (id) => ({ name: names[id] })));
    await paste(page, 'Trage\t5 min\nCheck\t6 min\nScan\t1-2\n<img src=x>\t1 h');
    expect(await summary(page)).toBe('Nothing was taken.');
    expect(await account(page).locator('li').allTextContents()).toEqual([
      expect.stringMatching(/line 1.*Did you mean .*Triage/),
      expect.stringMatching(/line 2.*2 elements are called/),
      expect.stringMatching(/line 3, column B.*has no unit/),
      expect.stringContaining('<img src=x>'),
    ]);
    expect(await axeViolations(page, '.ontime-table')).toEqual([]);
    for (const name of ['Yes, take it', 'Take it for all 2', 'hours'])
      await account(page).getByRole('button', { name }).click();
    expect(await summary(page)).toBe('Took 3 rows. 1 row was not taken.');
    const maxima = await Promise.all(Object.keys(names).map(async (id) => (await settings(page, id)).max));
    expect(maxima).toEqual(['PT5M', 'PT6M', 'PT6M', 'PT2H']);
  });

  test('an exported file is imported without a change, and with the one that was made to it', async () => {
    const page = await open(fixture('cancer-fast-track'));
    const before = await saved(page);
    const { name, bytes } = await downloadOf(page, () =>
      table(page).getByRole('button', { name: 'Export CSV' }).click(),
    );
    expect(name).toBe('Cancer-fast-track-times.csv');
    expect((await downloadOf(page, () => choose(page, 'Export', 'Times (CSV)'))).bytes).toEqual(bytes);
    const importing = async (text, said) => {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        table(page).getByRole('button', { name: 'Import CSV' }).click(),
      ]);
      await chooser.setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
      await account(page).getByText(said).waitFor();
    };
    await importing(bytes, 'Nothing changed.');
    expect(await saved(page)).toBe(before);
    await importing(bytes.toString().replace('5 working days', '4 working days'), 'What changed (1)');
    expect(await saved(page)).toBe(before.replace('5 working days', '4 working days'));
  });

  test('the selection follows both ways, also into a sub-process, and a filtered row stays while it is filled in', async () => {
    const inside = { nodes: [node('task', 'Inner', [0, 0])] };
    const page = await open(
      diagram({
        nodes: [
          node('task', 'A', [0, 0], { max: 'PT5M' }),
          node('subProcess', 'Sub', [1, 0], { inside }),
          node('task', 'Z', [2, 0]),
        ],
        flows: ['A Sub Z'],
        limits: [{ id: 'L', from: 'A', to: 'Z', max: 'PT1H' }],
      }),
    );
    expect(await rowIds(page)).toEqual(['Pathway', 'A', 'Sub', 'Inner', 'Z', 'L']);
    await pill(page, 'L').dispatchEvent('click');
    expect(await activeId(page)).toBe('L');
    await press(page, 'Escape');
    await select(page, 'Z');
    expect(await activeId(page)).toBe('Z');
    await table(page).getByRole('grid').press('ArrowUp');
    await selected(page, 'Inner');

    await table(page).getByRole('button', { name: 'No time yet 2' }).click();
    await cell(page, 'Z', 'max').click();
    await page.keyboard.type('5 min\n');
    await table(page).getByRole('button', { name: 'No time yet 1' }).waitFor();
    expect(await rowIds(page)).toEqual(['Inner', 'Z']);
  });

  test('a limit is added between the selected rows, and its deletion is told', async () => {
    const page = await open(chain(['A', 'B', 'C']));
    await press(page, 'Shift+ArrowDown', 'Shift+ArrowDown');
    await table(page).getByRole('button', { name: 'Add limit' }).click();
    await editor(page).waitFor();
    await page.keyboard.type('1 h\n');
    const [limit] = await savedLimits(page);
    expect(limit).toMatchObject({ from: 'A', to: 'C', max: 'PT1H' });
    await cell(page, limit.id, 'max').click();
    await press(page, 'Delete');
    expect([await summary(page), await savedLimits(page)]).toEqual([expect.stringContaining('Deleted 1 limit.'), []]);
    await account(page).getByRole('button', { name: 'Undo' }).click();
    expect(await savedLimits(page)).toEqual([limit]);
  });

  test.each([1440, 390])('a form that was opened from the table leads back to it, at %i px', async (width) => {
    const page = await open(chain(['A', 'B']), { viewport: { width, height: 800 } });
    await page.keyboard.type('5 min\n');
    await table(page).getByRole('button', { name: 'Add limit' }).click();
    await editor(page).waitFor();
    await page.keyboard.type('1 h\n');
    await page.keyboard.type('2-3 min\n');
    expect(await settings(page, 'B')).toEqual({ min: 'PT2M', max: 'PT3M' });

    await row(page, 'A').getByRole('rowheader').click();
    await press(page, 'Enter');
    await editor(page).waitFor();
    await press(page, 'Escape', 'ArrowRight', 'Shift+ArrowRight', 'Delete');
    expect(await settings(page, 'A')).toEqual({});
  });

  test('one day is not told in hours beside ten days', async () => {
    const page = await open(chain(['A', 'B']));
    await page.keyboard.type('1-10 days\n24-36 h\n');
    const least = await Promise.all(['A', 'B'].map((id) => cell(page, id, 'min').textContent()));
    expect(least).toEqual(['1 day', '24 h']);
    await select(page, 'A');
    expect(await page.locator('#properties').getByLabel('Takes at least').inputValue()).toBe('1 day');
  });

  test('the tools of the selected element show only once the diagram is used', async () => {
    const page = await open(chain(['A', 'B']));
    await press(page, 'ArrowDown');
    await selected(page, 'B');
    const tools = page.locator('.djs-context-pad');
    expect([await tools.count(), await tools.isVisible()]).toEqual([1, false]);
    await shape(page, 'A').click();
    await tools.waitFor();
  });

  test.each([1440, 390])('a message of the page hides nothing of the table, at %i px', async (width) => {
    const page = await open(chain(['A', 'B']), { viewport: { width, height: 800 } });
    await page.evaluate(() => window.ontime.open('no model', 'A file with a rather long name.bpmn'));
    const [notice, box] = [await page.locator('#notice').boundingBox(), await table(page).boundingBox()];
    expect(notice.x + notice.width <= box.x || notice.y + notice.height <= box.y).toBe(true);
  });

  test('a name in Arabic reorders nothing, and the table fits a phone', async () => {
    const page = await open(
      chain(['A', 'B'], (id) => ({ name: id === 'A' ? 'فحص الدم' : id })),
      { viewport: { width: 390, height: 800 } },
    );
    await paste(page, 'فحص الدم\t5-10 min');
    await account(page).locator('summary').click();
    expect(await account(page).locator('li').textContent()).toMatch(/^\u2068"فحص الدم"\u2069: duration 5/);
    expect(await row(page, 'A').locator('bdi').textContent()).toBe('فحص الدم');
    const { x, width } = await table(page).getByRole('button', { name: 'Close the table' }).boundingBox();
    expect(x + width).toBeLessThanOrEqual(390);
  });

  test('of 300 rows only those in view are drawn, and nothing is loaded until it is opened', async () => {
    const ids = Array.from({ length: 300 }, (_, at) => `T${at}`);
    const page = await browser.open({ xml: chain(ids) });
    const isLoaded = () =>
      page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => /\/panel-/.test(name)));
    expect(await isLoaded()).toBe(false);
    await openTable(page);
    expect([await isLoaded(), await table(page).getByRole('grid').getAttribute('aria-rowcount')]).toEqual([
      true,
      '302',
    ]);
    await press(page, 'ControlOrMeta+ArrowDown');
    expect(await activeId(page)).toBe('T299');
    expect((await rowIds(page)).length).toBeLessThan(60);
    await paste(page, ids.map((id, at) => `${id}\t${at + 1} min`).join('\n'));
    expect(await cell(page, 'T299', 'max').textContent()).toBe('5 h');
    await undo(page);
    expect(await inModeler(page, ({ commandStack }) => commandStack.canUndo())).toBe(false);
  }, 120_000);
});
