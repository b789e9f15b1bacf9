import { decodeXml, encodeXml } from '../../../src/bpmn/xml/encoding.js';

const declared = (label, body = 'Prüfung') => `<?xml version="1.0" encoding='${label}'?><a>${body}</a>`;
const latin = (text) => Buffer.from(text, 'latin1');
const wide = (text) => Buffer.from(text, 'utf16le');

test.each(
  [
    ['UTF-8', Buffer.from('<a>Prüfung</a>'), 'Prüfung'],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${declared('ISO-8859-1')}`), 'Prüfung'],
    ['UTF-16LE', wide(`\ufeff${declared('UTF-16', '😀')}`), '😀'],
    ['UTF-16BE', wide(`\ufeff${declared('UTF-8')}`).swap16(), 'Prüfung'],
    ['UTF-16LE without a mark', wide(declared('UTF-16')), 'Prüfung'],
    ['UTF-16BE without a mark', wide(declared('UTF-16')).swap16(), 'Prüfung'],
    ['UTF-8 that calls itself UTF-16', Buffer.from(declared('utf-16')), 'Prüfung'],
    ['Latin-1', latin(declared('ISO-8859-1')), 'Prüfung'],
    ['Windows-1252', latin(declared('Cp1252', '20\x9660 \x80')), '20–60 €'],
    ['Windows-1251', latin(declared('windows-1251', '\xc4\xe0')), 'Да'],
    ['Shift JIS', latin(declared('Shift_JIS', '\x8c\x9f\x8d\xb8')), '検査'],
    ['ASCII under an unknown name', latin(declared('cp850', 'Test')), 'Test'],
    ['Windows-1252 that calls itself UTF-8', latin(declared('UTF-8')), 'Prüfung', 'guessed-encoding'],
    ['UTF-8 that calls itself Latin-1', Buffer.from(declared('ISO-8859-1')), 'Prüfung', 'guessed-encoding'],
  ].map(([name, bytes, body, code]) => ({ name, bytes, body, code })),
)('$name is read, and written back the same', ({ bytes, body, code }) => {
  const { text, encoding, diagnostics } = decodeXml(bytes);
  expect(text).toMatch(new RegExp(`^(<.*>)?<a>${body}</a>$`));
  expect(diagnostics[0]?.code).toBe(code);
  expect(Buffer.from(encodeXml(text, encoding))).toEqual(bytes);
});

test('a character that a code page lacks becomes a reference', () => {
  const bytes = encodeXml('ü≤😀', { name: 'windows-1252', byteOrderMark: false });
  expect(Buffer.from(bytes).toString('latin1')).toBe('ü&#8804;&#128512;');
});

test.each([
  [latin(declared('cp850')), /"cp850"/],
  [wide('\ufeff<a/>').subarray(0, -1), /cut short/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0]), /UTF-32/],
])('bytes that cannot be read are refused with the cause', (bytes, message) => {
  expect(() => decodeXml(bytes)).toThrow(message);
});

test('a stray byte does not spoil the rest of a file in UTF-8', () => {
  const { text, diagnostics } = decodeXml(Buffer.concat([latin('<a>ü '), Buffer.from('20–60 min</a>')]));
  expect([text, diagnostics[0].code]).toEqual(['<a>ü 20–60 min</a>', 'guessed-encoding']);
});
