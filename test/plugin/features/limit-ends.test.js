import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { diagram, node } from './diagram.js';
import { dragLimit, editor, inModeler, middleOf, pill, pillText, savedLimits, select, shape } from './modeler.js';

const therapy = (...limits) =>
  diagram({
    nodes: [
      node('startEvent', 'Referred', [0, 0]),
      node('task', 'Order', [1, 0], { max: 'PT5M' }),
      node('receiveTask', 'Result', [2, 0], { max: 'PT1H' }),
      node('task', 'Infuse', [3, 0], { min: 'PT1H', max: 'PT2H' }),
      node('endEvent', 'Done', [4, 0]),
    ],
    flows: ['Referred Order Result Infuse Done'],
    limits,
  });
const story = (page, id) => pill(page, id).locator('title').textContent();
const hint = (page) => editor(page).locator('.ontime-hint[id$="-to-hint"]').textContent();
const submit = (page) => editor(page).getByRole('button', { name: 'Apply' }).click();
const codes = (page) => inModeler(page, ({ ontimeModel }) => ontimeModel.reading.diagnostics.map(({ code }) => code));

describeInBrowser('the ends of a limit', () => {
  const browser = useBrowser();
  const ROUNDS = { id: 'Limit_1', from: 'Infuse', to: 'Infuse', min: 'P21D', max: 'P28D' };

  test('the flag, dragged back on to its element, makes a loop from one round to the next', async () => {
    const page = await browser.open({ xml: therapy() });
    await dragLimit(page, 'Infuse', 'Infuse');
    expect(await hint(page)).toContain('from one round to the next');
    await page.keyboard.type('21 to 28 days\n');
    expect(await savedLimits(page)).toEqual([ROUNDS]);
    expect(await pillText(page, 'Limit_1')).toMatch(/^Between rounds: 21–28 days/);
    expect(await story(page, 'Limit_1')).toContain('from the end of Infuse to the start of Infuse in the next round');

    // In one go, since a verdict draws the limit anew.
    const [loop, label, task] = await page.evaluate(
      (parts) => parts.map((part) => document.querySelector(part).getBoundingClientRect().toJSON()),
      ['.ontime-arc', '.ontime-pill[data-for=Limit_1]', '[data-element-id=Infuse] .djs-visual'],
    );
    expect([loop.width > task.width / 3, loop.width < task.width, loop.y < task.y - 15]).toEqual([true, true, true]);
    expect(label.y + label.height).toBeLessThan(loop.y + loop.height / 2);
    const { svg } = await inModeler(page, ({ bpmnjs }) => bpmnjs.saveSVG());
    expect(svg).toMatch(/class="ontime-arc"[^>]*data-for="Limit_1"[^]*Between rounds: 21–28 days/);
  });

  test('with a negative bound it stays within the round, and is no loop', async () => {
    const page = await browser.open({ xml: therapy({ ...ROUNDS, min: '-PT3H' }) });
    expect(await story(page, 'Limit_1')).toMatch(/to the start of Infuse\.$/);
    expect(await page.locator('.ontime-arc').count()).toBe(0);
  });

  test('clicks on the flag and on its element make no limit, and a click on another element still does', async () => {
    const page = await browser.open({ xml: therapy() });
    const clickFlagThen = async (id) => {
      await select(page, 'Order');
      const flag = await middleOf(page.locator('[data-action=ontime-limit]'));
      await page.mouse.click(...flag);
      await page.mouse.move(...(id ? await middleOf(shape(page, id)) : flag), { steps: 4 });
      await page.mouse.down();
      await page.mouse.up();
      // The form would open in a task of its own.
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
      return editor(page).count();
    };
    expect(await clickFlagThen('Order')).toBe(0);
    expect(await clickFlagThen()).toBe(0);
    await page.keyboard.press('Escape');
    expect(await clickFlagThen('Infuse')).toBe(1);
  });

  test('the keyboard and the form make a limit between rounds too', async () => {
    const page = await browser.open({
      xml: therapy({ id: 'Old', from: 'Order', fromPoint: 'start', to: 'Result', toPoint: 'end', max: 'P1D' }),
    });
    await select(page, 'Infuse');
    await page.keyboard.press('Shift+T');
    await page.keyboard.type('21-28 days\n');
    await pill(page, 'Old').click();
    await editor(page).getByLabel('From', { exact: true }).selectOption('Result');
    expect(await hint(page)).toContain('from one round to the next');
    await submit(page);
    const old = { id: 'Old', from: 'Result', fromPoint: 'end', to: 'Result', toPoint: 'start', max: 'P1D' };
    expect(await savedLimits(page)).toEqual([old, ROUNDS]);
  });

  test('a limit from the start of a step to its start also counts between rounds', async () => {
    const page = await browser.open({ xml: therapy({ ...ROUNDS, fromPoint: 'start' }) });
    expect(await pillText(page, 'Limit_1')).toMatch(/^Between rounds: 21–28 days/);
    await pill(page, 'Limit_1').click();
    expect(await hint(page)).toContain('from the start of "Infuse" until it starts again');
  });

  test('a limit to a step that waits for a message counts to its end', async () => {
    const page = await browser.open({ xml: therapy({ id: 'Old', from: 'Referred', to: 'Infuse', max: 'P1D' }) });
    expect(await story(page, 'Old')).toContain('from Referred to the start of Infuse.');
    await dragLimit(page, 'Order', 'Result');
    expect(await hint(page)).toContain('includes that wait');
    await page.keyboard.type('2 h\n');
    expect(await story(page, 'Limit_1')).toContain('from the end of Order to the end of Result.');
    await pill(page, 'Old').click();
    await editor(page).getByLabel('To', { exact: true }).selectOption('Result');
    await submit(page);
    expect(await savedLimits(page)).toMatchObject(Array(2).fill({ to: 'Result', toPoint: 'end' }));
    expect(await codes(page)).toEqual([]);
  });

  test('so does one to a task with an incoming message flow', async () => {
    const page = await browser.open({ xml: therapy() });
    await inModeler(page, ({ modeling, elementFactory, canvas, get }) => {
      const pool = (isExpanded, bounds) =>
        modeling.createShape(elementFactory.createParticipantShape({ isExpanded }), bounds, canvas.getRootElement());
      pool(true, { x: 100, y: 100, width: 900, height: 200 });
      modeling.connect(pool(false, { x: 500, y: 420 }), get('Infuse'));
    });
    await select(page, 'Order', 'Infuse');
    await page.keyboard.press('t');
    await page.keyboard.type('2 h\n');
    expect(await savedLimits(page)).toMatchObject([{ to: 'Infuse', toPoint: 'end' }]);
  });

  test('a stored one keeps its meaning and its warning until a point is picked', async () => {
    const stored = { id: 'Old', from: 'Order', to: 'Result', max: 'PT1H' };
    const page = await browser.open({ xml: therapy(stored) });
    await page.locator('[data-code=limit-before-message]').waitFor();
    await pill(page, 'Old').click();
    expect(await hint(page)).toContain('leaves that wait out');
    await page.keyboard.type('2 h\n');
    expect([await savedLimits(page), await codes(page)]).toEqual([
      [{ ...stored, max: 'PT2H' }],
      ['limit-before-message'],
    ]);
    await pill(page, 'Old').click();
    await editor(page).getByLabel('Counted to').selectOption({ label: 'its start' });
    await submit(page);
    expect([await savedLimits(page), await codes(page)]).toEqual([[{ ...stored, max: 'PT2H', toPoint: 'start' }], []]);
  });
});
