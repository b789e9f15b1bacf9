import { call, limit, model, pool, scope, sub, task } from '../../support/models.js';
import { notesOf, shortestDeadline, translated, verdictOf } from '../../support/verdicts.js';

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const WITHIN = { within: { max: 1e9 } };

describe('labels grow in step with the process', () => {
  const chained = (stage) => (count) => {
    const paths = upTo(count).map((n) => stage.replaceAll('#', n).replaceAll('+', n + 1));
    const tasks = upTo(count).flatMap((n) => [
      [`A${n}`, task(1, 2)],
      [`B${n}`, task(1, 3)],
    ]);
    return model(scope(`Start > Xor0; ${paths.join(';')}`, Object.fromEntries(tasks)));
  };
  const literalsOf = (drawn) => {
    const [{ network }] = translated(drawn).units;
    const labels = [
      ...network.constraints.map(({ label = '' }) => label),
      ...network.conditions.flatMap((c) => c.anyOf),
    ];
    return labels.join(' ').split(' ').length;
  };

  test.each([
    ['choices in a row', 3, 'Xor# > A# > Xor+; Xor# > B# > Xor+'],
    ['inclusive blocks in a row', 3, 'Xor# > Or# > A# > OrJoin# > Xor+; Or# > B# > OrJoin#'],
    ['loops in a row', 7, 'Xor# > A# > XorBack# > Xor+; XorBack# > B# > A#'],
    ['early exits', 2, 'Xor# > A# > Xor+; Xor# > End#'],
    ['jumps across', 5, 'Xor# > A# > XorOver# > Xor+; Xor# > B# > Xor+; XorOver# > B#'],
    ['two lanes that keep crossing', 3, 'Xor# > A# > Xor+; Xor# > B#; B# > XorLow+; XorLow+ > A+; XorLow+ > B+'],
  ])('%s', (_, perStage, stage) => {
    const drawn = chained(stage);
    expect(literalsOf(drawn(180))).toBeLessThan(3 * literalsOf(drawn(90)));
    expect(shortestDeadline(drawn(6))).toBe(6 * perStage);
  });
});

describe('the largest sizes that are checked', () => {
  const repeated = (count, node = task(1, 2)) => ({ ...node, repetition: { kind: 'sequential', count } });
  const nested = (depth, wrap) =>
    upTo(depth).reduce((Inner, n) => wrap(scope(`N${n}`, { [`N${n}`]: Inner })), task(1, 2));
  const only = (A) => scope('Start > A > End', { A });
  const loops = (depth) => {
    const [heads, tails] = [upTo(depth).map((n) => `A${n}`), upTo(depth).map((n) => `Xor${n}`)];
    return scope(
      `Start > ${heads.join('>')} > ${tails.toReversed().join('>')} > End; ${upTo(depth)
        .map((n) => `Xor${n} > A${n}`)
        .join(';')}`,
    );
  };
  const doubling = upTo(40).map((n) =>
    pool(`P${n}`, scope(`A${n} > B${n}`, { [`A${n}`]: call(`P${n + 1}`), [`B${n}`]: call(`P${n + 1}`) })),
  );

  test.each([
    ['a billion instances', model(only(repeated(1e9)), WITHIN), '100,000 time-points'],
    [
      'a billion repeats',
      model(scope('Start > A > Xor > End; Xor > A', {}, { Xor_A: { maxRepeats: 1e9 } }), WITHIN),
      '100,000 time-points',
    ],
    ['calls that double', { ...model(only(call('P0')), WITHIN), elsewhere: doubling }, '100,000 time-points'],
    ['101 sub-processes inside each other', model(only(nested(101, sub)), WITHIN), 'more than 100 sub-processes'],
    ['101 loops inside each other', model(loops(101), WITHIN), 'more than 100 sub-processes, calls or loops'],
  ])('%s are refused, with the limit', (_, drawn, words) => {
    const { units, diagnostics } = translated(drawn);
    expect(units).toEqual([]);
    expect(diagnostics).toMatchObject([{ code: 'too-large', blocking: true, message: expect.stringContaining(words) }]);
  });

  test('100 sub-processes inside each other, and 1,000 instances, are checked', () => {
    expect(shortestDeadline(model(only(nested(100, sub))), { most: 3 })).toBe(2);
    const many = (max) => verdictOf(model(only(repeated(1000)), { within: { max } }));
    expect([2000, 1999].map(many)).toEqual(['consistent', 'inconsistent']);
  });

  test('what no limit depends on does not block', () => {
    const drawn = (max) =>
      model(scope('Start > A > B > C', { A: task(5, 10), C: repeated(1e9) }), {
        limits: [limit('Start', 'B', { max })],
      });
    expect([10, 9].map((max) => verdictOf(drawn(max)))).toEqual(['consistent', 'inconsistent']);
    expect(notesOf(drawn(10))).toContain('too-large Process');
  });
});
