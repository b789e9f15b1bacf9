import { readNetwork } from '../../src/formats/read.js';
import { UnwritableError } from '../../src/formats/unwritable.js';
import { writeNetwork, writeWithNotes } from '../../src/formats/write.js';
import { createNetwork } from '../../src/network/network.js';
import { winsOnGrid } from '../support/oracles/grid-game.js';
import { randomNetwork } from '../support/generators/random-networks.js';
import { seeded } from '../support/random.js';

const points = (...ids) => ids.map((id) => ({ id }));
const observers = (count) => Array.from({ length: count }, (_, index) => ({ id: `P${index}`, observes: `p${index}` }));
const write = (parts, format) => writeNetwork(createNetwork({ timePoints: points('A', 'B', 'C'), ...parts }), format);

describe.each(['cstnud', 'graphml'])('%s', (format) => {
  test('a network that is written has the same verdict when it is read back', async () => {
    const verdicts = [];
    for (let seed = 0; seed < 600; seed++) {
      const random = seeded(seed);
      const network = {
        ...randomNetwork(random, random.pick(['cstn', 'cstnu', 'mixed']), { size: 4 }),
        hyperConstraints: [],
      };
      network.reaction ??= random.pick(['instantaneous', 1]);
      let text;
      try {
        text = writeNetwork(network, format);
      } catch (error) {
        if (error instanceof UnwritableError) continue;
        throw error;
      }
      verdicts.push(winsOnGrid(network));
      expect([seed, winsOnGrid(await readNetwork(text))]).toEqual([seed, verdicts.at(-1)]);
    }
    for (const verdict of [true, false]) expect(verdicts.filter((its) => its === verdict).length).toBeGreaterThan(50);
  });

  test.each([
    [
      { timePoints: [{ id: 'A', marks: 'a', element: 'Timer' }] },
      'races, in which one event calls another off ("Timer")',
    ],
    [{ contingentLinks: [{ from: 'A', to: 'B', min: 1 }] }, 'uncertain durations without an upper bound ("B")'],
    [{ hyperConstraints: [{ tail: 'A', heads: { B: 1, C: 1 } }] }, 'hyper-constraints ("A")'],
    [{ constraints: [{ from: 'A', to: 'B', min: 1, max: 2 ** 31 }] }, 'fit 32-bit whole numbers in no unit'],
    [
      { timePoints: observers(2), reaction: 'instantaneous', constraints: [{ from: 'P0', to: 'P1', ordered: true }] },
      'the order of events within one instant (before "P1")',
    ],
    [
      {
        timePoints: observers(24),
        conditions: [{ letter: 'c', anyOf: Array.from({ length: 12 }, (_, at) => `p${at} p${at + 12}`) }],
        constraints: [{ from: 'P0', to: 'P1', max: 1, label: '!c' }],
      },
      'the label "!c", whose conditions stand for too many plain labels',
    ],
  ])('refuses %#', (parts, message) => {
    expect(() => write(parts, format)).toThrow(message);
  });

  test.each([
    [0.07, 1.1, 0.5, [110, -7], 50, 'multiplied by 100'],
    [86_400_000, 30 * 86_400_000, 'standard', [30, -1], undefined, 'divided by 86400000'],
  ])('changes the unit of %d to %d', async (min, max, reaction, bounds, scaled, note) => {
    const text = write({ reaction, constraints: [{ from: 'A', to: 'B', min, max }] }, format);
    const back = await readNetwork(text);
    expect([back.constraints.map(({ max }) => max), back.reaction]).toEqual([bounds, scaled]);
    expect(text).toContain(note);
  });

  test('replaces names that would break the file, and keeps them apart', async () => {
    const ids = ['a b', 'a_b', 'a-b', '1', 'Größe', '--> <x/>', '\u2028}\n#', '__proto__', 'Constraints'];
    const timePoints = ids.map((id, index) => ({ id, observes: `(${index})` }));
    const back = await readNetwork(write({ timePoints }, format));
    expect(back.timePoints).toHaveLength(ids.length);
    expect(back.timePoints[1].id).toBe('a_b');
    for (const { id } of back.timePoints) expect(id).toMatch(/^[A-Za-z]\w*$/);
  });

  test('states the order after an observation as the label of the point', async () => {
    const order = { from: 'P0', to: 'P1', min: 0, label: '!p0', ordered: true };
    const back = await readNetwork(
      write({ timePoints: observers(2), reaction: 'instantaneous', constraints: [order] }, format),
    );
    expect(back.constraints).toEqual([{ ...order, label: `!${back.timePoints[0].observes}` }]);
    expect(back.reaction).toBe('instantaneous');
  });
});

