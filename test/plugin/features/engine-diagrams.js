/** Diagrams with the markup of engines and simulators. */
import { diagram, node } from './diagram.js';

const between = (step, process) =>
  diagram({
    process,
    nodes: [node('startEvent', 'Start', [0, 0]), ...step, node('endEvent', 'End', [step.length + 1, 0])],
    flows: [['Start', ...step.map(({ id }) => id), 'End'].join(' ')],
  });

const declaring = (xml, declaration) => xml.replace('xmlns:ontime', `${declaration} $&`);

/** A review that is due in two days, for Camunda 7 or 8, and takes up to `max`. */
export function dueReview(engine, max) {
  const xml = between([node('userTask', 'Review', [1, 0], { min: 'P1D', max })]);
  if (engine === 7) {
    const due = xml.replace('<userTask', () => '<userTask camunda:dueDate="${dateTime().plusDays(2).toDate()}"');
    return declaring(due, 'xmlns:camunda="http://camunda.org/schema/1.0/bpmn"');
  }
  const schedule =
    '<extensionElements><zeebe:taskSchedule dueDate="=now() + duration(&#34;P2D&#34;)"/></extensionElements>';
  return declaring(xml.replace('</userTask>', `${schedule}$&`), 'xmlns:zeebe="http://camunda.org/schema/zeebe/1.0"');
}

/** A timer and 10 minutes of work, within an hour. */
export function timedWait(kind, text) {
  const steps = [
    node('intermediateCatchEvent', 'Wait', [1, 0]),
    node('task', 'Work', [2, 0], { min: 'PT10M', max: 'PT10M' }),
  ];
  const definition = `<timerEventDefinition><${kind}>${text}</${kind}></timerEventDefinition>`;
  return between(steps, { max: 'PT1H' }).replace('</intermediateCatchEvent>', `${definition}$&`);
}

/** A review that takes two hours in the simulation, within one. */
export function simulatedReview() {
  const data = `<processSimulationInfo xmlns="http://www.qbp-simulator.com/Schema201212"><elements><element elementId="Review">
    <durationDistribution type="FIXED" mean="7200"/></element></elements></processSimulationInfo>`;
  return between([node('task', 'Review', [1, 0])], { max: 'PT1H' }).replace('</definitions>', `${data}$&`);
}
