/** The script that Camunda Desktop Modeler runs. The build points `@bpmn-io/properties-panel` at the host's own copy. */
import {
  registerBpmnJSModdleExtension,
  registerBpmnJSPlugin,
  registerClientPlugin,
} from 'camunda-modeler-plugin-helpers';
import { ontimePropertiesModule } from '../../features/properties/index.js';
import { ontimeModdle, ontimeModule, type OntimeOptions } from '../../index.js';

/** `ontime camunda-plugin` declares them in front of this script. */
declare const ONTIME_OPTIONS: OntimeOptions;

registerBpmnJSModdleExtension(ontimeModdle);
registerBpmnJSPlugin(ontimeModule);
registerBpmnJSPlugin(ontimePropertiesModule);
registerClientPlugin((options: object) => ({ ...options, ontime: ONTIME_OPTIONS }), 'bpmn.modeler.configure');
