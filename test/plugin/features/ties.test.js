import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { allergy, labs } from './diagram.js';
import { dock, editor, inModeler, pill, redo, saved, select, undo, verdict } from './modeler.js';

const TIED = { Again_Plain: 'First_Premed', Again_Contrast: 'First_Cannula' };

/** The `ontime:when` of each flow in the saved file. */
async function whens(page) {
  const tags = [...(await saved(page)).matchAll(/<sequenceFlow id="([^"]*)"[^>]*ontime:when="([^"]*)"/g)];
  return Object.fromEntries(tags.map(([, id, when]) => [id, when]));
}

const padEntry = (page) => page.locator('.djs-context-pad [data-action=ontime-same-answer]');
const tiePill = (page) => pill(page, 'Again', 'tie');
const apply = (page) => editor(page).getByRole('button', { name: 'Apply' }).click();

describeInBrowser('"Same answer as…"', () => {
  const browser = useBrowser();

  test('pairs the branches by name in one step, shows the tie, and can be undone and removed', async () => {
    const page = await browser.open({ xml: allergy() });
    await verdict(page, 'inconsistent');
    await select(page, 'Again');
    await padEntry(page).click();
    await apply(page);
    await verdict(page, 'consistent');
    expect(await whens(page)).toEqual(TIED);
    expect(await tiePill(page).locator('text').textContent()).toBe('Same as Allergic?');
    expect([await page.locator('.ontime-tie').count(), await pill(page, 'Again', 'choice').count()]).toEqual([1, 0]);

    await undo(page);
    expect([await whens(page), await page.locator('.ontime-tie').count()]).toEqual([{}, 0]);
    await redo(page);
    await tiePill(page).click();
    await editor(page).getByRole('button', { name: 'Remove tie' }).click();
    await verdict(page, 'inconsistent');
    expect(await whens(page)).toEqual({});
  });

  test('is suggested for gateways of one name, and asks for the pairs if the branches have other names', async () => {
    const page = await browser.open({ xml: allergy() });
    await dock(page).getByRole('button', { name: 'They always agree' }).click();
    expect(await whens(page)).toEqual(TIED);

    const other = await browser.open({ xml: allergy({ names: ['known', 'none'] }) });
    await dock(other).getByRole('button', { name: 'They always agree…' }).click();
    await apply(other);
    expect(await editor(other).getByRole('alert').allTextContents()).toContainEqual(
      expect.stringMatching(/^No branch/),
    );
    await editor(other).getByLabel('"known" is taken').selectOption({ label: 'yes' });
    await editor(other).getByLabel('"none" is taken').selectOption({ label: 'not yes' });
    await apply(other);
    await verdict(other, 'consistent');
    expect(await whens(other)).toEqual({ Again_Plain: 'First_Premed', Again_Contrast: '!First_Premed' });
  });

  test('is not offered where there is no gateway to follow', async () => {
    const page = await browser.open({ xml: labs() });
    await select(page, 'Which');
    await page.locator('.djs-context-pad [data-action=ontime-control]').waitFor();
    expect(await padEntry(page).count()).toBe(0);
  });

  test('the tie follows deletes, new ids and replacements, each within one undo', async () => {
    const page = await browser.open({ xml: allergy({ tied: true }) });
    const after = async (edit) => {
      await inModeler(page, edit);
      const found = await whens(page);
      await undo(page);
      expect(await whens(page)).toEqual(TIED);
      return found;
    };
    expect(await after(({ modeling, get }) => modeling.removeElements([get('First')]))).toEqual({});
    expect(await after(({ modeling, get }) => modeling.removeElements([get('Premed')]))).toEqual(TIED);
    expect(await after(({ modeling, get }) => modeling.removeElements([get('First_Premed')]))).toEqual({
      Again_Contrast: 'First_Cannula',
    });
    expect(await after(({ modeling, get }) => modeling.updateProperties(get('First_Premed'), { id: 'Yes' }))).toEqual({
      ...TIED,
      Again_Plain: 'Yes',
    });
    expect(
      await after(
        ({ bpmnReplace, get }) => void bpmnReplace.replaceElement(get('First'), { type: 'bpmn:InclusiveGateway' }),
      ),
    ).toEqual(TIED);
    expect(
      await after(
        ({ bpmnReplace, get }) => void bpmnReplace.replaceElement(get('Again'), { type: 'bpmn:InclusiveGateway' }),
      ),
    ).toEqual(TIED);
  });

  test('copies are tied to each other or else to the original, and a cut tie comes back', async () => {
    const page = await browser.open({ xml: allergy({ tied: true }) });
    const paste = (ids, isCut = false) =>
      inModeler(
        page,
        ({ copyPaste, modeling, canvas, get }, [ids, isCut]) => {
          copyPaste.copy(ids.map(get));
          if (isCut) modeling.removeElements(ids.map(get));
          const pasted = copyPaste.paste({ element: canvas.getRootElement(), point: { x: 600, y: 700 } });
          const flows = pasted.filter(({ waypoints }) => waypoints);
          return Object.fromEntries(flows.map(({ id, target }) => [target.businessObject.name, id]));
        },
        [ids, isCut],
      );
    const [earlier, later] = [
      ['First', 'Premed', 'Cannula'],
      ['Again', 'Plain', 'Contrast'],
    ];
    const both = await paste([...earlier, ...later]);
    expect(await whens(page)).toEqual({
      ...TIED,
      [both['Plain scan']]: both.Premedicate,
      [both['Contrast scan']]: both['Place cannula'],
    });
    await undo(page);
    const alone = await paste(later);
    expect(await whens(page)).toMatchObject({ ...TIED, [alone['Plain scan']]: 'First_Premed' });
    await undo(page);
    await paste(earlier);
    expect(await whens(page)).toEqual(TIED);
    await undo(page);
    const moved = await paste(earlier, true);
    expect(await whens(page)).toEqual({ Again_Plain: moved.Premedicate, Again_Contrast: moved['Place cannula'] });
  });

  test('a diagram with conditions in FEEL gets its verdict once their parser has loaded', async () => {
    const xml = allergy()
      .replaceAll('<task ', '<manualTask ')
      .replaceAll('</task>', '</manualTask>')
      .replace(/(<sequenceFlow [^>]*name="(yes|no)")\/>/g, (_, tag, name) => {
        const condition = name === 'yes' ? '=allergic' : '=not(allergic)';
        return `${tag}><conditionExpression>${condition}</conditionExpression></sequenceFlow>`;
      });
    const page = await browser.open({ xml });
    await verdict(page, 'consistent');
    expect(await whens(page)).toEqual({});
  });
});
