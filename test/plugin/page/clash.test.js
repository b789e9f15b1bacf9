import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BpmnModdle } from 'bpmn-moddle';
import { differences } from '../../../plugin/page/clash/differences.js';
import { readVersion } from '../../../plugin/page/clash/version.js';
import { ontimeModdle } from '../../../src/bpmn/ontime-moddle.js';
import { describeInBrowser, startServer, useBrowser } from '../../support/browser.js';
import { button, downloadOf, rename, saved, shape, titleIs } from '../../support/page.js';
import { scratchFolder } from '../../support/scratch.js';
import { fixture } from '../features/modeler.js';

const STROKE = fixture('stroke');

describe('the differences between two versions', () => {
  const read = (text) => readVersion(new TextEncoder().encode(text), new BpmnModdle({ ontime: ontimeModdle }));
  const listed = async (before, after) =>
    differences(await read(before), await read(after)).map(({ change, title, details }) =>
      [`${change} ${title}`, ...details].join('; '),
    );
  const OTHER = 'Other settings, such as documentation or those of an engine';

  test.each([
    ['name="Triage"', 'name="Assess"', ['Renamed Task "Triage" → "Assess"']],
    ['name="Patient arrives"', 'name="Door"', ['Renamed Start event "Patient arrives" → "Door"']],
    ['ontime:max="PT40M"', 'ontime:max="PT3H"', ['Changed Task "Lab panel"; At most: 40 min → 3 h']],
    ['ontime:min="PT3M"', '', ['Changed Task "Triage"; At least: 3 min → not set']],
    ['ontime:max="PT40M"', 'ontime:max="soon"', ['Changed Task "Lab panel"; At most: 40 min → soon']],
    ['max="PT60M"', 'max="PT1H"', []],
    [
      'max="PT60M"',
      'min="P1D" max="P10D"',
      ['Changed Limit "Door to needle"; At most: 60 min → 10 days; At least: not set → 1 day'],
    ],
    ['to="Scan"', 'to="Triage"', ['Changed Limit "Door to CT"; To: "CT scan" → "Triage"']],
    [/<ontime:constraint id="DoorToCT".*/, '', ['Removed Limit "Door to CT"; At most: 25 min']],
    [
      '<ontime:constraint',
      '<ontime:constraint from="Triage" to="Scan" min="PT1M" />$&',
      ['Added Limit from "Triage" to "CT scan"; At least: 1 min'],
    ],
    ['ontime:control="agent"', '', ['Changed Exclusive gateway "Which test?"; Who chooses: your choice → not set']],
    ['<bpmn:textAnnotation', '<bpmn:userTask id="New" name="Call" />$&', ['Added User task "Call"']],
    [
      /bpmn:task( id="Triage".*?)bpmn:task>/s,
      'bpmn:userTask$1bpmn:userTask>',
      ['Changed Task "Triage"; Kind: Task → User task'],
    ],
    [
      'targetRef="Admitted"',
      'targetRef="NoLysis"',
      ['Changed Flow from "Start thrombolysis" to "To stroke unit"; To: "To stroke unit" → "No thrombolysis"'],
    ],
    ['id="Triage"', '$& xmlns:v="urn:v" v:cost="3"', [`Changed Task "Triage"; ${OTHER}`]],
    [/id="Triage".*/, '$&<bpmn:documentation>Ask</bpmn:documentation>', [`Changed Task "Triage"; ${OTHER}`]],
    [/(bpmnElement="Scan".*?x=")\d+/s, '$1-5', ['Moved Task "CT scan"']],
    ['id="Tested"', '$& ontime:control="agent"', [expect.stringMatching(/^Changed .*after.*Bedside.*; Who chooses/)]],
    [/\n */g, '', []],
  ])('%s → %s', async (from, to, expected) => {
    const edited = STROKE.replace(from, to);
    expect(edited).not.toBe(STROKE);
    expect(await listed(STROKE, edited)).toEqual(expected);
  });
});

describeInBrowser('saving a file that another program has changed', () => {
  const folder = scratchFolder();
  const browser = useBrowser(folder);
  const path = join(folder, 'stroke.bpmn');
  const THEIRS = STROKE.replace('max="PT60M"', 'max="PT45M"').replace('name="Triage"', 'name="&lt;b>Assess"');
  const column = (page, name) => page.getByRole('region', { name }).innerText();

  async function clash(url = `${browser.server.url}?file=stroke.bpmn`) {
    writeFileSync(path, STROKE);
    const page = await browser.open({ url });
    await rename(page, 'Triage', 'Mine');
    writeFileSync(path, THEIRS);
    return page;
  }
  const expectOnlyRefusals = () => browser.errors.splice(0).forEach((error) => expect(error).toContain('412'));

  test('shows both sides, and "Keep mine" replaces only the version that was shown', async () => {
    const page = await clash();
    await button(page, 'Save').click();
    expect(await column(page, 'Changed in the file')).toMatch(
      /Limit "Door to needle"\s+At most: 60 min → 45 min\s+Renamed\s+Task "Triage" → "<b>Assess" in both/,
    );
    expect(await column(page, 'Changed by you')).toMatch(/^Changed by you\s+Renamed\s+Task "Triage" → "Mine" in both$/);
    writeFileSync(path, THEIRS.replace('PT45M', 'PT30M'));
    await button(page, 'Keep mine').click();
    await page.getByText('60 min → 30 min').waitFor();
    await button(page, 'Keep mine').click();
    await saved(page);
    expect(readFileSync(path, 'utf8')).toMatch(/max="PT60M".*name="Mine"/s);

    // What was saved is what the next clash is measured from.
    await rename(page, 'Scan', 'Imaging');
    writeFileSync(path, `${readFileSync(path, 'utf8')}<!-- Seen -->`);
    await button(page, 'Save').click();
    expect(await column(page, 'Changed in the file')).toContain('the text differs');
    expect(await column(page, 'Changed by you')).not.toContain('Mine');
    expectOnlyRefusals();
  });

  test('"Take the file\'s" opens that version, and the next save goes through', async () => {
    const page = await clash();
    await button(page, 'Save').click();
    await button(page, "Take the file's").click();
    await saved(page);
    expect([await shape(page, 'Triage').textContent(), readFileSync(path, 'utf8')]).toEqual(['<b>Assess', THEIRS]);
    await rename(page, 'Scan', 'Imaging');
    await button(page, 'Save').click();
    await saved(page);
    expect(readFileSync(path, 'utf8')).toMatch(/max="PT45M".*name="Imaging"/s);
    expectOnlyRefusals();
  });

  test('with one file served, the copy is a download', async () => {
    writeFileSync(path, STROKE);
    const server = await startServer(path);
    try {
      const page = await clash(server.url);
      await button(page, 'Save').click();
      const { name, bytes } = await downloadOf(page, () => button(page, 'Save mine as a copy').click());
      await titleIs(page, 'stroke-copy.bpmn');
      expect([name, String(bytes)]).toEqual(['stroke-copy.bpmn', expect.stringContaining('Mine')]);
      expect(readFileSync(path, 'utf8')).toBe(THEIRS);
      await page.close();
      expectOnlyRefusals();
    } finally {
      await server.stop();
    }
  });
});
