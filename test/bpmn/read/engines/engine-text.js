/** Small executable models as text, and the ways in which hosts read them. */
import { createRequire } from 'node:module';
import { BpmnModdle } from 'bpmn-moddle';
import { ExpressionReader } from '../../../../src/bpmn/expressions/expression-reader.js';
import { parseFeel } from '../../../../src/bpmn/expressions/feel.js';
import { ontimeModdle } from '../../../../src/bpmn/ontime-moddle.js';
import { modelOf } from '../../../../src/bpmn/read/model-of.js';
import { optionalInputOf } from '../../../../src/bpmn/read/optional-input.js';
import { definitions, flow, ONTIME, read } from '../../../support/bpmn-text.js';

const NAMESPACES = {
  camunda: 'http://camunda.org/schema/1.0/bpmn',
  zeebe: 'http://camunda.org/schema/zeebe/1.0',
  flowable: 'http://flowable.org/bpmn',
  activiti: 'http://activiti.org/bpmn',
  drools: 'http://www.jboss.org/drools',
  qbp: 'http://www.qbp-simulator.com/Schema201212',
  bpsim: 'http://www.bpsim.org/schemas/1.0',
};

export const escaped = (text) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
export const extensions = (contents) => `<extensionElements>${contents}</extensionElements>`;
export const metaData = (name, value) =>
  extensions(
    `<drools:metaData name="${name}"><drools:metaValue><![CDATA[${value}]]></drools:metaValue></drools:metaData>`,
  );

/** The sequence flows along `A B C`. */
export const chain = (path) =>
  path
    .split(' ')
    .flatMap((id, index, ids) => (index > 0 ? flow(ids[index - 1], id) : []))
    .join('');

/** One process `P`, in a file that declares the prefixes that it uses. `beside` stands after the process. */
export function executable(contents, { attributes = '', beside = '' } = {}) {
  const body = `<process id="P" ${attributes}>${contents}</process>${beside}`;
  const used = Object.entries(NAMESPACES).filter(([prefix]) => body.includes(`${prefix}:`));
  return definitions(body, [ONTIME, ...used.map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)].join(' '));
}

const require = createRequire(import.meta.url);
const HOSTS = [
  {},
  { camunda: require('camunda-bpmn-moddle/resources/camunda.json') },
  { zeebe: require('zeebe-bpmn-moddle/resources/zeebe.json') },
];

/** Reads the file as the command does, and expects the same of a host's tree, with and without Camunda's types. */
export async function readEverywhere(xml) {
  const reading = await read(xml);
  const said = ({ diagnostics }) => diagnostics.map(({ code, message, elements }) => ({ code, message, elements }));
  for (const types of HOSTS) {
    const { rootElement } = await new BpmnModdle({ ontime: ontimeModdle, ...types }).fromXML(xml);
    const live = modelOf(rootElement, undefined, new ExpressionReader(parseFeel), optionalInputOf(rootElement));
    expect([live.model, said(live)]).toEqual([reading.model, said(reading)]);
  }
  return reading;
}
