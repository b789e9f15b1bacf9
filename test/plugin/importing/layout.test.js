import { BpmnModdle } from 'bpmn-moddle';
import { prepare } from '../../../plugin/importing/prepare.js';
import { seeded } from '../../support/random.js';

const moddle = new BpmnModdle();

/** Any graph at all: loops, unreachable nodes, boundary events, and flows with a missing end. */
function tangle(random) {
  const tasks = Array.from({ length: random.int(1, 6) }, (_, index) => `T${index}`);
  const [gateways, events] = [
    ['G0', 'G1'],
    ['B0', 'B1', 'B2'],
  ];
  const flow = (id) =>
    `<sequenceFlow id="F${id}" sourceRef="${random.pick([...tasks, ...gateways, ...events])}" targetRef="${random.pick([...tasks, ...gateways])}"/>`;
  const contents = [
    ...tasks.map((id) => `<task id="${id}"/>`),
    ...gateways.map((id) => `<exclusiveGateway id="${id}"/>`),
    ...events.map((id) => `<boundaryEvent id="${id}" attachedToRef="${random.pick(tasks)}"/>`),
    ...Array.from({ length: random.int(0, 12) }, (_, id) => flow(id)),
  ];
  const loose = '<sequenceFlow id="Loose" sourceRef="T0"/>';
  const process = `<process id="P">${random.shuffle([...contents, loose]).join('')}</process>`;
  return {
    size: contents.length,
    xml: `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">${process}</definitions>`,
  };
}

test('every node and every whole flow of any graph gets a place, and no two nodes share one', async () => {
  for (let seed = 0; seed < 60; seed++) {
    const { xml, size } = tangle(seeded(seed));
    const { drawn } = await prepare(new TextEncoder().encode(xml), moddle);
    const figures = (await moddle.fromXML(drawn)).rootElement.diagrams[0].plane.planeElement;
    expect(new Set(figures.map(({ bpmnElement }) => bpmnElement.id)).size).toBe(size);
    const points = figures.flatMap(({ bounds, waypoint }) => bounds ?? waypoint);
    expect(points.filter(({ x, y }) => !Number.isFinite(x + y))).toEqual([]);
    const corners = figures.flatMap(({ bounds }) => (bounds ? `${bounds.x} ${bounds.y}` : []));
    expect(new Set(corners).size).toBe(corners.length);
  }
});
