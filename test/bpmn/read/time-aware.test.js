import { flow, inProcess, minutes, ONTIME, read } from '../../support/bpmn-text.js';

const TEMPCON = `${ONTIME} xmlns:tc="https://gitlab.com/univr.di/TimeAwareBPMN/-/blob/main/model/TABPMN20.xsd"`;
const field = (name, text) => `<tc:${name}>${text}</tc:${name}>`;
const range = (min, max, more = '') => field('tDuration', field('minDuration', min) + field('maxDuration', max) + more);
const element = (type, id, markup, attributes = '') =>
  `<${type} id="${id}" ${attributes}><extensionElements>${markup}</extensionElements></${type}>`;
const readAll = (...elements) => read(inProcess(elements.join(''), '', TEMPCON));

test.each([
  ['userTask', 'environment'],
  ['serviceTask', 'environment'],
  ['sendTask', 'environment'],
  ['receiveTask', 'environment'],
  ['intermediateCatchEvent', 'environment'],
  ['exclusiveGateway', 'environment'],
  ['scriptTask', 'agent'],
  ['task', 'agent'],
])('the range of a %s is in minutes, and the %s controls it', async (type, control) => {
  const { elements } = await readAll(element(type, 'A', field('tTask', range(2, 3.5))));
  expect(elements.A).toMatchObject({ range: minutes(2, 3.5), control });
});

test("the range of a flow is the agent's, unless the extension says otherwise", async () => {
  const wait = async (markup, more = '') => {
    const connection = element(
      'sequenceFlow',
      'F',
      field('tSequenceFlow', markup),
      `sourceRef="A" targetRef="A" ${more}`,
    );
    return (await readAll(element('task', 'A', field('tTask', range(2, 3))), connection)).elements;
  };
  const { A, F } = await wait(range(1, 2));
  expect([F.control, A.control, A.isControlStated]).toEqual(['agent', 'agent', undefined]);
  expect((await wait(range(1, 2), 'ontime:control="environment"')).F.control).toBe('environment');
  expect((await wait('')).F).not.toHaveProperty('control');
});

test('the extension wins, and then its range belongs to the environment', async () => {
  const { elements } = await readAll(element('task', 'A', field('tTask', range(2, 3)), 'ontime:max="PT9M"'));
  expect([elements.A.range, elements.A.control]).toEqual([minutes(undefined, 9), 'environment']);
});

test('a relative constraint is a limit, and its label names flows', async () => {
  const relative = (label) =>
    `<tc:relativeCostraint id_relativeConstraint="R">${field('target', 'B')}
     ${range('', 15, field('propositionalLabel', label))}${field('from', 'start')}</tc:relativeCostraint>`;
  const file = (label) =>
    readAll(
      element('task', 'A', relative(label)),
      element('exclusiveGateway', 'G', field('tGateway', field('observedProposition', 'p'))),
      element(
        'sequenceFlow',
        'No',
        field('tSequenceFlow', field('isTrueBranch', 'false') + range(1, 2)),
        'sourceRef="G" targetRef="B"',
      ),
      `<task id="B"/>${flow('A', 'G')}`,
    );
  const { model, elements } = await file('¬p');
  expect([elements.A.range, elements.No.delay]).toEqual([{}, minutes(1, 2)]);
  expect(model.limits).toEqual([
    {
      id: 'R',
      from: 'A',
      fromPoint: 'start',
      to: 'B',
      toPoint: 'start',
      ...minutes(undefined, 15),
      when: [{ flow: 'No', taken: true }],
    },
  ]);
  expect((await file('q')).codes).toEqual(['unknown-element']);
});

test('what cannot be used is reported', async () => {
  expect((await readAll(element('task', 'A', field('tTask', range(14, 6))))).codes).toEqual(['empty-range']);
  expect((await readAll('<task id="A" tc:maxD="5"/>')).codes).toEqual(['unread-attribute']);
});
