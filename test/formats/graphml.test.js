import { readGraphml } from '../../src/formats/graphml/read.js';

const SAMPLE = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns/graphml">
<key id="Type" for="edge"><desc>Its kind</desc><default>normal</default></key>
<graph edgedefault="directed"><data key="Name">sample</data>
<node id="Z"/>
<node id="A?"><data key="Obs">a</data><data key="x">80.0</data></node>
<node id="B?"><data key="Obs">b</data><data key="Label">⊡</data></node>
<node id="Ω"><data key="Label">¬a</data></node>
<edge source="Z" target="A?"><data key="LabeledValues">{(5, a¬b) (7, ⊡) }</data></edge>
<edge source="Ω" target="B?"><data key="LabeledValues">{(b, -2) }</data></edge>
<edge source="B?" target="Z"><data key="Type">contingent</data><data key="Value">-1</data></edge>
<edge source="Z" target="B?"><data key="Type">contingent </data><data key="LabeledValues">{(4, ⊡) }</data></edge>
</graph>
</graphml>`;

test('reads both orders of a value, the labels of nodes, links and the rule of Z', () => {
  expect(readGraphml(SAMPLE)).toMatchObject({
    timePoints: [{ id: 'Z' }, { id: 'A?', observes: 'a' }, { id: 'B?', observes: 'b' }, { id: 'Ω' }],
    contingentLinks: [{ from: 'Z', to: 'B?', min: 1, max: 4 }],
    constraints: [
      { from: 'Z', to: 'A?', max: 5, label: 'a !b' },
      { from: 'Z', to: 'A?', max: 7 },
      { from: 'Ω', to: 'B?', max: -2, label: 'b !a' },
      ...['A?', 'B?', 'Ω'].map((to) => ({ from: 'Z', to, min: 0 })),
      { from: 'A?', to: 'Ω', min: 0, label: '!a', ordered: true },
    ],
  });
});

test.each([
  ['a byte-order mark', `\uFEFF${SAMPLE}`],
  [
    'the case values of an STNU',
    SAMPLE.replace('"Value">-1', '"LabeledValue">UC(B?):-4').replace(
      '"LabeledValues">{(4, ⊡) }',
      '"LabeledValue">LC(B?):1',
    ),
  ],
  ['an "&" in a comment', SAMPLE.replace('<node', '<!-- R&D --><node').replace('>sample', '><![CDATA[R&D]]>')],
  ['a DOCTYPE without declarations', SAMPLE.replace('<graphml', '<!DOCTYPE graphml><graphml')],
  ['a blank first line', `\r\n${SAMPLE}`],
  ['prefixes', SAMPLE.replace(/<(\/?)(?=\w)/g, '<$1g:').replace('xmlns', 'xmlns:g')],
  ['references and CDATA', SAMPLE.replace('a¬b', 'a&#172;b').replace('{(b, -2) }', '<![CDATA[{(b, -2) }]]>')],
  [
    'a default',
    SAMPLE.replace('<data key="Type">contingent</data>', '')
      .replace('normal', 'contingent')
      .replaceAll(/<data key="LabeledValues">\{\([5b]/g, '<data key="Type">normal</data>$&'),
  ],
])('%s changes nothing', (_, text) => {
  expect(readGraphml(text)).toEqual(readGraphml(SAMPLE));
});

test.each([
  ['target="A?"', 'target="Q"', 'Line 9: There is no time-point "Q".'],
  ['(5, a¬b)', '(5, a¬c)', 'Line 9: There is no letter "c".'],
  ['(5, a¬b)', '(5, a¿b)', 'Line 9: "a¿b" is no label.'],
  ['(5, a¬b)', '(5 a¬b)', 'Line 9: "{(5 a¬b) (7, ⊡) }" cannot be read.'],
  [
    '"LabeledValues">{(5',
    '"LabelledValues">{(5',
    'Line 9: The key "LabelledValues" is not known here. Did you mean "LabeledValues"?',
  ],
  [
    '<edge source="Z" target="A?">',
    '<egde source="Z" target="A?">',
    'Line 9: An element "egde" has no meaning in "graph". Did you mean "edge"?',
  ],
  [
    '"LabeledValues">{(b, -2) }',
    '"UpperCaseLabeledValues">{(B, -2, b) }',
    'Line 10: Upper-case and lower-case values are not read.',
  ],
  ['contingent<', 'contigent<', 'Line 11: There is no edge type "contigent". Did you mean "contingent"?'],
  ['contingent<', 'normal<', 'Line 12: The contingent edge from "Z" to "B?" has none back.'],
  ['(4, ⊡)', '(4, a)', 'Line 12: The link to "B?" has a label that other edges of that node lack.'],
  ['"Obs">a', '"Obs">ab', 'Line 6: The node observes "ab".'],
  ['"directed"', '"undirected"', 'Line 4: The edges of a network have a direction.'],
  ['</graph>', '</graph><graph/>', 'Line 13: The file holds a second graph.'],
  ['"Name">sample', '"NetworkType">CSTNPSU', 'A network of the type "CSTNPSU" is not read.'],
  ['</graphml>', '', 'cut short?'],
  ['</node>', '</edge>', 'Line 6: The XML is not well-formed: </edge> comes where <node> of line 6 is still open.'],
  ['id="Z"', 'id="Z" id="Y"', 'Line 5: The XML is not well-formed: an attribute is given twice.'],
  ['id="Z"', 'id="<Z"', 'Line 5: The XML is not well-formed: a value holds a "<".'],
  ['id="Z"', 'id="Z&nbsp;"', 'Line 5: The XML is not well-formed: an "&" starts no known reference.'],
  ['80.0', '80\0', 'Line 6: The XML is not well-formed: it holds a control character.'],
  ['<graphml', '<!DOCTYPE graphml [<!ATTLIST node id CDATA "Z">]><graphml', 'Line 2: The DOCTYPE declares'],
  ['<graphml', '<!DOCTYPE graphml [<!ENTITY x "y">]><graphml', 'Line 2: The DOCTYPE declares entities'],
])('reports %s written as %s', (right, wrong, message) => {
  expect(() => readGraphml(SAMPLE.replace(right, wrong))).toThrow(message);
});
