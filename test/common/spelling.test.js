import { didYouMean, likelySpelling } from '../../src/common/spelling.js';

test.each([
  ['a swap is one slip', 'mxa', ['min', 'max'], 'max'],
  ['case does not count', 'SCAN', ['scan'], 'scan'],
  ['the nearest wins over the first', 'Triag', ['Trial2', 'Triage'], 'Triage'],
  ['a longer text may have two slips', 'cntrl', ['control'], 'control'],
  ['a short text may not', 'mn', ['max'], undefined],
])('%s', (_, text, candidates, likely) => {
  expect(likelySpelling(text, candidates)).toBe(likely);
});

test('one very short name is proposed for another only if they differ in case or space', () => {
  expect(didYouMean('c', ['a', 'b'], 'Add it.')).toBe('Add it.');
  expect(didYouMean('B ', ['a', 'b'], 'Add it.')).toBe('Did you mean "b"?');
});