describe('GraphML for CSTNU Tool', () => {
  test('has one edge for each pair and no self-loop, in the spacing that the tool needs', () => {
    const text = write(
      {
        timePoints: [{ id: 'Z', observes: 'urgent' }, { id: 'A', observes: 'a' }, { id: 'C' }],
        contingentLinks: [{ from: 'A', to: 'C', min: 1, max: 3 }],
        constraints: [
          { from: 'Z', to: 'A', max: 5, label: 'a !urgent' },
          { from: 'A', to: 'Z', min: -9 },
          { from: 'Z', to: 'A', max: 7 },
          { from: 'A', to: 'C', min: 2, max: 2, label: 'a' },
          { from: 'C', to: 'C', min: 1, max: 1, label: 'urgent' },
        ],
      },
      'graphml',
    );
    const pairs = [...text.matchAll(/source="(\w+)" target="(\w+)"/g)].map((found) => found.slice(1));
    expect(new Set(pairs.map(String)).size).toBe(pairs.length);
    expect(pairs.filter(([from, to]) => from === to)).toEqual([]);
    expect(text).toContain('{(5, a¬b) (7, ⊡) }');
    expect(text).toContain('<!-- Letter b is "urgent" -->');
    expect(text).toContain('<!-- Time-point Z_2 is "Z" -->');
  });

  test('refuses decisions and a 32nd letter, naming both', () => {
    expect(() => write({ timePoints: observers(31) }, 'graphml')).not.toThrow();
    expect(() => write({ timePoints: [...observers(32), { id: 'D', decides: 'd' }] }, 'graphml')).toThrow(
      'cannot hold decisions ("D"), or more than 31 observations ("P31")',
    );
  });
});

test('an order is dropped only on request, and then named', () => {
  const constraints = [{ from: 'P0', to: 'P1', ordered: true }];
  const network = createNetwork({ timePoints: observers(2), reaction: 'instantaneous', constraints });
  const { text, notes } = writeWithNotes(network, 'cstnud', { dropOrder: true });
  expect(text).toContain('(P0 - P1 <= 0 : )');
  expect(notes[0]).toContain('(before "P1")');
});

test('DOT draws every part, and keeps names as text', () => {
  const text = write(
    {
      timePoints: [{ id: 'a"];\\N&lt;', decides: 'd' }, { id: 'B', marks: 'm', unless: ['!d'] }, ...points('C', 'E')],
      conditions: [{ letter: 'c', anyOf: ['d', '!m'] }],
      constraints: [{ from: 'B', to: 'C', max: 2, label: 'c !d', ordered: true }],
      contingentLinks: [{ from: 'C', to: 'B', min: 1 }],
      hyperConstraints: [{ tail: 'C', heads: { E: -1 } }],
    },
    'dot',
  );
  expect(text).toContain(String.raw`t0 [label="a\"];\\N&amp;lt;\nd!", shape=box];`);
  expect(text).toContain(String.raw`t1 [label="B\nmarks m\nunless ¬d"];`);
  expect(text).toContain(String.raw`t1 -> t2 [label="[0, 2]\nc ¬d"];`);
  expect(text).toContain('t2 -> t1 [label="≥ 1", color=');
  expect(text).toContain('h0 -> t3 [label="≤ -1"');
  expect(text).toContain('label="c = d ∨ ¬m";');
});
