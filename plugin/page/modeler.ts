import Modeler from 'bpmn-js/lib/Modeler.js';
import { BpmnPropertiesPanelModule, BpmnPropertiesProviderModule } from 'bpmn-js-properties-panel';
import { ontimePropertiesModule } from '../features/properties/index.js';
import { ontimeModule } from '../index.js';
import { byId } from './dom.js';

export function createModeler(): Modeler {
  return new Modeler({
    container: byId('canvas'),
    additionalModules: [BpmnPropertiesPanelModule, BpmnPropertiesProviderModule, ontimeModule, ontimePropertiesModule],
    propertiesPanel: { parent: byId('properties') },
    ontime: { server: location.origin, parent: byId('results') },
  });
}
