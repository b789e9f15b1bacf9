/** Small BPMN files as text, for the tests of reading and annotating. */
import { readModel } from '../../src/bpmn/read/read-model.js';

export const MINUTE = 60_000;
export const BPMN = 'http://www.omg.org/spec/BPMN/20100524/MODEL';
export const ONTIME = 'xmlns:ontime="urn:bpmn-ontime:1"';

export const definitions = (contents, declarations = ONTIME) =>
  `<definitions xmlns="${BPMN}" ${declarations} id="D">\n${contents}\n</definitions>\n`;

/** One process `P`, whose contents start on line 3. */
export const inProcess = (contents, attributes = '', declarations = ONTIME) =>
  definitions(`<process id="P" ${attributes}>\n${contents}\n</process>`, declarations);

export const flow = (source, target, more = '') =>
  `<sequenceFlow id="${source}_${target}" sourceRef="${source}" targetRef="${target}" ${more}/>`;

export const note = (subject, text, id = 'Note') =>
  `<textAnnotation id="${id}"><text><![CDATA[${text}]]></text></textAnnotation>
   <association id="${id}_tie" sourceRef="${subject}" targetRef="${id}"/>`;

export const constraint = (attributes) => `<extensionElements><ontime:constraint ${attributes}/></extensionElements>`;

/** A range in minutes; `undefined` leaves an end open. */
export const minutes = (min, max) => ({
  ...(min !== undefined && { min: min * MINUTE }),
  ...(max !== undefined && { max: max * MINUTE }),
});

/** The reading of a file, with its codes, and its flow nodes and sequence flows by id. */
export async function read(file) {
  const reading = await readModel(file);
  const within = (scope) => [
    ...scope.flows,
    ...scope.nodes.flatMap((n) => [n, ...(n.contents ? within(n.contents) : [])]),
  ];
  const elements = Object.fromEntries(reading.model.processes.flatMap(within).map((element) => [element.id, element]));
  return { ...reading, elements, codes: reading.diagnostics.map(({ code }) => code) };
}
