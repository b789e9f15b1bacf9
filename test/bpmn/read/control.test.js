import { flow, inProcess, minutes, note, read } from '../../support/bpmn-text.js';

const DAY = 24 * 60;
const file = (attributes, more = '') => inProcess(`<task id="A"/><task id="B"/>${flow('A', 'B', attributes)}${more}`);

test.each(['agent', 'environment'])(
  'the wait on a flow is given to the %s by the attribute or a note',
  async (control) => {
    for (const xml of [
      file(`ontime:min="P7D" ontime:max="P21D" ontime:control="${control}"`),
      file('', note('A_B', `${control}-controlled, 7-21 days`)),
    ]) {
      const { elements, codes } = await read(xml);
      expect([elements.A_B.delay, elements.A_B.control, codes]).toEqual([minutes(7 * DAY, 21 * DAY), control, []]);
    }
  },
);

test('on a flow the attribute wins over a note, and a range alone states no control', async () => {
  const both = file('ontime:control="agent"', note('A_B', 'environment-controlled'));
  expect((await read(both)).elements.A_B.control).toBe('agent');
  expect((await read(file('', note('A_B', '7-21 days')))).elements.A_B).not.toHaveProperty('control');
});

test('a node tells a stated control from the default', async () => {
  const { elements } = await read(
    inProcess(`<exclusiveGateway id="Plain"/><exclusiveGateway id="Marked" ontime:control="environment"/>
      <exclusiveGateway id="Noted"/>${note('Noted', 'environment-controlled')}<task id="Own" ontime:control="agent"/>`),
  );
  expect(Object.keys(elements).filter((id) => 'isControlStated' in elements[id])).toEqual(['Marked', 'Noted', 'Own']);
  expect([elements.Plain.control, elements.Marked.isControlStated]).toEqual(['environment', true]);
});
