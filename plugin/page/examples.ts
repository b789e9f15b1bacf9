/** The example models and the blank model that the page offers. */
import cancerSlowTriage from '../../fixtures/cancer-fast-track-slow-triage.bpmn';
import cancer from '../../fixtures/cancer-fast-track.bpmn';
import chestPain from '../../fixtures/chest-pain.bpmn';
import haematology from '../../fixtures/haematology.bpmn';
import sepsisWaiting from '../../fixtures/sepsis-wait-for-lactate.bpmn';
import sepsis from '../../fixtures/sepsis.bpmn';
import strokeLateLab from '../../fixtures/stroke-late-lab.bpmn';
import stroke from '../../fixtures/stroke.bpmn';

export interface Example {
  name: string;
  title: string;
  detail: string;
  xml: string;
}

/** The first one opens by default. */
export const EXAMPLES: Example[] = [
  { name: 'haematology.bpmn', title: 'Haematology', detail: 'Two choices keep it in time', xml: haematology },
  { name: 'stroke.bpmn', title: 'Acute stroke', detail: 'Door to CT and door to needle', xml: stroke },
  {
    name: 'stroke-late-lab.bpmn',
    title: 'Acute stroke, late lab',
    detail: 'Fails: the team has no say over the test',
    xml: strokeLateLab,
  },
  { name: 'sepsis.bpmn', title: 'Sepsis', detail: 'The hour-one bundle', xml: sepsis },
  {
    name: 'sepsis-wait-for-lactate.bpmn',
    title: 'Sepsis, waiting for the lactate',
    detail: 'Fails: the antibiotics wait for the lab',
    xml: sepsisWaiting,
  },
  {
    name: 'cancer-fast-track.bpmn',
    title: 'Cancer fast track',
    detail: 'Working days and a weekly board',
    xml: cancer,
  },
  {
    name: 'cancer-fast-track-slow-triage.bpmn',
    title: 'Cancer fast track, slow triage',
    detail: 'Fails for referrals late in the week',
    xml: cancerSlowTriage,
  },
  { name: 'chest-pain.bpmn', title: 'Chest pain', detail: 'No times yet: add your own', xml: chestPain },
];

/** Its process gets an id of its own, since calls between files go by that id. */
export function blankModel(): string {
  const process = `Process_${Math.random().toString(36).slice(2, 9)}`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<bpmn:definitions xmlns:bpmn="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:bpmndi="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC" id="Definitions" targetNamespace="http://bpmn.io/schema/bpmn">
  <bpmn:process id="${process}" isExecutable="false">
    <bpmn:startEvent id="Start" />
  </bpmn:process>
  <bpmndi:BPMNDiagram id="Diagram">
    <bpmndi:BPMNPlane id="Plane" bpmnElement="${process}">
      <bpmndi:BPMNShape id="Start_di" bpmnElement="Start">
        <dc:Bounds x="182" y="162" width="36" height="36" />
      </bpmndi:BPMNShape>
    </bpmndi:BPMNPlane>
  </bpmndi:BPMNDiagram>
</bpmn:definitions>
`;
}
