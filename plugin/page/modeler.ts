import { CreateAppendAnythingModule } from 'bpmn-js-create-append-anything';
import { BpmnPropertiesPanelModule, BpmnPropertiesProviderModule } from 'bpmn-js-properties-panel';
import Modeler from 'bpmn-js/lib/Modeler.js';
import { ontimeModdle } from '../../src/bpmn/ontime-moddle.js';
import { ontimePropertiesModule } from '../features/properties/index.js';
import { ontimeModule } from '../index.js';
import { byId } from './dom.js';
import { undrawnModule } from './model/undrawn.js';
import { lineageModule } from './model/lineage.js';

export function createModeler(): Modeler {
  return new Modeler({
    container: byId('canvas'),
    additionalModules: [
      BpmnPropertiesPanelModule,
      BpmnPropertiesProviderModule,
      CreateAppendAnythingModule,
      undrawnModule,
      lineageModule,
      ontimeModule,
      ontimePropertiesModule,
    ],
    moddleExtensions: { ontime: ontimeModdle },
    propertiesPanel: { parent: byId('properties') },
    ontime: { server: location.origin, parent: byId('results') },
  });
}
