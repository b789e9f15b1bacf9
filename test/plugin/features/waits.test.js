import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { diagram, labs, node } from './diagram.js';
import { editor, inModeler, openForm, pill, pillText, select, settings, undo } from './modeler.js';

const referral = (wait = {}) =>
  diagram({
    nodes: [
      node('startEvent', 'Referred', [0, 0]),
      node('task', 'Clinic', [1.5, 0], { min: 'PT20M', max: 'PT40M' }),
      node('endEvent', 'Seen', [3, 0]),
    ],
    flows: [['Referred Clinic', wait], 'Clinic Seen'],
  });
const WAIT = 'Referred_Clinic';
const LIST = { min: 'P7D', max: 'P21D' };

async function pick(page, id, label) {
  await openForm(page, id);
  await editor(page).locator('[name=control]').selectOption({ label });
  await editor(page).getByRole('button', { name: 'Apply' }).click();
}

const look = (page, id) =>
  pill(page, id).evaluate((node) => [node.dataset.tone, node.querySelector('rect').getAttribute('stroke-dasharray')]);
const apply = (page, ...edits) => inModeler(page, ({ ontimeEditing }, all) => ontimeEditing.apply(all), edits);

describeInBrowser('who controls a wait or a branch', () => {
  const browser = useBrowser();

  test('a new wait is uncertain unless it is made yours, and goes whole with its range', async () => {
    const page = await browser.open({ xml: referral() });
    await openForm(page, WAIT);
    await page.keyboard.press('Enter');
    expect([await settings(page, WAIT), await pill(page, WAIT).count()]).toEqual([{}, 0]);

    await openForm(page, WAIT);
    await page.keyboard.type('7-21 days\n');
    expect(await settings(page, WAIT)).toEqual({ ...LIST, control: 'environment' });
    expect([await pillText(page, WAIT), await look(page, WAIT)]).toEqual([
      'wait 7–21 days',
      await look(page, 'Clinic'),
    ]);
    await undo(page);
    expect(await settings(page, WAIT)).toEqual({});

    await openForm(page, WAIT);
    await page.keyboard.type('7-21 days');
    await editor(page).getByLabel('Who picks the wait').selectOption({ label: 'Your choice' });
    await editor(page).getByRole('button', { name: 'Apply' }).click();
    expect(await settings(page, WAIT)).toEqual({ ...LIST, control: 'agent' });
    expect(await look(page, WAIT)).toEqual(['controlled', null]);
    await select(page, WAIT);
    await page.keyboard.press('d');
    expect(await settings(page, WAIT)).toEqual({ ...LIST, control: 'environment' });

    await openForm(page, WAIT);
    for (const label of ['Wait at least', 'Wait at most']) await editor(page).getByLabel(label).fill('');
    await page.keyboard.press('Enter');
    expect(await settings(page, WAIT)).toEqual({});
  });

  test('a stored wait with no control stays yours until either answer is confirmed', async () => {
    const page = await browser.open({ xml: referral(LIST) });
    expect(await look(page, WAIT)).toEqual(['controlled', null]);
    await pill(page, WAIT).click();
    expect(await editor(page).locator('option:checked').textContent()).toBe('Your choice (assumed)');
    expect(await editor(page).locator('[id$="-control-hint"]').textContent()).toContain('taken as yours');
    await editor(page).getByLabel('Wait at most').fill('20 days');
    await page.keyboard.press('Enter');
    expect(await settings(page, WAIT)).toEqual({ min: 'P7D', max: 'P20D' });
    for (const [label, control] of [
      ['Your choice', 'agent'],
      ['Not your choice (uncertain)', 'environment'],
    ]) {
      await pick(page, WAIT, label);
      expect(await settings(page, WAIT)).toEqual({ min: 'P7D', max: 'P20D', control });
      await undo(page);
    }
  });

  test.each([
    [{}, 'environment'],
    [{ max: 'P1D' }, undefined],
    [{ max: 'P1D', control: 'agent' }, 'agent'],
  ])('in the properties panel, typing a time anew on %j leaves the control %s', async (wait, control) => {
    const page = await browser.open({ xml: referral(wait) });
    await select(page, WAIT);
    await page.locator('[data-entry-id="ontime-control"]').getByText('Who picks the wait').waitFor();
    const input = page.locator('[data-entry-id="ontime-max"] input');
    for (const text of ['', '2 days', '3 days']) {
      await input.fill(text);
      await input.blur();
    }
    expect(await settings(page, WAIT)).toEqual({ max: 'P3D', control });
  });

  test('an edit sets the range or the control of a flow, and leaves the other', async () => {
    const page = await browser.open({ xml: referral(LIST) });
    await apply(page, { element: WAIT, range: { max: 60_000 } });
    expect(await settings(page, WAIT)).toEqual({ max: 'PT1M' });
    for (const control of ['agent', 'environment']) {
      await apply(page, { element: WAIT, control });
      await apply(page, { element: WAIT, range: { max: 120_000 } });
      expect(await settings(page, WAIT)).toEqual({ max: 'PT2M', control });
    }
    await apply(page, { element: WAIT, range: {} });
    expect(await pillText(page, WAIT)).toBe('wait: no time yet');
  });

  test('a time taken from the name of a flow is an uncertain wait', async () => {
    const page = await browser.open({ xml: referral({ name: 'List of 7-21 days' }) });
    await page.getByRole('button', { name: /^Use 7–21 days/ }).click();
    expect(await settings(page, WAIT)).toEqual({ ...LIST, control: 'environment' });
  });

  test('a gateway can be marked as never your choice, which a switch there and back does not do', async () => {
    const page = await browser.open({ xml: labs() });
    const state = async () => [await settings(page, 'Which'), await pillText(page, 'Which')];
    const [unmarked, never] = [
      [{}, 'Not your choice'],
      [{ control: 'environment' }, 'Never your choice'],
    ];
    await pill(page, 'Which').click();
    expect(await state()).toEqual([{ control: 'agent' }, 'Your choice']);
    await pill(page, 'Which').click();
    expect(await state()).toEqual(unmarked);
    await pick(page, 'Which', 'Never your choice');
    expect(await state()).toEqual(never);
    await pick(page, 'Which', 'Not your choice');
    expect(await state()).toEqual(unmarked);
    await apply(page, { element: 'Which', control: 'environment' });
    expect(await state()).toEqual(never);
  });
});
