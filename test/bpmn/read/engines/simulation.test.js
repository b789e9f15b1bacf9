import { MINUTE, minutes, read } from '../../../support/bpmn-text.js';
import { chain, executable, extensions, readEverywhere } from './engine-text.js';

const CHOICE = `<exclusiveGateway id="G"/><task id="A"/><task id="B"/>${chain('G A')}${chain('G B')}`;
const spread = (kind, mean, deviation) => ({ kind, mean: mean * MINUTE, standardDeviation: deviation * MINUTE });
const timeOf = ({ range, distribution }) => [range, distribution];

describe('QBP', () => {
  const info = (contents) => `<qbp:processSimulationInfo>${contents}</qbp:processSimulationInfo>`;
  const duration = (attributes, inside = '<qbp:timeUnit>hours</qbp:timeUnit>') =>
    info(
      `<qbp:elements><qbp:element elementId="A"><qbp:durationDistribution ${attributes}>${inside}</qbp:durationDistribution></qbp:element></qbp:elements>`,
    );

  test.each([
    ['type="FIXED" mean="600" arg1="1800" arg2="NaN"', minutes(10, 10), undefined],
    ['type="UNIFORM" mean="9" arg1="60" arg2="120"', minutes(1, 2), { kind: 'uniform', ...minutes(1, 2) }],
    [
      'type="TRIANGULAR" mean="120" arg1="60" arg2="300"',
      minutes(1, 5),
      { kind: 'triangular', ...minutes(1, 5), peak: 2 * MINUTE },
    ],
    ['type="EXPONENTIAL" mean="1800" arg1="600" arg2="0"', {}, { kind: 'exponential', mean: 10 * MINUTE }],
    ['type="NORMAL" mean="600" arg1="60" arg2="0"', {}, spread('normal', 10, 1)],
    ['type="LOGNORMAL" mean="600" arg1="3600" arg2="0"', {}, spread('logNormal', 10, 1)],
    ['type="GAMMA" mean="600" arg1="14400" arg2="0"', {}, spread('gamma', 10, 2)],
    ['type="UNIFORM" arg1="120" arg2="60"', {}, undefined],
    ['type="FIXED" mean="NaN"', {}, undefined],
  ])('%s', async (attributes, range, distribution) => {
    const { elements, codes } = await readEverywhere(executable(extensions(duration(attributes)) + CHOICE));
    expect(timeOf(elements.A)).toEqual([range, distribution]);
    expect(codes).toEqual('max' in range ? ['time-from-simulation'] : []);
  });

  test('a histogram gives its quantiles', async () => {
    const bin = (probability, from, to) =>
      `<qbp:histogramData probability="${probability}"><qbp:distribution type="UNIFORM" arg1="${from}" arg2="${to}"/></qbp:histogramData>`;
    const data = duration(
      'type="HISTOGRAM"',
      `<qbp:histogramDataBins>${bin(0.25, 120, 300)}${bin(0.75, 60, 120)}</qbp:histogramDataBins>`,
    );
    const { A } = (await read(executable(CHOICE, { beside: data }))).elements;
    expect(A.range).toEqual(minutes(1, 5));
    expect(A.distribution.quantiles.map(({ share, time }) => [share, time / MINUTE])).toEqual([
      [0, 1],
      [0.75, 2],
      [1, 5],
    ]);
  });

  test('it is found under definitions and directly in the process', async () => {
    const flows =
      '<qbp:sequenceFlows><qbp:sequenceFlow elementId="G_A" executionProbability="0.3"/></qbp:sequenceFlows>';
    for (const xml of [executable(CHOICE, { beside: info(flows) }), executable(CHOICE + info(flows))]) {
      const { elements, codes } = await read(xml);
      expect([elements.G_A.share, elements.G_B.share, codes]).toEqual([0.3, undefined, []]);
    }
  });
});

