import { annotateFile } from '../../../src/bpmn/annotate/annotate.js';
import { sameAnswerRequest } from '../../../src/bpmn/annotate/request.js';
import { pairBranches, whenAsText } from '../../../src/bpmn/same-answer.js';
import { flow, inProcess, read } from '../../support/bpmn-text.js';

const edited = (xml, text) => Buffer.from(annotateFile(Buffer.from(xml), [sameAnswerRequest(text)]).bytes).toString();
const file = (first, second, more = '') =>
  inProcess(`<exclusiveGateway id="G" name="Allergic?"/><exclusiveGateway id="H" name="Antidote?"/>
    <task id="A"/><task id="B"/><task id="C"/><task id="D1"/><parallelGateway id="Fork"/>
    ${flow('G', 'A', 'name="Yes"')}${flow('G', 'B', 'name="No"')}${flow('A', 'H')}${flow('B', 'H')}
    ${flow('H', 'C', first)}${flow('H', 'D1', second)}${more}`);

test.each([
  [
    ['no', 'YES '],
    ['yes', 'no'],
    ['f1', 'f0'],
  ],
  [
    ['yes', ''],
    ['yes', 'no'],
    ['f0', 'f1'],
  ],
  [
    ['low', 'other'],
    ['low', 'medium', 'high'],
    ['f0', '!f0'],
  ],
  [
    ['a', 'b'],
    ['yes', 'no'],
    [undefined, undefined],
  ],
  [
    ['', ''],
    ['', ''],
    [undefined, undefined],
  ],
  [
    ['yes', 'yes', 'no'],
    ['yes', 'no'],
    [undefined, undefined, 'f1'],
  ],
])('the branches %j follow %j as %j', (later, earlier, whens) => {
  const branches = (names) => names.map((name, index) => ({ id: `f${index}`, name }));
  expect(pairBranches(branches(later), branches(earlier)).map((when) => when && whenAsText(when))).toEqual(whens);
});

test('--same-answer writes the tie, changes nothing when run again, and removes it with "none"', () => {
  const plain = file('name="no"', 'name="yes"');
  const tied = edited(plain, 'Antidote?=Allergic?');
  expect(tied.match(/id="\w+"[^>]*ontime:when="\w+"/g).map((tag) => tag.replace(/ .* /, ' '))).toEqual([
    'id="H_C" ontime:when="G_B"',
    'id="H_D1" ontime:when="G_A"',
  ]);
  expect([edited(tied, 'H=G'), edited(tied, 'H=none')]).toEqual([tied, plain]);
});

test('--same-answer refuses branches that it cannot pair, and a gateway that would follow itself', () => {
  expect(() => edited(file('name="a"', 'name="b"'), 'H=G')).toThrow(
    /"a" of "Antidote\?" has no partner .* "Yes", "No"/,
  );
  expect(() => edited(file('', ''), 'H=H')).toThrow(/cannot follow itself/);
});

test.each([
  [file('ontime:when="G_AA"', ''), 'unknown-element', /Did you mean "G_A"\?/],
  [file('ontime:when="A"', ''), 'unknown-element', /no connected sequence flow/],
  [file('when="G_A"', ''), 'unknown-setting', /Write ontime:when/],
  [
    file('', '', flow('C', 'Fork', 'ontime:when="G_A"')),
    'misplaced-setting',
    /which is always taken after the first task after "Antidote\?"/,
  ],
  [file('', '', flow('Fork', 'C', 'ontime:when="G_A"')), 'misplaced-setting', /out of a choice/],
  [file('', '', '<task id="E" ontime:when="G_A"/>'), 'misplaced-setting', /out of a choice/],
])('faulty tie %# is an error with its cure', async (xml, code, message) => {
  expect((await read(xml)).diagnostics).toMatchObject([
    { code, severity: 'error', message: expect.stringMatching(message) },
  ]);
});

test('a tie may name a flow whose id bpmn-moddle would refuse', async () => {
  const { elements, codes } = await read(file('ontime:when="!G_A"', '').replaceAll('G_A', '1ä'));
  expect([codes, elements.H_C.when]).toEqual([[], [{ flow: '1ä', taken: false }]]);
});
