import { readFileSync } from 'node:fs';
import { BpmnModdle } from 'bpmn-moddle';
import { mergeEdits } from '../../../plugin/page/merge/merge.js';
import { ontimeModdle } from '../../../src/bpmn/ontime-moddle.js';
import { xmlForModeler } from '../../../src/bpmn/read/preparse/xml-for-modeler.js';
import { safeId } from '../../../src/bpmn/read/preparse/safe-ids.js';
import { drawnProcess } from '../../support/drawn.js';
import { seeded } from '../../support/random.js';

const moddle = new BpmnModdle({ ontime: ontimeModdle });
const write = async (definitions) => (await moddle.toXML(definitions, { format: true })).xml;

/** `edit` changes the moddle objects, which it gets by id, as a modeler would. */
async function save(file, edit, onImport = () => {}) {
  const { xml } = xmlForModeler(file);
  const { rootElement, elementsById } = await moddle.fromXML(xml);
  onImport(rootElement);
  const opened = await write(rootElement);
  edit(elementsById);
  const edited = await write(rootElement);
  const renamed = Object.entries(elementsById).filter(([id, element]) => element.id !== id);
  const formerIds = new Map(renamed.map(([id, element]) => [element.id, id]));
  return { edited, merged: mergeEdits({ file, importable: xml, opened, edited, formerIds }) };
}

const FILE = `<?xml version='1.0' encoding='ISO-8859-1'?>
<!-- Reviewed -->
<m:definitions xmlns:m="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:cp="urn:cp" id='D'>
\t<m:process id="P" xmlns:here="urn:here">
\t\t<cp:indicator id="Q" about="A"><m:extensionElements/></cp:indicator>
\t\t<!-- First -->
\t\t<m:task id="A"   name='Caf&#233;' isForCompensation="0" here:cost="3"><m:extensionElements><cp:form/></m:extensionElements><cp:role>Nurse</cp:role></m:task>
\t\t<m:task id="1 ü"/>
\t\t<m:sequenceFlow id="F" sourceRef="A" targetRef="Gone"/>
\t</m:process>
\t<m:process id="Other"/>
</m:definitions>
<!-- End -->`;
const TASK = /<m:task id="A".*/.exec(FILE)[0];
const ONTIME = ["id='D'", `id='D' xmlns:ontime="urn:bpmn-ontime:1"`];

const remove = (list, item) => list.splice(list.indexOf(item), 1);

test.each([
  ['nothing', () => {}, []],
  ['a name', ({ A }) => (A.name = 'a<b & "c"'), [["name='Caf&#233;'", 'name="a&#60;b &#38; &#34;c&#34;"']]],
  ['a name removed', ({ A }) => delete A.name, [["   name='Caf&#233;'", '']]],
  ['an id', ({ Other }) => (Other.id = 'B'), [['"Other"', '"B"']]],
  ['a new namespace', ({ A }) => A.set('ontime:max', 'PT1M'), [ONTIME, ['cost="3"', 'cost="3" ontime:max="PT1M"']]],
  ['a deletion', ({ P, A }) => remove(P.flowElements, A), [[`\n\t\t${TASK}`, '']]],
  [
    'a change of kind',
    ({ P }) => (P.flowElements[0] = moddle.create('bpmn:UserTask', { id: 'A', name: 'Café' })),
    [[TASK, TASK.replaceAll('m:task', 'm:userTask')]],
  ],
  [
    'a move out of the reach of a prefix',
    ({ P, Other, A }) => {
      Other.flowElements = remove(P.flowElements, A);
      // As bpmn-moddle would on writing, with a warning.
      delete A.$attrs['here:cost'];
    },
    [
      [`\n\t\t${TASK}`, ''],
      ['"Other"/>', `"Other">\n\t\t${TASK.replace('"3"', '"3" xmlns:here="urn:here"')}\n\t</m:process>`],
    ],
  ],
  [
    'a flow to an odd id, with a typed condition',
    ({ P, A, [safeId('1 ü')]: odd }) => {
      const conditionExpression = moddle.create('bpmn:FormalExpression', { body: 'x < 1' });
      P.flowElements.push(
        moddle.create('bpmn:SequenceFlow', { id: 'G', sourceRef: A, targetRef: odd, conditionExpression }),
      );
    },
    [
      ["id='D'", `id='D' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`],
      [
        '"Gone"/>',
        `"Gone"/>
\t\t<m:sequenceFlow id="G" sourceRef="A" targetRef="1 ü">
\t\t\t<m:conditionExpression xsi:type="m:tFormalExpression">x &lt; 1</m:conditionExpression>
\t\t</m:sequenceFlow>`,
      ],
    ],
  ],
])('%s changes just that in the file', async (_, edit, changes) => {
  const expected = changes.reduce((text, change) => text.replace(...change), FILE);
  expect((await save(FILE, edit)).merged).toBe(expected);
  expect((await save(FILE.replaceAll('\n', '\r\n'), edit)).merged).toBe(expected.replaceAll('\n', '\r\n'));
});

