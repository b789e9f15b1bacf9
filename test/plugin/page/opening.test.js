import { describeInBrowser, useBrowser } from '../../support/browser.js';
import { drawnProcess } from '../../support/drawn.js';
import { button, choose, downloadOf, rename, shape, titleIs, upload, verdict } from '../../support/page.js';

const withoutLayout = (xml) => xml.replace(/<di:BPMNDiagram[^]*<\/di:BPMNDiagram>/, '');

describeInBrowser('the page, opening', () => {
  const browser = useBrowser();

  test('starts with the haematology pathway, offers the examples, and asks nothing of the internet', async () => {
    const page = await browser.newPage();
    const origins = new Set();
    page.on('request', (request) => request.url().startsWith('data:') || origins.add(new URL(request.url()).origin));
    await page.goto(browser.server.url);
    await titleIs(page, 'haematology.bpmn');
    await verdict(page, 'avoided');
    await page.locator('#properties').getByText('ICU 2 after Lab 1').waitFor();
    for (const [title, name, state] of [
      ['Acute stroke, late lab', 'stroke-late-lab.bpmn', 'inconsistent'],
      ['Sepsis', 'sepsis.bpmn', 'consistent'],
      ['Chest pain', 'chest-pain.bpmn', 'no-limits'],
    ]) {
      await choose(page, 'Examples', title);
      await titleIs(page, name);
      await verdict(page, state);
    }
    expect([...origins]).toEqual([new URL(browser.server.url).origin]);
  });

  test('opens a dropped file, and shows markup in names as text', async () => {
    const page = await browser.open();
    const name = '<img src=x onerror=alert(1)>';
    const named = `name="${name.replace('<', '&lt;')}"`;
    const xml = drawnProcess({
      process: `${named} ontime:max="PT1M"`,
      steps: [{ id: 'Task', attributes: `${named} ontime:max="PT2M"` }],
    });
    const dataTransfer = await page.evaluateHandle(
      ([text, name]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [xml, name],
    );
    await page.dispatchEvent('#canvas', 'dragover', { dataTransfer });
    expect(await page.locator('#drop').isVisible()).toBe(true);
    await page.dispatchEvent('#canvas', 'drop', { dataTransfer });
    await titleIs(page, name);
    expect(await verdict(page, 'inconsistent')).toContain(name);
    expect([await page.locator('#drop').isVisible(), await page.locator('img[src="x"]').count()]).toEqual([false, 0]);
  });

  test('a bad file gets one message, and the open model stays with its edits and their undo', async () => {
    const page = await browser.open({ xml: drawnProcess() });
    await rename(page, 'Task', 'Kept');
    for (const [name, contents, message] of [
      ['empty.bpmn', '', /is empty/],
      ['short.bpmn', drawnProcess().slice(0, 500), /cut short/],
      ['page.xml', '<html></html>', /BPMN/],
      ['bare.bpmn', '<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"/>', /no process/],
    ]) {
      await upload(page, name, contents);
      expect(await page.getByRole('alert').getByText(`${name} cannot be opened.`).innerText()).toMatch(message);
    }
    expect(await shape(page, 'Task').textContent()).toBe('Kept');
    await button(page, 'Undo').click();
    expect(await shape(page, 'Task').textContent()).toBe('');
  });

  test('lays out a file that has no layout, with its pools, notes and sub-processes, and saves that', async () => {
    const inside = '<startEvent id="In"/><task id="Deep"/><sequenceFlow id="On" sourceRef="In" targetRef="Deep"/>';
    const note =
      '<textAnnotation id="Note"><text>5 min</text></textAnnotation><association id="Tie" sourceRef="Task" targetRef="Note"/>';
    const pools = `<collaboration id="Both"><participant id="Ward" processRef="Process"/><participant id="Lab"/>
      <messageFlow id="Order" sourceRef="Task" targetRef="Lab"/></collaboration>`;
    const steps = [{ id: 'Task' }, { id: 'Sub', kind: 'subProcess', inside }];
    const xml = withoutLayout(drawnProcess({ steps, besides: note })).replace('<process', `${pools}<process`);
    const page = await browser.open({ xml });
    expect(await page.locator('#notice').innerText()).toMatch(/no layout/);
    const [ward, lab, ...contents] = await Promise.all(
      ['Ward', 'Lab', 'ProcessStart', 'Task', 'Sub', 'Note'].map((id) => shape(page, id).boundingBox()),
    );
    expect(lab.y).toBeGreaterThan(ward.y + ward.height);
    expect(contents.filter(({ y, height }) => y < ward.y || y + height > ward.y + ward.height)).toEqual([]);
    expect(contents.slice(0, 2).every((box, at) => box.x + box.width < contents[at + 1].x)).toBe(true);

    const text = String((await downloadOf(page, () => button(page, 'Save').click())).bytes);
    for (const id of ['Order', 'Tie', 'Deep', 'On']) expect(text).toContain(`bpmnElement="${id}"`);
    expect(text).toContain(xml.slice(xml.indexOf('<collaboration'), xml.indexOf('</process>')));
  });

  test('switches between the diagrams of a file, and saves the edits of both', async () => {
    const strange =
      '<di:BPMNShape id="Strange" bpmnElement="Nothing"><dc:Bounds x="1" y="1" width="1" height="1"/></di:BPMNShape>';
    const second = drawnProcess({
      id: 'Lab',
      process: 'name="Laboratory" ontime:max="PT1H"',
      steps: [{ id: 'Test', attributes: 'name="Assay"' }],
    });
    const both = drawnProcess().replace('</definitions>', second.slice(second.indexOf('<process')));
    const xml = both.replace('<di:BPMNEdge id="LabFlow0Edge"', `${strange}$&`);
    const page = await browser.open({ xml });
    const diagrams = page.getByRole('combobox', { name: 'Diagram' });
    const link = page.locator('.ontime-assumptions').getByRole('link', { name: 'Assay' });
    await link.click();
    await page.locator('.selected[data-element-id=Test]').waitFor();
    await diagrams.selectOption({ index: 0 });
    await rename(page, 'Task', 'First');
    await link.click();
    expect(await page.locator('#notice').innerText()).toContain('in the diagram "Laboratory"');
    await diagrams.selectOption('Laboratory');
    await rename(page, 'Test', 'Second');
    const text = String((await downloadOf(page, () => button(page, 'Save').click())).bytes);
    expect(text).toMatch(/id="Task" name="First"[^]*id="Test" name="Second"/);
    expect(text).toContain(strange);
  });

  test('what cannot be drawn is pointed out and kept, and a pool may lack its process', async () => {
    const figures = `<di:BPMNShape id="PoolShape" bpmnElement="Pool"><dc:Bounds x="0" y="0" width="600" height="60"/></di:BPMNShape>
      <di:BPMNEdge id="LooseEdge" bpmnElement="Loose"><dd:waypoint x="1" y="1"/><dd:waypoint x="9" y="9"/></di:BPMNEdge>`;
    const pools =
      '<collaboration id="All"><participant id="Pool"/><association id="Loose" sourceRef="Pool"/></collaboration>';
    const xml = drawnProcess()
      .replace(/<process[^]*<\/process>/, pools)
      .replace(/bpmnElement="Process">[^]*(?=<\/di:BPMNPlane>)/, `bpmnElement="All">${figures}`);
    const page = await browser.open({ xml });
    expect(await page.locator('#notice').innerText()).toMatch(/^One element has a loose end/);
    await rename(page, 'Pool', 'Lab');
    const text = String((await downloadOf(page, () => button(page, 'Save').click())).bytes);
    expect(text).toMatch(/name="Lab"\/><association id="Loose" sourceRef="Pool"\/>[^]*id="LooseEdge"/);
  });

  test("pools on the plane of a process are drawn, and the panel offers the main one's limit", async () => {
    const pool = '<collaboration id="All"><participant id="Pool" name="Ward" processRef="Process"/></collaboration>';
    const figure =
      '<di:BPMNShape bpmnElement="Pool"><dc:Bounds x="0" y="-20" width="400" height="140"/></di:BPMNShape>';
    const xml = drawnProcess({ steps: [{ id: 'Task', attributes: 'ontime:max="PT9M"' }] })
      .replace('<process', `${pool}<process id="Empty"/>$&`)
      .replace('bpmnElement="Process">', `bpmnElement="Empty">${figure}`);
    const page = await browser.open({ xml });
    expect(await shape(page, 'Task').isVisible()).toBe(true);
    await page.locator('#properties').getByText('Timing of Ward').waitFor();
    await page.locator('#properties').getByLabel('Must end within').fill('8 min');
    await verdict(page, 'inconsistent');
    const text = String((await downloadOf(page, () => button(page, 'Save').click())).bytes);
    expect(text.replace(' ontime:max="PT8M"', '')).toBe(xml);
  });

  test('a pool without a shape gets one, so that a task that is moved stays in its process', async () => {
    const pool = '<collaboration id="All"><participant id="Pool" processRef="Process"/></collaboration>';
    const steps = [{ id: 'Activity_0x7k2ab', attributes: 'ontime:max="PT9M"' }];
    const xml = drawnProcess({ process: 'ontime:max="PT5M"', steps })
      .replace('<process', `${pool}$&`)
      .replace('bpmnElement="Process">', 'bpmnElement="All">');
    const page = await browser.open({ xml });
    await page.locator('.ontime-cause').getByRole('link', { name: 'unnamed task', exact: true }).click();
    await page.locator('#canvas .djs-container > svg').press('ArrowRight');
    const text = String((await downloadOf(page, () => button(page, 'Save').click())).bytes);
    expect(text).toMatch(/<task id="Activity_0x7k2ab"[^]*<\/process>[^]*bpmnElement="Pool"[^]*x="201"/);
    await verdict(page, 'inconsistent');
  });

  test('exports the picture with its overlays, and the network', async () => {
    const steps = [{ id: 'Task', attributes: 'ontime:min="PT7M" ontime:max="PT13M"' }];
    const page = await browser.open({
      xml: drawnProcess({ process: 'ontime:max="PT9M"', steps }),
      name: 'a.bpmn20.xml',
    });
    const picture = await downloadOf(page, () => choose(page, 'Export', 'Picture'));
    expect([picture.name, String(picture.bytes)]).toEqual(['a.svg', expect.stringMatching(/7\W+13\smin/)]);

    const { name, bytes: body } = await downloadOf(page, () => choose(page, 'Export', 'Network'));
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(`${browser.server.url}api/v1/check`, { method: 'POST', headers, body });
    expect([name, (await answer.json()).verdict]).toEqual(['a.json', 'inconsistent']);
  });

  test.each([
    [1440, 900],
    [1024, 768],
  ])('at %i x %i the bar, the diagram and the verdict are in view', async (width, height) => {
    const page = await browser.open({ viewport: { width, height } });
    await verdict(page, 'avoided');
    const [canvas, palette, diagram, sentence, lastButton] = await Promise.all(
      ['#canvas', '.djs-palette', '#canvas .viewport', '.ontime-verdict', '#toggle-properties'].map((selector) =>
        page.locator(selector).boundingBox(),
      ),
    );
    const [right, bottom] = [(box) => box.x + box.width, (box) => box.y + box.height];
    expect(diagram.x).toBeGreaterThan(right(palette));
    expect(right(diagram)).toBeLessThan(right(canvas));
    expect(bottom(diagram)).toBeLessThan(bottom(canvas));
    expect(bottom(palette)).toBeLessThan(bottom(canvas));
    expect(bottom(sentence)).toBeLessThan(height);
    expect(right(lastButton)).toBeLessThan(width);

    await button(page, 'Properties').click();
    const [resized, refitted] = await Promise.all(
      ['#canvas', '#canvas .viewport'].map((selector) => page.locator(selector).boundingBox()),
    );
    expect(resized.width).not.toBe(canvas.width);
    expect(right(refitted)).toBeLessThan(right(resized));
  });

  test('a model is drawn and saved from the keyboard alone', async () => {
    const page = await browser.open();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (id) => {
      while (await page.evaluate((id) => document.activeElement.id !== id, id)) await press('Shift+Tab');
    };
    await tabTo('examples');
    await press('Enter', 'ArrowDown', 'Enter');
    await titleIs(page, 'stroke.bpmn');
    await tabTo('new');
    await press('Enter');
    await titleIs(page, 'untitled.bpmn');

    await press('.', 'a');
    await page.locator('.djs-popup input').pressSequentially('user task');
    await page.locator('.djs-popup .entry.selected', { hasText: 'User task' }).waitFor();
    await press('Enter');
    await page.locator('.djs-direct-editing-content').waitFor();
    await page.keyboard.type('Triage');
    await press('Enter');
    await page.locator('#canvas svg:focus').waitFor();
    await press(',', 'Delete', '.', 'Shift+Period', 'j');
    const text = String((await downloadOf(page, () => press('ControlOrMeta+s'))).bytes);
    const [, task] = /<bpmn:userTask id="(\w+)" name="Triage"/.exec(text);
    expect(text.match(/sourceRef="\w+" targetRef="\w+"/g)).toEqual([`sourceRef="Start" targetRef="${task}"`]);
    await press('?');
    expect(await page.getByRole('dialog').innerText()).toContain('Switch who chooses');
  });
});
