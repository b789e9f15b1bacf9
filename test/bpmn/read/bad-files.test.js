import { readFileSync } from 'node:fs';
import { xmlForModeler } from '../../../src/bpmn/read/preparse/xml-for-modeler.js';
import { MAX_FILE_BYTES } from '../../../src/bpmn/xml/file-size.js';
import { UnreadableError } from '../../../src/bpmn/xml/unreadable.js';
import { MAX_ELEMENTS, MAX_NESTING } from '../../../src/common/xml/scan.js';
import { inProcess, read } from '../../support/bpmn-text.js';
import { seeded } from '../../support/random.js';

const good = inProcess('<task id="A" name="&lt;&#x1F600;&nbsp; a > b"/>');
const nested = (depth) => inProcess('<subProcess>'.repeat(depth - 2) + '</subProcess>'.repeat(depth - 2));

test.each([
  ['an empty file', ' \n', 'empty-file', undefined, /empty/],
  ['plain text', 'hello', 'not-bpmn', 1, /not XML/],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1', 'not-bpmn', 1, /git lfs pull/],
  ['an archive', Buffer.from('PK\x03\x04'), 'not-bpmn', undefined, /archive/],
  ['other XML', '<?xml version="1.0"?>\n<project/>', 'not-bpmn', 2, /<project>/],
  ['DMN', '<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/"/>', 'not-bpmn', 1, /DMN/],
  ['a file cut in a tag', good.slice(0, good.indexOf('name')), 'bad-xml', 3, /cut short/],
  ['a file cut between tags', good.replace('</definitions>', ''), 'bad-xml', 4, /cut short.*<definitions>/],
  ['a tag left open', inProcess('<task id="A">'), 'bad-xml', 4, /<task> of line 3 is still open/],
  ['a missing quote', inProcess('<task id=A/>'), 'bad-xml', 3, /line 3, column 6/],
  ['a merge conflict', inProcess('<<<<<<< HEAD'), 'bad-xml', 3, /merge conflict/],
  ['two documents', good + good, 'bad-xml', 6, /after the end/],
  ['an entity', `<!DOCTYPE d [<!ENTITY a "b">]>${good}`, 'bad-xml', 1, /never expanded/],
  ['an external entity', `<!DOCTYPE d [<!ENTITY a SYSTEM "other.xml">]>${good}`, 'bad-xml', 1, /never expanded/],
  ['too deep a nesting', nested(MAX_NESTING + 1), 'file-too-large', 3, /256 elements deep/],
  ['too many elements', inProcess('<a/>'.repeat(MAX_ELEMENTS)), 'file-too-large', 3, /1000000 XML elements/],
  ['too many bytes', new Uint8Array(MAX_FILE_BYTES + 1), 'file-too-large', undefined, /64 MB/],
])('%s gets one clear line', async (_, file, code, line, message) => {
  const { diagnostics } = await read(file);
  expect(diagnostics).toEqual([
    { severity: 'error', code, line, elements: [], message: expect.stringMatching(message) },
  ]);
  expect(diagnostics[0].message).not.toContain('\n');
});

test('what is odd but harmless is read', async () => {
  const odd = `\n <?xml version='1.0'?><!DOCTYPE definitions><!-- <task/> -->${good}<!-- end -->\0\x1a`;
  expect(await read(odd)).toMatchObject({ codes: [], elements: { A: { name: '<😀&nbsp; a > b' } } });
  expect((await read(nested(MAX_NESTING))).codes).toEqual([]);
});

test('a damaged file never throws, and one that is cut short is never taken for whole', async () => {
  const text = readFileSync('fixtures/sepsis.bpmn', 'utf8').replace(/<bpmndi:BPMNShape.*<\/bpmndi:BPMNEdge>/s, '');
  const random = seeded(3);
  const pieces = ['<', '>', '"', '/', '&', ':', ' ', '', 'ontime:', ' id="Split"', '<![CDATA[', '<bpmn:task/>', 'ü'];
  const outcomes = new Set();
  for (let i = 0; i < 600; i++) {
    const at = random.int(0, text.length - 3);
    const damaged = text.slice(0, at) + random.pick(pieces) + text.slice(at + random.pick([0, 1, 2, 40]));
    for (const code of (await read(damaged)).codes) outcomes.add(code);
    expect(() => xmlForModeler(text.slice(0, at))).toThrow(UnreadableError);
  }
  expect(outcomes.size).toBeGreaterThan(5);
});
