import { readCstnud } from '../../src/formats/cstnud/read.js';

const SAMPLE = `# Written for this test (with brackets in a comment).
Propositions { p d }
TimePoints {
  (P? : p : )
  (D! : d : !p)   # a labelled decision
  (A : )
  (C : )
}
ContingentLinks {
  (A, 1, 3.5, C)
}
Constraints {
  (C - P <= 5 : d  ! p)
  (A-D<=-2:)
}`;

test('reads each kind of entry, and puts a labelled point after the points that disclose its label', () => {
  expect(readCstnud(SAMPLE)).toMatchObject({
    timePoints: [{ id: 'P', observes: 'p' }, { id: 'D', decides: 'd' }, { id: 'A' }, { id: 'C' }],
    contingentLinks: [{ from: 'A', to: 'C', min: 1, max: 3.5 }],
    constraints: [
      { from: 'P', to: 'C', max: 5, label: 'd !p' },
      { from: 'D', to: 'A', max: -2 },
      { from: 'P', to: 'D', min: 0, label: '!p', ordered: true },
    ],
  });
});

test.each(['\r\n', '\r'])('line ends %j and a byte-order mark change nothing, not even the line of a fault', (end) => {
  const saved = `\uFEFF${SAMPLE.replaceAll('\n', end)}`;
  expect(readCstnud(saved)).toEqual(readCstnud(SAMPLE));
  expect(() => readCstnud(saved.replace('A-D', 'A-X'))).toThrow('Line 14:');
});

test.each([
  ['(C - P', '(C - Q', 'Line 13: There is no time-point "Q".'],
  ['d : !p', 'd : !q', 'Line 5: There is no letter "q".'],
  ['(C : )', '(A : )', 'Line 7: Two time-points are called "A".'],
  ['<= 5', '< 5', 'Line 13: Expected } or an entry such as (Y - X <= 5 : a !b), but found "(C - P < 5'],
  ['<= 5', '<= five', 'Line 13: "five" is no number.'],
  ['<= 5', '<= 5.00000000000000000001', 'Line 13: The number "5.00000000000000000001" cannot be held exactly.'],
  ['1, 3.5', '4, 3.5', 'Line 10: A contingent link cannot take from 4 to 3.5.'],
  [
    'ContingentLinks',
    'ContingentLink',
    'Line 9: There is no section "ContingentLink". Did you mean "ContingentLinks"?',
  ],
  ['# Written', '# ontime reaction: soon\n#', 'Line 1: The reaction is not known.'],
])('reports %s written as %s', (right, wrong, message) => {
  expect(() => readCstnud(SAMPLE.replace(right, wrong))).toThrow(message);
});

test('a file that is cut short anywhere is refused', () => {
  for (let length = 0; length < SAMPLE.length; length++)
    expect(() => readCstnud(SAMPLE.slice(0, length))).toThrow(/^Line \d+: /);
});