test("a new element does not inherit a deleted one's markup, and a renamed one keeps its own", async () => {
  const swap = ({ P }) => (P.flowElements[0] = moddle.create('bpmn:Task', { id: 'New' }));
  expect((await save(FILE, swap)).merged).not.toContain('Nurse');
  expect((await save(FILE, ({ A }) => (A.id = 'New'))).merged).toContain(TASK.replace('"A"', '"New"'));
});

test('a prefix that the file uses for something else is not taken over', async () => {
  const file = FILE.replace('xmlns:cp=', 'xmlns:ontime="urn:other" xmlns:cp=');
  const { merged } = await save(file, ({ P }) => {
    P.extensionElements = moddle.create('bpmn:ExtensionElements', { values: [moddle.create('ontime:Constraint')] });
  });
  expect(merged).toMatch(/xmlns:ontime="urn:other"[^]*xmlns:(\w+)="urn:bpmn-ontime:1"[^]*<\1:constraint/);
});

test('figures without ids are told apart after bpmn-js has reordered them', async () => {
  const file = drawnProcess({ steps: [{ id: 'A' }, { id: 'B' }] }).replace(/(BPMNShape) id="\w+"/g, '$1');
  let figures;
  const reorder = ({ diagrams }) => (figures = diagrams[0].plane.planeElement.reverse());
  const move = ({ B }) => (figures.find(({ bpmnElement }) => bpmnElement === B).bounds.x = 444);
  expect((await save(file, move, reorder)).merged).toBe(file.replace('Bounds x="400"', 'Bounds x="444"'));
});

test("bpmn-moddle's own spelling of an element does not get into the file", async () => {
  const owner =
    '<potentialOwner><resourceAssignmentExpression><formalExpression>x</formalExpression></resourceAssignmentExpression></potentialOwner>';
  const file = drawnProcess({ steps: [{ id: 'A', attributes: 'name="Old"', inside: owner }] });
  expect((await save(file, ({ A }) => (A.name = 'New'))).merged).toBe(file.replace('Old', 'New'));
});

function editAtRandom(random, elementsById) {
  const elements = Object.values(elementsById);
  const process = elements.find((element) => element.$type === 'bpmn:Process');
  const inner = moddle.create('bpmn:SubProcess', { id: 'Inner', flowElements: [] });
  process.flowElements.splice(random.int(0, 5), 0, inner);
  const nodes = elements.filter((element) => element.$instanceOf('bpmn:FlowNode'));
  const edges = elements.filter((element) => element.waypoint);
  const edits = [
    (node) => (node.name = random.pick([undefined, '', 'a\nb', '<&">', "$& '"])),
    (node, step) => (node.id = `Renamed${step}`),
    (node) => node.set('ontime:min', random.pick([undefined, 'PT3M'])),
    (node) => (node.documentation = random.chance(0.3) ? [] : [moddle.create('bpmn:Documentation', { text: 'a & b' })]),
    (node) => (node.outgoing = random.shuffle(node.get('outgoing')).slice(random.int(0, 1))),
    (node) => process.flowElements.includes(node) && inner.flowElements.push(...remove(process.flowElements, node)),
    () => (process.flowElements = random.shuffle(process.flowElements)),
    (_, step) =>
      random
        .pick(edges)
        .waypoint.splice(random.int(0, 2), random.int(0, 2), moddle.create('dc:Point', { x: step, y: 1 })),
  ];
  for (let step = 0; step < 12; step++) random.pick(edits)(random.pick(nodes), step);
}

test('after any edits, the merged file reads as the model in the modeler, and keeps what that cannot read', async () => {
  const plain = readFileSync(new URL('../../../fixtures/sepsis.bpmn', import.meta.url), 'utf8');
  const file = plain.replaceAll('<bpmn:incoming>', '<x:foreign xmlns:x="urn:x"/><!-- kept --><bpmn:incoming>');
  const body = (xml) => xml.replace(/<bpmn:definitions[^>]*>/, '');
  for (let seed = 0; seed < 20; seed++) {
    const { edited, merged } = await save(file, (elements) => editAtRandom(seeded(seed), elements));
    expect(body(await write((await moddle.fromXML(merged)).rootElement))).toBe(body(edited));
    expect(merged.match(/<x:foreign|<!-- kept/g)).toEqual(file.match(/<x:foreign|<!-- kept/g));
  }
});
