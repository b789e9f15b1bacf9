import { readFileSync } from 'node:fs';
import {
  checkFile,
  checkNetwork,
  explainModel,
  listDecisionScenarios,
  NetworkError,
  ScenarioError,
} from '../../src/index.js';

const LATE = readFileSync('fixtures/stroke-late-lab.bpmn');

test('a file is given by path, as bytes or as text, and one that is missing is a report too', async () => {
  const files = [
    'fixtures/stroke-late-lab.bpmn',
    { path: 'a', bytes: LATE },
    { path: 'b', text: String(LATE) },
    'nothing.bpmn',
  ];
  const reports = await Promise.all(files.map((file) => checkFile(file)));
  expect(reports.map(({ verdict }) => verdict)).toEqual(['inconsistent', 'inconsistent', 'inconsistent', 'invalid']);
});

test('a question that does not fit the verdict has an empty answer, and a broken model no run', async () => {
  const late = await explainModel(LATE);
  expect(await late.margins()).toEqual({ durations: [], slack: [], complete: true });
  expect((await late.cause()).limit).toBe('DoorToNeedle');
  const broken = await explainModel('<definitions');
  expect([broken.verdict, await broken.cause(), (await broken.repairs()).repairs]).toEqual(['invalid', undefined, []]);
  await expect(broken.simulate()).rejects.toThrow(ScenarioError);
  await expect(broken.follow()).rejects.toThrow(ScenarioError);
});

test.each([[null], ['text'], [[]], [{ format: 'other' }], [{ constraints: [{ from: 'A', to: 'B', max: 1 }] }]])(
  '%j is no network',
  async (value) => {
    await expect(checkNetwork(value)).rejects.toThrow(NetworkError);
  },
);

test('the decisions that work are listed', () => {
  const network = {
    timePoints: [{ id: 'D', decides: 'd' }, { id: 'X' }],
    constraints: [{ from: 'D', to: 'X', min: 2, max: 1, label: 'd' }],
  };
  expect(listDecisionScenarios(network)).toEqual({ scenarios: ['!d'] });
});
