import { quoted, quotedExactly } from '../../src/common/quoted.js';

test('a long text is not cut within a character', () => {
  expect(quoted('💉'.repeat(50))).toBe(`"${'💉'.repeat(39)}…"`);
  expect(quotedExactly(`a${'💉'.repeat(50)}`)).toBe(`"a${'💉'.repeat(29)}…"`);
});
