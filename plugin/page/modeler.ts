/** Creates the page's bpmn-js Modeler with all its modules. */
import { CreateAppendAnythingModule } from 'bpmn-js-create-append-anything';
import { BpmnPropertiesPanelModule, BpmnPropertiesProviderModule } from 'bpmn-js-properties-panel';
import Modeler from 'bpmn-js/lib/Modeler.js';
import { ontimeModdle } from '../../src/bpmn/ontime-moddle.js';
import type { OntimeCheck } from '../features/check/check.js';
import { ontimePropertiesModule } from '../features/properties/index.js';
import { ontimeModule } from '../index.js';
import { pageElement } from './dom.js';
import { undrawnModule } from './model/undrawn.js';
import { originalIdsModule } from './model/original-ids.js';
import { viewportModule } from './view/viewport.js';

export function createModeler(): Modeler {
  const modeler = new Modeler({
    container: pageElement('canvas'),
    additionalModules: [
      BpmnPropertiesPanelModule,
      BpmnPropertiesProviderModule,
      CreateAppendAnythingModule,
      undrawnModule,
      originalIdsModule,
      ontimeModule,
      ontimePropertiesModule,
      viewportModule,
    ],
    moddleExtensions: { ontime: ontimeModdle },
    propertiesPanel: { parent: pageElement('properties') },
    ontime: { server: location.origin, parent: pageElement('results') },
  });
  void addQuickAnswers(modeler.get<OntimeCheck>('ontimeCheck'));
  return modeler;
}

/** Until the solver has been loaded, or if it cannot be, the server answers everything. */
async function addQuickAnswers(check: OntimeCheck): Promise<void> {
  const solver = await import('./model/quick-answers.js').catch(() => undefined);
  check.checkerBefore = solver?.quickAnswers();
}
