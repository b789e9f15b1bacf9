// A program that gives the built library an input which needs far too much memory, and then an ordinary one.
//   node hungry-host.js CALL [MEGABYTES]
import { readFileSync } from 'node:fs';
import { asBpmn, asNetwork, randomPathway } from '../../bench/inputs/pathway.js';
import { checkFile, checkNetwork, explainModel, plainText } from '../../dist/index.js';
import { seeded } from '../support/random.js';

const [call, megabytes] = process.argv.slice(2);
const options = { memory: megabytes && Number(megabytes) };

const withProcess = (contents) =>
  `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1"><process id="P" ontime:max="P1D">${contents}</process></definitions>`;
const manyTasks = () => withProcess('<task name="A" />'.repeat(900_000));
const manyInstances = () =>
  withProcess(
    '<task id="A" ontime:max="PT1S"><multiInstanceLoopCharacteristics isSequential="true"><loopCardinality>45000</loopCardinality></multiInstanceLoopCharacteristics></task>',
  );
const tangle = () => randomPathway(seeded(1), { stages: 1, lanes: 24, crossings: 24 });

const told = ({ verdict, summary }) => ({
  verdict,
  reason: typeof summary === 'string' ? summary : plainText(summary),
});
const CALLS = {
  reading: async () => told(await checkFile({ path: 'a.bpmn', text: manyTasks() }, options)),
  translating: async () => told(await explainModel(manyInstances(), options)),
  solving: async () =>
    told(await checkFile({ path: 'a.bpmn', text: asBpmn(tangle()) }, { ...options, method: 'zones' })),
  network: () => checkNetwork(asNetwork(tangle(), { ordered: true }), { ...options, method: 'zones' }),
};

const before = process.memoryUsage.rss();
const { verdict, reason } = await CALLS[call]();
const grown = (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20;
const next = await checkFile({ path: 'b.bpmn', bytes: readFileSync('fixtures/stroke-late-lab.bpmn') }, options);
console.log(JSON.stringify({ verdict, reason, grown, next: next.verdict }));
