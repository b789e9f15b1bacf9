import { MAX_EXPRESSION_LENGTH } from '../../../src/bpmn/expressions/expression.js';
import { parseFeel } from '../../../src/bpmn/expressions/feel.js';
import { parseJuel, parsePython } from '../../../src/bpmn/expressions/juel.js';
import { shown } from './expression-text.js';
import { seeded } from '../../support/random.js';
import { seedsUpTo } from '../../support/seeds.js';

const PARSERS = Object.entries({ parseFeel, parseJuel, parsePython });
const PIECES =
  `a b x.y 1 -2 .5 1e999 "s" 's' "\\u12" true null None ( ) ( ) [ ] { } , . .. : ? ! - + * ** / % = == != < <= >
  && || and or not in between if then else for return some satisfies function instance of empty eq duration( date @ " ' \` \\
  /* */ // constructor __proto__ \ud800 😀 \0`.split(/[ \n]+/);

test.each(PARSERS)('%s gives a whole tree or nothing for any text', (_, parse) => {
  const trees = seedsUpTo(10_000).map((seed) => {
    const random = seeded(seed);
    const pieces = Array.from({ length: random.int(1, 7) }, () => random.pick(PIECES) + random.pick(['', ' ']));
    return parse(pieces.join(''));
  });
  expect(trees.filter(Boolean).length).toBeGreaterThan(300);
  expect(trees.map(shown).filter((text) => /undefined|NaN/.test(text))).toEqual([]);
});

const NESTED = [
  '()',
  '[]',
  '-',
  '!',
  '1+',
  'a.',
  'a or ',
  'a ',
  'not ',
  'a?b:',
  'f()',
  'if a then b else ',
  '"',
  '{a:}',
];

test.each(PARSERS)('%s survives the deepest texts that it accepts, and refuses longer ones', (_, parse) => {
  for (const piece of NESTED) {
    const [, opening, closing] = /^(.*?)([)\]}]?)$/.exec(piece);
    const nested = (depth) => `${opening.repeat(depth)}a${closing.repeat(depth)}`;
    expect(shown(parse(nested(Math.floor((MAX_EXPRESSION_LENGTH - 1) / piece.length))))).not.toMatch(/undefined/);
    expect(parse(nested(100_000))).toBeUndefined();
  }
});

/** A random tree with its text in FEEL and in JUEL, with only the brackets that the ranks of the operators demand. */
function randomOperation(random, depth) {
  if (depth === 0 || random.chance(0.2)) {
    const text = random.pick(['a', 'b.c', '7', '"s"', 'true']);
    return { rank: 9, tree: text, feel: text, juel: text };
  }
  const [rank, operator, juel] = random.pick([
    [1, 'or', '||'],
    [2, 'and', '&&'],
    [3, '=', '=='],
    [3, '<=', 'le'],
    [4, '+', '+'],
    [4, '-', '-'],
    [5, '*', '*'],
  ]);
  const [left, right] = [randomOperation(random, depth - 1), randomOperation(random, depth - 1)];
  const operand = (side, language, least) => (side.rank < least ? `(${side[language]})` : side[language]);
  const written = (language, spelling) =>
    `${operand(left, language, rank === 3 ? 4 : rank)} ${spelling} ${operand(right, language, rank + 1)}`;
  const tree = `(${left.tree} ${operator} ${right.tree})`;
  return { rank, tree, feel: written('feel', operator), juel: written('juel', juel) };
}

test('both languages give back the tree that a text was written from', () => {
  for (const seed of seedsUpTo(500)) {
    const { tree, feel, juel } = randomOperation(seeded(seed), 4);
    expect([feel, shown(parseFeel(feel)), shown(parseJuel(juel))]).toEqual([feel, tree, tree]);
  }
});
