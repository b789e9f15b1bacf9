import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { button, downloadOf } from '../../support/page.js';
import { labs } from './diagram.js';
import {
  editor,
  fixture,
  inModeler,
  middleOf,
  openForm,
  pill,
  pillText,
  saved,
  savedCalendars,
  select,
  settings,
  undo,
  verdict,
} from './modeler.js';

const TRACK = fixture('cancer-fast-track');
const WITHOUT = TRACK.replace(/\s*<ontime:calendar .*/g, '').replace(/ ontime:calendar="\w+"/g, '');
const CLINIC = { id: 'ClinicHours', name: 'Clinic', open: 'Mon-Fri 08:00-17:00' };
const LAB = { id: 'LabHours', name: 'Lab', open: 'Mon-Fri 07:00-16:00', closed: '2027-03-26 2027-03-29' };

const press = (page, name) => editor(page).getByRole('button', { name, exact: true }).click();
const hours = (page) => editor(page).getByLabel('Open', { exact: true });
const cell = (page, name) => editor(page).locator(`[role=gridcell][aria-label^="${name}"]`);

async function drag(page, from, to) {
  await page.mouse.move(...(await middleOf(cell(page, from))));
  await page.mouse.down();
  await page.mouse.move(...(await middleOf(cell(page, to))), { steps: 4 });
  await page.mouse.up();
}

async function editLab(page) {
  await pill(page, 'Laboratory').click();
  await press(page, 'Edit Lab…');
  await hours(page).waitFor();
}

