import { translate } from '../../../src/bpmn/translate/translate.js';
import { read } from '../../support/bpmn-text.js';
import { SEPSIS_PROTOCOL } from '../../support/sepsis-protocol.js';

async function bearingOn(limit, change = (xml) => xml) {
  const markup = `<extensionElements><constraint xmlns="urn:bpmn-ontime:1" id="L" max="PT9H" ${limit}/></extensionElements>`;
  const xml = SEPSIS_PROTOCOL.replace('id="SepsisFile"', 'xmlns:ontime="urn:bpmn-ontime:1" $&').replace(
    'name="Sepsis protocol">',
    `$&${markup}`,
  );
  const { model } = await read(change(xml));
  const [{ influences }] = translate(model, { influences: true }).units;
  return influences.flatMap(({ elements }) => elements.filter((id) => !id.includes('Gateway_'))).sort();
}

const timed = (xml) => xml.replace(/<\w+Task /g, '$&ontime:min="PT1M" ontime:max="PT5M" ');

describe.each([
  ['without times', undefined],
  ['with times', timed],
])('%s', (_, change) => {
  test.each([
    ['from="Alert" to="Prescribe"', 'Cultures Examine Line'],
    ['from="Alert" fromPoint="start" to="Line" toPoint="end"', 'Alert Examine Line'],
    // Both ends count from the fork.
    ['from="Oxygen" to="Lactate"', 'Oxygen Sample'],
    // The join waits for the other branches too.
    ['from="Temperature" to="Score"', 'Breathing Pressure Temperature'],
    ['from="Review" to="Consent"', 'Drainable Imaging Report Scan Ultrasound'],
    // No run with the scan has the ultrasound.
    ['from="Scan" to="Consent"', 'Drainable Report'],
  ])('a limit %s depends on %s', async (limit, expected) => {
    expect((await bearingOn(limit, change)).join(' ')).toBe(expected);
  });
});

test('a wait on a flow bears on a limit', async () => {
  const withWait = (xml) => xml.replace('id="Alert_Examine"', '$& ontime:max="PT5M" ontime:control="environment"');
  expect(await bearingOn('from="Alert" to="Line"', withWait)).toEqual(['Alert_Examine', 'Examine']);
});
