import { readModel } from '../../src/bpmn/read/read-model.js';
import { checkModel } from '../../src/check/check-model.js';
import { localChecker } from '../../src/check/local-checker.js';
import { labs, referral } from '../plugin/features/diagram.js';

const findingsOf = ({ verdict, summary, blame, diagnostics, units }) => ({
  verdict,
  summary,
  blame,
  diagnostics,
  results: units.map(({ result }) => result),
});

test.each([
  ['one limit is missed', labs(), ['inconsistent']],
  ['two limits are missed', referral(), ['inconsistent']],
  ['all limits are met', labs({ control: 'agent' }), []],
])('a caller that hears of an inconsistent verdict early gets the same findings, if %s', async (_, xml, expected) => {
  const { model } = await readModel(xml);
  const told = [];
  const checked = await checkModel(model, localChecker(), {}, ({ verdict }) => told.push(verdict));
  expect(told).toEqual(expected);
  expect(findingsOf(checked)).toEqual(findingsOf(await checkModel(model, localChecker())));
});

test('the verdict is told before the conflict is shrunk, and stands if there is no time for that', async () => {
  const { model } = await readModel(labs());
  const [local, steps] = [localChecker(), []];
  const check = async (network, options) => {
    steps.push(options.conflict === false ? 'verdict' : 'conflict');
    return options.conflict === false ? local.check(network, options) : { verdict: 'unknown', cause: 'time' };
  };
  const checked = await checkModel(model, { ...local, check }, {}, () => steps.push('told'));
  expect(steps).toEqual(['verdict', 'told', 'conflict']);
  expect(checked).toMatchObject({ verdict: 'inconsistent', blame: expect.arrayContaining(['Needle']) });
});