describeInBrowser('calendars in the modeler', () => {
  const browser = useBrowser();

  test('a model without calendars has one link to them, and nothing else', async () => {
    const page = await browser.open({ xml: labs() });
    await verdict(page, 'inconsistent');
    await select(page, 'Slow');
    await page.getByLabel('Takes at most').waitFor();
    expect(await page.locator('body').innerText()).not.toMatch(/calendar|hours|week/i);
    await page.keyboard.press('t');
    expect((await editor(page).innerText()).match(/.*(calendar|hours|week).*/gi)).toEqual(['Opening hours…']);

    // What was typed is kept when the link is followed.
    await page.keyboard.type('30 min');
    await press(page, 'Opening hours…');
    await press(page, 'Every day');
    await press(page, 'Apply');
    expect(await settings(page, 'Slow')).toEqual({ min: 'PT30M', max: 'PT40M', calendar: 'Calendar_1' });
    expect(await pillText(page, 'Slow')).toBe('30–40 min (Opening hours)');
  });

  test('hours are dragged on the week and put on a lane, in one undo step', async () => {
    const page = await browser.open({ xml: WITHOUT });
    const before = await saved(page);
    await select(page, 'Laboratory');
    await page.locator('[data-action=ontime-times]').click();
    await drag(page, 'Monday 12:00', 'Friday 12:30');
    await drag(page, 'Saturday 11:30', 'Saturday 09:00');
    const open = 'Mon-Fri 08:00-12:00, 13:00-16:00; Sat 09:00-12:00';
    expect(await hours(page).inputValue()).toBe(open);
    await editor(page).locator('[type=date]').fill('2027-12-24');
    await press(page, 'Add');
    await editor(page).locator('[type=date]').fill('2027-01-01');
    await press(page, 'Apply');
    expect(await savedCalendars(page)).toEqual([
      { id: 'Calendar_1', name: 'Laboratory', open, closed: '2027-01-01 2027-12-24' },
    ]);
    expect(await settings(page, 'Laboratory')).toEqual({ calendar: 'Calendar_1' });
    expect(await pillText(page, 'Laboratory')).toContain('Mon-Fri 08:00-12:00');
    expect(await pillText(page, 'Pathology')).toBe('2–5 working days (Laboratory)');
    await undo(page);
    expect(await saved(page)).toBe(before);
  });

  test('hours are picked by keyboard or typed, and a mistake is not saved', async () => {
    const page = await browser.open({ xml: TRACK });
    await editLab(page);
    await hours(page).fill('Mon-Fry 08:15-16:00');
    await press(page, 'Apply');
    expect(await editor(page).innerText()).toContain('"Fry" is no day');
    await hours(page).fill('Mon 08:15-16:00');
    expect(await cell(page, 'Monday 08:00').getAttribute('data-state')).toBe('partly open');
    await editor(page).getByLabel('Name').fill('<b>Path</b>');
    await editor(page).getByRole('grid').focus();
    for (const key of ['ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowRight', 'Space', 'Enter'])
      await page.keyboard.press(key);
    const open = 'Mon 08:15-16:00; Tue-Wed 08:00-09:00';
    expect((await savedCalendars(page))[1]).toMatchObject({ ...LAB, name: expect.stringContaining('Path'), open });
    expect(await pillText(page, 'Pathology')).toBe('2–5 working days (<b>Path</b>)');
  });

  test('a calendar is put on a timer, a flow, a start event and a limit', async () => {
    const page = await browser.open({ xml: TRACK });
    expect(await pillText(page, 'Board')).toBe('next Tue 14:00');
    for (const id of ['Board', 'Plan_Treat', 'Referral', 'Treatment']) {
      await pill(page, id).click();
      await editor(page).getByLabel('Calendar').selectOption({ label: 'Lab' });
      if (id === 'Treatment') expect(await editor(page).innerText()).toContain('"62 days" is 1488 h of open time');
      await press(page, 'Apply');
    }
    expect((await saved(page)).match(/calendar="LabHours"/g)).toHaveLength(5);
    expect(await pillText(page, 'Plan_Treat')).toBe('wait 168–504 h (Lab)');
    expect(await pillText(page, 'Referral')).toBe(LAB.open);
  });

  test('a repair changes the hours of a calendar', async () => {
    const page = await browser.open({ xml: fixture('cancer-fast-track-slow-triage') });
    await page.getByRole('button', { name: /^Apply Open "Clinic" on Saturday too/ }).click();
    await verdict(page, 'consistent');
    expect(await savedCalendars(page)).toEqual([{ ...CLINIC, open: 'Mon-Sat 08:00-17:00' }, LAB]);
  });

  test('hours can still be typed if the picture of the week cannot be fetched', async () => {
    const page = await browser.open({ xml: TRACK });
    await page.route('**/calendar-view*', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: 'throw 1' }),
    );
    await editLab(page);
    expect(await editor(page).getByRole('grid').count()).toBe(0);
    await hours(page).fill('Tue 08:00-09:00');
    await press(page, 'Apply');
    expect((await savedCalendars(page))[1]).toEqual({ ...LAB, open: 'Tue 08:00-09:00' });
  });

  test('deleting says who uses it, and is one undo step', async () => {
    const page = await browser.open({ xml: TRACK });
    const before = await saved(page);
    await openForm(page, 'Triage');
    await press(page, 'Edit Clinic…');
    await press(page, 'Delete calendar');
    expect(await editor(page).locator('.ontime-usage').innerText()).toContain(
      '"Urgent referral", "Clinic", "Oncology"',
    );
    await press(page, 'Delete anyway');
    expect([await savedCalendars(page), (await saved(page)).includes('ClinicHours')]).toEqual([[LAB], false]);
    await undo(page);
    expect(await saved(page)).toBe(before);
  });

  test('the properties panel sets and changes calendars, and saving changes nothing else', async () => {
    const page = await browser.open({ xml: TRACK });
    await select(page, 'Oncology');
    await page.getByLabel('Calendar').selectOption({ label: 'Lab' });
    await select(page);
    const group = page.locator('[data-group-id=group-ontime-calendars]');
    await group.getByText('Calendars').click();
    await group.getByText('Lab', { exact: true }).click();
    await page.locator('[name=ontime-calendar-LabHours-open]').fill('Mon-Sat 07:00-16:00');
    await pill(page, 'Oncology').getByText('Mon-Sat 07:00-16:00', { exact: true }).waitFor();
    const { bytes } = await downloadOf(page, () => button(page, 'Save').click());
    expect(String(bytes)).toBe(
      TRACK.replace('Mon-Fri 07', 'Mon-Sat 07').replace(
        '"Oncology" ontime:calendar="ClinicHours"',
        '"Oncology" ontime:calendar="LabHours"',
      ),
    );
  });

  test('calendars outlive their pool, and a pasted pool shares them', async () => {
    const page = await browser.open({ xml: TRACK });
    await inModeler(page, ({ modeling, get }) => modeling.removeElements([get('Hospital')]));
    expect(await savedCalendars(page)).toEqual([CLINIC, LAB]);
    await inModeler(page, ({ modeling, canvas }) => {
      modeling.createShape({ type: 'bpmn:Participant', isExpanded: true }, { x: 500, y: 300 }, canvas.getRootElement());
    });
    expect(await savedCalendars(page)).toEqual([CLINIC, LAB]);
    await undo(page);
    await undo(page);
    expect([await savedCalendars(page), await settings(page, 'Laboratory')]).toEqual([
      [CLINIC, LAB],
      { calendar: 'LabHours' },
    ]);

    await inModeler(page, ({ bpmnReplace, get }) => {
      bpmnReplace.replaceElement(get('Hospital'), { type: 'bpmn:Participant', isExpanded: false });
    });
    expect(await savedCalendars(page)).toEqual([CLINIC, LAB]);
    await undo(page);

    await inModeler(page, ({ copyPaste, modeling, get }) => {
      copyPaste.copy([get('Hospital')]);
      copyPaste.paste({ element: get('Collaboration'), point: { x: 800, y: 1000 } });
      modeling.removeElements([get('Hospital')]);
    });
    expect(await savedCalendars(page)).toEqual([CLINIC, LAB]);
    await verdict(page, 'consistent');
    expect(await page.locator('.ontime-pill text', { hasText: '2–5 working days (Lab)' }).count()).toBe(1);
    const { bytes } = await downloadOf(page, () => button(page, 'Save').click());
    expect(String(bytes).match(/<ontime:calendar .*/g)).toEqual(TRACK.match(/<ontime:calendar .*/g));
  });

  test('a step keeps its calendar when it is replaced, or pasted where the id means other hours', async () => {
    const withHours = (open) =>
      labs({ calendars: [{ id: 'Lab', open }] }).replace('id="Slow"', '$& ontime:calendar="Lab"');
    const page = await browser.open({ xml: withHours('Mon 08:00-09:00') });
    await inModeler(page, ({ bpmnReplace, copyPaste, get }) => {
      copyPaste.copy([bpmnReplace.replaceElement(get('Slow'), { type: 'bpmn:UserTask' })]);
    });
    expect(await settings(page, 'Slow')).toMatchObject({ calendar: 'Lab' });
    await page.evaluate((xml) => window.ontime.modeler.importXML(xml).then(() => {}), withHours('Tue 08:00-09:00'));
    const paste = ({ copyPaste, get }) => copyPaste.paste({ element: get('Pathway'), point: { x: 500, y: 600 } })[0].id;
    for (const id of [await inModeler(page, paste), await inModeler(page, paste)])
      expect(await settings(page, id)).toMatchObject({ calendar: 'Calendar_2' });
    expect(await savedCalendars(page)).toEqual([
      { id: 'Lab', open: 'Tue 08:00-09:00' },
      { id: 'Calendar_2', open: 'Mon 08:00-09:00' },
    ]);
  });
});
