import { expanderFor } from '../../../src/formats/portable/conditions.js';
import { seeded } from '../../support/random.js';

test('the expansion of a label holds in just the scenarios in which the label does', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seeded(seed);
    const letters = ['a', 'b', 'c', 'd'];
    const label = () =>
      Array.from({ length: random.int(0, 3) }, () => random.pick(['', '!']) + random.pick(letters)).join(' ');
    const conditions = ['x', 'y', 'z'].map((letter) => {
      const anyOf = Array.from({ length: random.int(0, 3) }, label);
      letters.push(letter);
      return { letter, anyOf };
    });
    const given = `${random.pick(['z', '!z'])} ${label()}`;
    const expansion = expanderFor(conditions)(given);
    expect(expansion.join()).not.toMatch(/[xyz]/);

    for (let bits = 0; bits < 16; bits++) {
      const values = Object.fromEntries([...'abcd'].map((letter, bit) => [letter, ((bits >> bit) & 1) === 1]));
      const holds = (text) => (text.match(/\S+/g) ?? []).every((word) => values[word.at(-1)] === (word.length === 1));
      for (const { letter, anyOf } of conditions) values[letter] = anyOf.some(holds);
      expect([seed, expansion.some(holds)]).toEqual([seed, holds(given)]);
    }
  }
});
