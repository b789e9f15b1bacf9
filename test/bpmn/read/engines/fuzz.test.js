import { translate } from '../../../../src/bpmn/translate/translate.js';
import { read } from '../../../support/bpmn-text.js';
import { chain, escaped, executable, extensions, metaData } from './engine-text.js';
import { seeded } from '../../../support/random.js';
import { HOUR, seedsUpTo } from '../../../support/seeds.js';

const VALUES = [
  '=now() + duration("PT2H") * 2',
  '${dateTime().plusDays(2).minusHours(1).toDate()}',
  '${nrOfCompletedInstances / nrOfInstances >= 0.5}',
  '=for i in 1..3 return i',
  '=if a then bpmnError("E", "x") else null',
  "${'a,b'.split(',')}",
  '0 0/5 8-17 ? * MON-FRI 2030',
  '0 0 12 1,15W,L * ?',
  '0 22-2 * * 1#2',
  'R3/2030-01-01T08:00:00Z/PT10M',
  '"R3/PT2H"',
  'PT1M,PT5M',
  '1h 30m',
  'T-2h within the first 2 days',
];
const NUMBERS = ['0', '1', '2.5', '60', '1000', '-1', '1e308', '1e-320', 'NaN', 'Infinity', '99999999999999999999', ''];
const PIECES = [...'()[]{}"\'*/-+,.#?@=$ ', '..', 'now()', 'P', 'L', '__proto__', '\u{1F600}', ...NUMBERS];

function mutated({ pick, int }) {
  let text = pick(VALUES);
  for (let edits = int(0, 3); edits > 0; edits--) {
    const at = int(0, text.length);
    text = text.slice(0, at) + pick(PIECES).repeat(pick([1, 1, 1, 2, 500])) + text.slice(at + int(0, 2));
  }
  return text.toWellFormed();
}

function randomFile(random) {
  const { pick } = random;
  const value = () => escaped(mutated(random));
  const numbers = (...names) => names.map((name) => `${name}="${pick(NUMBERS)}"`).join(' ');
  const kinds = ['FIXED', 'UNIFORM', 'TRIANGULAR', 'EXPONENTIAL', 'NORMAL', 'LOGNORMAL', 'GAMMA'];
  const qbp = (tag) => `<qbp:${tag} type="${pick(kinds)}" ${numbers('mean', 'arg1', 'arg2')}/>`;
  const bin = () => `<qbp:histogramData ${numbers('probability')}>${qbp('distribution')}</qbp:histogramData>`;
  const histogram = `<qbp:durationDistribution type="HISTOGRAM"><qbp:histogramDataBins>${bin()}${bin()}</qbp:histogramDataBins></qbp:durationDistribution>`;
  const names = [
    'Uniform',
    'Triangular',
    'TruncatedNormal',
    'Normal',
    'Erlang',
    'Gamma',
    'Poisson',
    'NegativeExponential',
  ];
  const part = (name) =>
    `<bpsim:${name}><bpsim:${pick(names)}Distribution ${numbers('min', 'max', 'mode', 'mean', 'standardDeviation', 'k', 'shape', 'scale')}/></bpsim:${name}>`;
  const beside = `<qbp:processSimulationInfo><qbp:elements><qbp:element elementId="C">${pick([histogram, qbp('durationDistribution')])}</qbp:element></qbp:elements></qbp:processSimulationInfo>
    <relationship>${extensions(`<bpsim:BPSimData><bpsim:Scenario id="S" inherits="S"><bpsim:ScenarioParameters baseTimeUnit="${pick(['ms', 'year', 'constructor'])}"/>
    <bpsim:ElementParameters elementRef="E"><bpsim:TimeParameters>${part('WaitTime')}${part('ProcessingTime')}</bpsim:TimeParameters></bpsim:ElementParameters></bpsim:Scenario></bpsim:BPSimData>`)}</relationship>`;
  const headers = ['errorExpression', 'retryBackoff']
    .map((key) => `<zeebe:header key="${key}" value="${value()}"/>`)
    .join('');
  const kind = pick(['timeCycle', 'timeCycle', 'timeDate', 'timeDuration']);
  return executable(
    `${metaData('customSLADueDate', value())}
    <userTask id="A" camunda:dueDate="${value()}"><documentation>${value()}</documentation>
      <multiInstanceLoopCharacteristics isSequential="${random.chance(0.5)}">${extensions(`<zeebe:loopCharacteristics inputCollection="${value()}"/>`)}
      <completionCondition>${value()}</completionCondition></multiInstanceLoopCharacteristics></userTask>
    <serviceTask id="B" ontime:max="PT1M">${extensions(`<camunda:failedJobRetryTimeCycle>${value()}</camunda:failedJobRetryTimeCycle><zeebe:taskHeaders>${headers}</zeebe:taskHeaders>`)}</serviceTask>
    <intermediateCatchEvent id="T" name="${value()}"><timerEventDefinition><${kind}>${value()}</${kind}></timerEventDefinition></intermediateCatchEvent>
    <task id="C"/><task id="E"/>${chain('A B T C E')}`,
    { beside },
  );
}

test(
  'mutated settings and simulation data never throw, and give only times that can be',
  async () => {
    let timed = 0;
    for (const seed of seedsUpTo(150)) {
      const { model, elements, diagnostics } = await read(randomFile(seeded(seed)));
      const nodes = [...'TCE'].map((id) => elements[id]);
      const ranges = [...nodes.map(({ range }) => range), ...model.limits].filter(({ max }) => max !== undefined);
      const isSound = ({ min = 0, max }) =>
        Number.isSafeInteger(min) && Number.isSafeInteger(max) && min >= 0 && min <= max;
      const numbers = nodes
        .flatMap(({ distribution = {} }) => distribution.quantiles ?? distribution)
        .flatMap(Object.values);
      const unsound = numbers.filter((value) => typeof value === 'number' && !(value >= 0 && value < Infinity));
      expect([seed, ranges.filter((range) => !isSound(range)), unsound]).toEqual([seed, [], []]);
      if (diagnostics.every(({ severity }) => severity !== 'error')) translate(model);
      timed += ranges.length;
    }
    expect(timed).toBeGreaterThan(20);
  },
  HOUR,
);
