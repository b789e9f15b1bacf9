import { ElementNames } from '../../src/bpmn/naming/element-names.js';
import { plainText } from '../../src/bpmn/naming/phrase.js';
import { translate } from '../../src/bpmn/translate/translate.js';
import { constraint, flow, inProcess, note, read } from '../support/bpmn-text.js';
import { event, limit, model, on, pool, scope, sub, task, timer } from '../support/models.js';
import { seeded } from '../support/random.js';

const named = (name, more) => task(1, 2, { name, ...more });
const wordsIn = (described) => {
  const names = new ElementNames(described);
  return (id, flowAs) => plainText(names.mention(id, flowAs));
};

describe('an element without a name', () => {
  const orders = model(
    scope(
      'Start > Take > And1 > Pack > And2 > Xor1 > End1; And1 > Bill > And2; Xor1 > T > End2; Late1 > Call; Late2 > End3',
      {
        Take: named('Take order'),
        Pack: named('Pack goods'),
        Bill: named('Bill'),
        Call: named('Call'),
        Late1: on('Pack', timer(1)),
        Late2: on('Bill', event('catch', 'error')),
      },
    ),
    { limits: [limit('Take', 'Bill', { max: 5 }, { id: 'L1' }), limit('Take', 'Bill', { max: 9 }, { id: 'L2' })] },
  );

  test.each([
    ['Start', 'the start'],
    ['And1', 'the parallel split after "Take order"'],
    ['And2', 'the parallel join after "Pack goods"'],
    ['Xor1', 'the gateway after "Pack goods"'],
    ['T', 'the task after "Pack goods"'],
    ['End1', 'the end event after "Pack goods"'],
    ['End2', 'the second end event after "Pack goods"'],
    ['End3', 'the end event after "Bill"'],
    ['Late1', 'the timer on "Pack goods"'],
    ['Late2', 'the error event on "Bill"'],
    ['Pack_And2', 'the wait from "Pack goods" to the parallel join after "Pack goods"'],
    ['L1', 'the first limit from the end of "Take order" to the start of "Bill"'],
    ['L2', 'the second limit from the end of "Take order" to the start of "Bill"'],
    ['Process', 'the process'],
  ])('%s is %s', (id, words) => expect(wordsIn(orders)(id)).toBe(words));

  test('is told from its sibling by the name of its branch, or by what follows', () => {
    const nodes = { Xor: { ...task(), kind: 'exclusive', name: 'Ok?' }, Z: named('Z') };
    const flows = { Xor_End1: { name: 'yes' }, Xor_End2: { name: 'no' } };
    const words = wordsIn(model(scope('Xor > End1; Xor > End2; Xor > A > Z; Xor > B', nodes, flows)));
    expect(['End1', 'End2', 'A', 'B'].map((id) => words(id))).toEqual([
      'the end event on the branch "yes" of "Ok?"',
      'the end event on the branch "no" of "Ok?"',
      'the task before "Z"',
      'the second task after "Ok?"',
    ]);
  });

  test('that holds others goes by one of them', () => {
    const other = { ...pool('P2', scope('B', { B: named('Test') })), pool: { id: 'Pool2' } };
    const own = scope('S', { S: sub(scope('A', { A: named('Scan') })) });
    const words = wordsIn(model(own, { others: [other] }));
    expect([words('S'), words('P2'), words('Pool2')]).toEqual([
      'the sub-process with "Scan"',
      'the pool with "Test"',
      'the pool with "Test"',
    ]);
  });

  test('keeps its id only if nothing near has a name, and no tool made the id up', () => {
    const words = wordsIn(model(scope('Review > Activity_0x7k2ab > Activity_1y8l3bc')));
    expect(['Review', 'Activity_0x7k2ab', 'Activity_1y8l3bc'].map((id) => words(id))).toEqual([
      '"Review"',
      'the first unnamed task',
      'the second unnamed task',
    ]);
  });

  test('never shares its description with another, in random graphs', () => {
    for (let seed = 1; seed <= 200; seed++) {
      const { pick, chance } = seeded(seed);
      const ids = Array.from({ length: 14 }, (_, n) => `${pick(['Start', 'End', 'Xor', 'And', 'Task'])}_0x7k2ab${n}`);
      const paths = [...new Set(ids.flatMap((id) => [`${id} > ${pick(ids)}`, `${pick(ids)} > ${id}`]))];
      const contents = scope(paths.join(';'));
      for (const node of contents.nodes) if (chance(seed / 400)) node.name = pick(['A', 'B', 'C']);
      const words = wordsIn(model(contents));
      const all = [...contents.nodes.filter(({ name }) => !name), ...contents.flows].map(({ id }) => words(id));
      expect(new Set(all).size).toBe(all.length);
      expect(all.join()).not.toMatch(/0x7k/);
    }
  });
});

describe('a diagnostic', () => {
  test('of the translator describes what has no name', () => {
    const nodes = { A: named('Pack goods'), B: named('Bill'), W: timer(undefined) };
    const messages = (paths) => translate(model(scope(paths, nodes))).diagnostics.map(({ message }) => message);
    expect(messages('Start > Xor > A > And > W; Xor > B > And')[0]).toMatch(
      /^When the gateway before "Pack goods" leads to "(Pack goods|Bill)", a token waits for ever at the parallel join after "Pack goods",/,
    );
    expect(messages('Start > A > B > W')).toEqual([
      'The timer after "Bill" has no fixed wait, and is taken to fit. Give it a range.',
    ]);
  });

  test('of the reader describes it too, or gives its kind if the model leaves it out', async () => {
    const { diagnostics, model } = await read(
      inProcess(`${constraint('id="Limit_0x7k2ab" from="A" to="Activity_0x7k2ab" max="soon"')}
        <task id="A" name="Triage"/><task id="Activity_0x7k2ab"/>${flow('A', 'Activity_0x7k2ab')}
        <sequenceFlow id="Flow_0x7k2ab"/>${note('Activity_0x7k2ab', 'within 2 h')}`),
    );
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^An unnamed sequence flow has no ends/),
      expect.stringContaining('the limit from the end of "Triage" to the start of the task after "Triage"'),
    ]);
    expect(wordsIn(model)('Note')).toBe('the deadline of the task after "Triage"');
  });
});
