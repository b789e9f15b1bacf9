import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { labs, nested } from './diagram.js';
import { inModeler, pillText, redo, saved, savedLimits, select, shape, undo, verdict } from './modeler.js';

const NEEDLE = { id: 'Needle', name: 'Door to needle', from: 'Door', to: 'Treat', max: 'PT40M' };

/** Every tag with a setting. An undo in bpmn-js does not restore the order of elements or their `incoming` lists. */
const settings = async (page) => (await saved(page)).match(/<[^>]*ontime:[^>]*?(?= ?\/?>)/g).sort();

/** Makes one edit, and sees that one undo and one redo each restore the settings. It leaves the edit undone. */
async function outcomeOf(page, edit) {
  const before = await settings(page);
  await inModeler(page, edit);
  const [xml, limits] = [await saved(page), await savedLimits(page)];
  await undo(page);
  expect(await settings(page)).toEqual(before);
  await redo(page);
  expect(await savedLimits(page)).toEqual(limits);
  await undo(page);
  return { xml, limits };
}

describeInBrowser('nothing is lost', () => {
  const browser = useBrowser();

  test('limits follow deletes, new ids and replacements', async () => {
    const page = await browser.open({ xml: labs({ control: 'agent', limit: { when: '!Which_Slow' } }) });
    const needle = { ...NEEDLE, when: '!Which_Slow' };
    const limitsAfter = async (edit) => (await outcomeOf(page, edit)).limits;
    expect(await limitsAfter(({ modeling, get }) => modeling.removeElements([get('Treat')]))).toEqual([]);
    expect(await limitsAfter(({ modeling, get }) => modeling.removeElements([get('Fast')]))).toEqual([needle]);
    expect(await limitsAfter(({ modeling, get }) => modeling.removeElements([get('Which_Slow')]))).toEqual([NEEDLE]);
    expect(await limitsAfter(({ modeling, get }) => modeling.updateProperties(get('Treat'), { id: 'Lysis' }))).toEqual([
      { ...needle, to: 'Lysis' },
    ]);
    expect(
      await limitsAfter(({ modeling, get }) => modeling.updateProperties(get('Which_Slow'), { id: 'Far' })),
    ).toEqual([{ ...needle, when: '!Far' }]);

    const task = await outcomeOf(
      page,
      ({ bpmnReplace, get }) => void bpmnReplace.replaceElement(get('Treat'), { type: 'bpmn:UserTask' }),
    );
    expect(task.limits).toEqual([needle]);
    expect(task.xml).toMatch(
      /<userTask id="Treat" name="Treat" ontime:min="PT5M" ontime:max="PT15M" ontime:control="agent"/,
    );
    const gateway = await outcomeOf(
      page,
      ({ bpmnReplace, get }) => void bpmnReplace.replaceElement(get('Which'), { type: 'bpmn:InclusiveGateway' }),
    );
    expect(gateway.xml).toMatch(/<inclusiveGateway id="Which"[^>]*ontime:control="agent"/);

    const pooled = await outcomeOf(page, ({ modeling, get }) => {
      modeling.createShape({ type: 'bpmn:Participant', width: 1300, height: 400 }, { x: 700, y: 280 }, get('Pathway'));
    });
    expect(pooled.limits).toEqual([needle]);
  });

  test('settings and limits survive copy, cut and paste', async () => {
    const page = await browser.open({ xml: labs({ control: 'agent', limit: { when: 'Which_Fast' } }) });
    const whole = await outcomeOf(page, ({ copyPaste, get }) => {
      copyPaste.copy(get('Pathway').children);
      copyPaste.paste({ element: get('Pathway'), point: { x: 700, y: 700 } });
    });
    expect(whole.xml.match(/name="Slow lab" ontime:min="PT20M" ontime:max="PT40M"/g)).toHaveLength(2);
    expect(whole.xml.match(/name="Which lab\?" ontime:control="agent"/g)).toHaveLength(2);
    const [original, copy] = whole.limits;
    expect(original).toEqual({ ...NEEDLE, when: 'Which_Fast' });
    for (const [key, name] of [
      ['from', 'Door'],
      ['to', 'Treat'],
      ['when', 'fast'],
    ]) {
      expect(copy[key]).not.toBe(original[key]);
      expect(whole.xml).toContain(`id="${copy[key]}" name="${name}"`);
    }

    const oneEnd = await outcomeOf(page, ({ copyPaste, get }) => {
      copyPaste.copy([get('Treat')]);
      copyPaste.paste({ element: get('Pathway'), point: { x: 700, y: 700 } });
    });
    expect(oneEnd.limits).toEqual([original]);

    await inModeler(page, ({ copyPaste, get }) => void copyPaste.cut([get('Treat')]));
    expect(await savedLimits(page)).toEqual([]);
    await inModeler(
      page,
      ({ copyPaste, get }) => void copyPaste.paste({ element: get('Pathway'), point: { x: 700, y: 700 } }),
    );
    expect(await savedLimits(page)).toEqual([original]);

    await select(page, 'Slow');
    await page.keyboard.press('ControlOrMeta+c');
    await page.mouse.move(300, 560);
    await page.keyboard.press('ControlOrMeta+v');
    await page.mouse.move(320, 540, { steps: 3 });
    await page.mouse.click(320, 540);
    await page.locator('.ontime-pill text', { hasText: '20–40 min' }).nth(1).waitFor();
  });

  test('limits inside a sub-process go, stay and are copied with it', async () => {
    const page = await browser.open({ xml: nested() });
    await verdict(page, 'inconsistent');
    const byId = (limits) => limits.toSorted((a, b) => a.id.localeCompare(b.id));
    const [inner, outer] = byId(await savedLimits(page));
    expect((await outcomeOf(page, ({ modeling, get }) => modeling.removeElements([get('Lab')]))).limits).toEqual([]);
    expect((await outcomeOf(page, ({ modeling, get }) => modeling.removeElements([get('Spin')]))).limits).toEqual([
      inner,
    ]);

    const pasted = await outcomeOf(page, ({ copyPaste, get }) => {
      copyPaste.copy([get('Lab')]);
      copyPaste.paste({ element: get('Pathway'), point: { x: 700, y: 500 } });
    });
    const copy = pasted.limits.find(({ id }) => id !== 'Inner' && id !== 'Outer');
    expect(pasted.limits).toHaveLength(3);
    expect(copy.from).not.toBe('In');
    expect(pasted.xml).toContain(`id="${copy.from}" name="In"`);

    const replaced = await outcomeOf(
      page,
      ({ bpmnReplace, get }) => void bpmnReplace.replaceElement(get('Lab'), { type: 'bpmn:Transaction' }),
    );
    expect(byId(replaced.limits)).toEqual([inner, outer]);

    // After that undo the contents are still drawn.
    await select(page, 'Lab');
    await page.keyboard.press('Enter');
    expect(await pillText(page, 'Spin')).toBe('5–20 min');
    expect(await shape(page, 'Spin').isVisible()).toBe(true);
  });
});
