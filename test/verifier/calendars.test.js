/** The verifier on networks with calendars: it accepts the solver's strategies, and finds the fault in wrong ones. */
import { checkNetwork, verifyStrategy } from '../../src/index.js';
import { createNetwork } from '../../src/network/network.js';
import { verify } from '../../src/verifier/verify.js';

const HOUR = 3_600_000;
const onLab = { minCalendar: 'Lab', maxCalendar: 'Lab' };

/** Up to two hours of work in a laboratory, which `Begin` sets off. */
const assay = (max, { closed, constraints = [], start } = {}) =>
  createNetwork({
    format: 'ontime-network/2',
    calendars: [{ id: 'Lab', open: 'Mon-Fri 08:00-16:00', ...(closed && { closed }) }],
    ...(start && { start }),
    timePoints: [{ id: 'Case' }, { id: 'Begin' }, { id: 'Done' }],
    constraints: [
      { from: 'Case', to: 'Begin', min: 0, ordered: true },
      { from: 'Case', to: 'Done', max },
      ...constraints,
    ],
    contingentLinks: [{ from: 'Begin', to: 'Done', min: HOUR, max: 2 * HOUR, ...onLab }],
  });

/** A strategy that begins the work this long after the case. */
const beginningAfter = (delay) => () => {
  const steps = [
    { point: 'Case', at: 0, latest: 0 },
    { point: 'Begin', at: delay, latest: delay },
  ];
  return { scale: 1, next: () => steps[0], record: () => steps.shift() };
};

test('the strategy of the solver holds from every start that is tried', async () => {
  const network = assay(114 * HOUR, { closed: ['2027-03-26', '2027-03-29'] });
  const { strategy } = await checkNetwork(network);
  expect(verifyStrategy(network, strategy, { runs: 1500 })).toEqual({ runs: 1500, exhaustive: false });
});

test('a miss of one millisecond is found, in the ordinary week and before a holiday', () => {
  expect(verify(assay(66 * HOUR), beginningAfter(0)).failure).toBeUndefined();
  expect(verify(assay(66 * HOUR - 1), beginningAfter(0)).failure).toMatchObject({
    kind: 'requirement',
    start: expect.stringMatching(/^Fri 1[456]:/),
  });
  expect(verify(assay(66 * HOUR, { closed: ['2027-03-26'] }), beginningAfter(0)).failure.start).toMatch(
    /^2027-03-2[56]T/,
  );
});

test('only starts at which a case can come count', () => {
  const whileOpen = assay(66 * HOUR, {
    start: { whileOpen: [{ calendar: 'Lab' }] },
    constraints: [{ from: 'Case', to: 'Begin', max: 0 }],
  });
  whileOpen.contingentLinks[0] = { from: 'Begin', to: 'Done', min: 0, max: 0, ...onLab };
  whileOpen.constraints[1].max = 0;
  expect(verify(whileOpen, beginningAfter(0)).failure).toBeUndefined();
  expect(verify({ ...whileOpen, start: undefined }, beginningAfter(0)).failure).toBeDefined();
  expect(verify(assay(2 * HOUR, { start: { at: 'Fri 14:00' } }), beginningAfter(0))).toMatchObject({
    exhaustive: true,
  });
  expect(verify(assay(2 * HOUR, { start: { at: 'Fri 14:01' } }), beginningAfter(0)).failure.start).toBe('Fri 14:01');
});

test('a limit with a calendar counts only open time', () => {
  const limited = (max) => assay(99 * HOUR, { constraints: [{ from: 'Case', to: 'Done', max, maxCalendar: 'Lab' }] });
  expect(verify(limited(2 * HOUR), beginningAfter(0)).failure).toBeUndefined();
  expect(verify(limited(2 * HOUR), beginningAfter(1)).failure.message).toMatch(/in open time/);
});

test('a prompt point may not be put off', () => {
  const network = assay(99 * HOUR, { constraints: [{ from: 'Begin', to: 'Begin', prompt: true }] });
  expect(verify(network, beginningAfter(0)).failure).toBeUndefined();
  expect(verify(network, beginningAfter(1)).failure).toMatchObject({ requirement: { list: 'constraints', index: 2 } });
});
