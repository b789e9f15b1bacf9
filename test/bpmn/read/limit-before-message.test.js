import { constraint, definitions, read } from '../../support/bpmn-text.js';

const limited = (ends) =>
  read(
    definitions(`<collaboration><participant id="Lab"/>
      ${['Read', 'Review', 'Came'].map((id) => `<messageFlow sourceRef="Lab" targetRef="${id}"/>`).join('')}
      <messageFlow sourceRef="Order" targetRef="Lab"/></collaboration>
    <process id="P">${constraint(`id="L" name="Turnaround" max="PT1H" ${ends}`)}
      <task id="Order"/><receiveTask id="Get" name="Get result"/><userTask id="Read"/>
      <subProcess id="Review"><task id="Inner"/></subProcess>
      <intermediateCatchEvent id="Came"><messageEventDefinition/></intermediateCatchEvent></process>`),
  );

test.each(['Get', 'Read', 'Review'])('a limit to %s with no toPoint keeps its meaning, with a warning', async (to) => {
  const { model, diagnostics } = await limited(`from="Order" to="${to}"`);
  expect(model.limits).toMatchObject([{ to, toPoint: 'start' }]);
  expect(diagnostics).toMatchObject([{ code: 'limit-before-message', severity: 'warning', elements: ['L', to] }]);
});

test('the warning says what is left out, and the cure', async () => {
  const [{ message }] = (await limited('from="Order" to="Get"')).diagnostics;
  expect(message).toMatch(/"Turnaround" .* start of "Get result", so the wait for its message is not counted/);
  expect(message).toContain('toPoint="end"');
});

test.each([
  'from="Order" to="Get" toPoint="end"',
  'from="Order" to="Get" toPoint="start"',
  'from="Get" to="Order"',
  'from="Order" to="Came"',
  'from="Order" to="Inner"',
  'from="Get" to="Get"',
])('%s gets none', async (ends) => expect((await limited(ends)).codes).toEqual([]));
