import { createNetwork } from '../../src/network/network.js';
import { validateNetwork } from '../../src/network/validate.js';

const POINTS = [{ id: 'Start', observes: 'late' }, { id: 'B', decides: 'd' }, { id: 'C' }];
const link = (from, to, min = 1, max = 2) => ({ from, to, min, max });
const validate = (parts) => validateNetwork(createNetwork({ timePoints: POINTS, ...parts }));
const withPoint = (point) => ({ timePoints: [...POINTS, point] });
const constraint = (fields) => ({ constraints: [{ from: 'B', to: 'C', ...fields }] });

test.each([
  [withPoint({ id: '' }), 'timePoints[3].id: The id is empty'],
  [withPoint({ id: 'B' }), 'timePoints[3].id: Two time-points are called "B"'],
  [withPoint({ id: 'X', observes: 'p', decides: 'q' }), 'timePoints[3]: "X" both observes and decides'],
  [withPoint({ id: 'X', marks: 'd' }), 'timePoints[3].marks: The letter "d" gets its value in two places'],
  [withPoint({ id: 'X', observes: 'a b' }), 'timePoints[3].observes: "a b" cannot be a letter'],
  [withPoint({ id: 'X', unless: ['d', 'q'] }), 'timePoints[3].unless[1]: There is no letter "q"'],
  [constraint({ from: 'Strat' }), 'constraints[0].from: There is no time-point "Strat". Did you mean "Start"?'],
  [constraint({ to: 'toString' }), 'constraints[0].to: There is no time-point "toString". Add it'],
  [constraint({ label: 'd !lat' }), 'There is no letter "lat". Did you mean "!late"?'],
  [constraint({ label: '¬d' }), 'and ! before one that is false'],
  [constraint({ max: Infinity }), 'constraints[0].max: Infinity is no time'],
  [constraint({ min: NaN }), 'constraints[0].min: NaN is no time'],
  [{ contingentLinks: [link('C', 'B')] }, '"B" ends a contingent link, so it cannot decide'],
  [{ contingentLinks: [link('B', 'C'), link('Start', 'C')] }, 'contingentLinks[1].to: Two contingent links end at "C"'],
  [{ contingentLinks: [link('B', 'C', -1)] }, 'contingentLinks[0].min: A contingent link cannot take -1'],
  [{ contingentLinks: [link('B', 'C', 3, 2)] }, 'cannot take from 3 to 2'],
  [{ contingentLinks: [link('C', 'C')] }, 'lead from "C" back to it'],
  [{ contingentLinks: [link('Start', 'C'), link('C', 'Start')] }, 'back to it'],
  [
    { contingentLinks: [link('B', 'C')], reaction: 'standard' },
    'reaction: Contingent links, races and calendars are defined for',
  ],
  [{ reaction: -1 }, 'reaction: -1 is no reaction time'],
  [{ hyperConstraints: [{ tail: 'B', heads: {} }] }, 'hyperConstraints[0].heads: There is no head'],
  [{ hyperConstraints: [{ tail: 'B', heads: { 'x y': 1 } }] }, 'heads["x y"]: There is no time-point'],
  [{ hyperConstraints: [{ tail: 'B', heads: { C: 1 }, label: 'd late' }] }, '"late" is no decision'],
  [
    {
      ...withPoint({ id: 'X', unless: ['d'] }),
      contingentLinks: [link('X', 'C')],
      hyperConstraints: [{ tail: 'B', heads: { C: 1 } }],
    },
    '"C" can be called off',
  ],
  [{ conditions: [{ letter: 'c', anyOf: ['!c'] }] }, 'conditions[0].anyOf[0]: There is no letter "c"'],
])('refuses %j', (parts, message) => {
  expect(() => validate(parts)).toThrow(message);
});

test('takes a range that no time fits and a label that never holds, which are for the solver to judge', () => {
  expect(() => validate(constraint({ min: 5, max: 1, label: 'd !d' }))).not.toThrow();
});

test('takes a chain of 50,000 links', () => {
  const timePoints = Array.from({ length: 50_001 }, (_, index) => ({ id: `X${index}` }));
  const contingentLinks = timePoints.slice(1).map(({ id }, index) => link(`X${index}`, id));
  expect(() => validate({ timePoints, contingentLinks: contingentLinks.reverse() })).not.toThrow();
});