describe('BPSim', () => {
  const time = (id, value, name = 'ProcessingTime') =>
    `<bpsim:ElementParameters elementRef="${id}"><bpsim:TimeParameters><bpsim:${name}>${value}</bpsim:${name}></bpsim:TimeParameters></bpsim:ElementParameters>`;
  const probability = (id, value) =>
    `<bpsim:ElementParameters elementRef="${id}"><bpsim:ControlParameters><bpsim:Probability><bpsim:FloatingParameter value="${value}"/></bpsim:Probability></bpsim:ControlParameters></bpsim:ElementParameters>`;
  const uniform = (min, max) => `<bpsim:UniformDistribution min="${min}" max="${max}"/>`;
  const scenario = (contents, attributes = 'id="S"', unit = 'min') =>
    `<bpsim:Scenario ${attributes}>${unit && `<bpsim:ScenarioParameters baseTimeUnit="${unit}"/>`}${contents}</bpsim:Scenario>`;
  const simulated = (scenarios, process = CHOICE) => {
    const beside = `<relationship type="BPSimData">${extensions(`<bpsim:BPSimData>${scenarios}</bpsim:BPSimData>`)}</relationship>`;
    return readEverywhere(executable(process, { beside }));
  };

  test.each([
    ['<bpsim:FloatingParameter value="2.5"/>', minutes(2.5, 2.5), undefined],
    ['<bpsim:NumericParameter value="2" timeUnit="hour"/>', minutes(120, 120), undefined],
    ['<bpsim:DurationParameter value="PT1H"/>', minutes(60, 60), undefined],
    [
      '<bpsim:TriangularDistribution min="1" mode="2" max="5"/>',
      minutes(1, 5),
      { kind: 'triangular', ...minutes(1, 5), peak: 2 * MINUTE },
    ],
    [
      '<bpsim:TruncatedNormalDistribution min="5" max="15" mean="10" standardDeviation="2"/>',
      minutes(5, 15),
      spread('normal', 10, 2),
    ],
    [
      '<bpsim:TruncatedNormalDistribution min="0" max="1000" mean="10" standardDeviation="2"/>',
      {},
      spread('normal', 10, 2),
    ],
    ['<bpsim:NormalDistribution mean="0.0" standardDeviation="0.0"/>', {}, undefined],
    ['<bpsim:GammaDistribution shape="4" scale="3"/>', {}, spread('gamma', 12, 6)],
    ['<bpsim:ErlangDistribution mean="12" k="4"/>', {}, spread('gamma', 12, 6)],
    ['<bpsim:WeibullDistribution shape="2" scale="3"/>', {}, undefined],
    ['<bpsim:ResultRequest>max</bpsim:ResultRequest>', {}, undefined],
  ])('%s', async (value, range, distribution) => {
    expect(timeOf((await simulated(scenario(time('A', value)))).elements.A)).toEqual([range, distribution]);
  });

  test('the parts of a time add up, and one without bounds leaves no range', async () => {
    const withWait = async (wait) =>
      (await simulated(scenario(time('A', uniform(5, 10)) + time('A', wait, 'WaitTime')))).elements.A;
    expect(timeOf(await withWait('<bpsim:FloatingParameter value="20"/>'))).toEqual([
      minutes(25, 30),
      { kind: 'uniform', ...minutes(25, 30) },
    ]);
    expect((await withWait('<bpsim:NegativeExponentialDistribution mean="20"/>')).range).toEqual({});
    expect((await withWait('<bpsim:ExpressionParameter value="x"/>')).range).toEqual({});
  });

  test('without a unit the numbers are minutes, and that is said', async () => {
    const { elements, diagnostics } = await simulated(scenario(time('A', uniform(1, 2)), 'id="S"', ''));
    expect([elements.A.range, diagnostics]).toMatchObject([
      minutes(1, 2),
      [{ message: expect.stringContaining('minutes') }],
    ]);
  });

  test('scenarios inherit, also in a circle, and a range covers them all', async () => {
    const base = scenario(time('A', uniform(1, 2)) + time('B', uniform(1, 2)), 'id="Base" inherits="Busy"', 'hour');
    const busy = scenario(time('A', uniform(1, 1), 'QueueTime'), 'id="Busy" inherits="Base"', '');
    const { A, B } = (await simulated(base + busy)).elements;
    expect([A.range.max, B.range]).toEqual([180 * MINUTE, minutes(60, 120)]);
  });

  test.each([
    [0.25, 0.75, 0.25],
    [25, 75, 0.25],
    [100, 100, 0.5],
  ])('the probabilities %d and %d give the first a share of %d', async (first, second, share) => {
    const { G_A, G_B } = (await simulated(scenario(probability('G_A', first) + probability('G_B', second)))).elements;
    expect([G_A.share, G_B.share]).toEqual([share, 1 - share]);
  });

  test('everything else in the file wins', async () => {
    const process = CHOICE.replace('id="A"', '$& ontime:max="PT3M"')
      .replace('id="B"', '$& ontime:typical="PT6M"')
      .replace('id="G_A"', '$& ontime:share="10%"');
    const data =
      time('A', uniform(5, 10)) + time('B', uniform(5, 10)) + probability('G_A', 0.5) + probability('G_B', 0.5);
    const { elements, diagnostics } = await simulated(scenario(data), process);
    expect(timeOf(elements.A)).toEqual([minutes(undefined, 3), undefined]);
    expect(timeOf(elements.B)).toEqual([minutes(5, 10), { kind: 'triangular', ...minutes(5, 10), peak: 6 * MINUTE }]);
    expect([elements.G_A.share, elements.G_B.share]).toEqual([0.1, undefined]);
    expect(diagnostics).toMatchObject([{ code: 'time-from-simulation', elements: ['B'] }]);
  });

  test('no range goes where it would be a limit, or would say when an event comes', async () => {
    const process = `<subProcess id="S"><task id="T"/></subProcess><callActivity id="C"/><boundaryEvent id="B" attachedToRef="C"/>
      <eventBasedGateway id="G"/><intermediateCatchEvent id="M"/>${chain('G M')}`;
    const ids = [...'SCBGM'];
    const { elements } = await simulated(scenario(ids.map((id) => time(id, uniform(5, 10))).join('')), process);
    expect(ids.map((id) => elements[id].range)).toEqual(ids.map(() => ({})));
  });

  test("the transfer time of a flow is the environment's", async () => {
    const { G_A } = (await simulated(scenario(time('G_A', uniform(1, 2), 'TransferTime')))).elements;
    expect(G_A).toMatchObject({ delay: minutes(1, 2), control: 'environment' });
  });
});
