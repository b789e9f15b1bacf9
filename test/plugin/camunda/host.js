/**
 * Stands in for Camunda Desktop Modeler 5.50, and treats a plugin as that does: it offers its own Preact and properties
 * panel as `window.vendor`, loads the style and the script, builds each tab's modeler from `window.plugins`, and
 * attaches it to the page only while the tab is in view. It handles keys as `host-keys.js` describes.
 */
import * as panel from '@bpmn-io/properties-panel';
import * as preact from '@bpmn-io/properties-panel/preact';
import Cloud from 'camunda-bpmn-js/lib/camunda-cloud/Modeler';
import Platform from 'camunda-bpmn-js/lib/camunda-platform/Modeler';
import 'camunda-bpmn-js/dist/assets/camunda-cloud-modeler.css';
import { bindKeys } from './host-keys.js';

window.vendor = { propertiesPanel: { common: panel, preact: { root: preact } } };

const registered = (type) => window.plugins.filter((entry) => entry.type === type).map(({ plugin }) => plugin);
const load = (tag, values) =>
  new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement(tag), values, { onload, onerror })),
  );

function mayEval() {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}

window.host = {
  mayEval: mayEval(),
  isMac: false,
  tabs: [],

  async loadPlugin({ style, script }) {
    await load('link', { rel: 'stylesheet', href: style });
    await load('script', { src: script });
  },

  async open(engine, xml, templates = []) {
    const options = registered('bpmn.modeler.configure').reduce((sofar, configure) => configure(sofar), {
      additionalModules: registered('bpmn.modeler.additionalModules'),
      moddleExtensions: Object.fromEntries(registered('bpmn.modeler.moddleExtension').map((each) => [each.name, each])),
    });
    const Modeler = { 7: Platform, 8: Cloud }[engine];
    const modeler = new Modeler({
      ...options,
      position: 'absolute',
      canvas: { autoFocus: true },
      keyboard: { bind: false },
    });
    this.show(this.tabs.push(modeler) - 1);
    modeler.get('elementTemplatesLoader').setTemplates(templates);
    await modeler.importXML(xml);
  },

  show(tab) {
    window.ontime?.modeler.detach();
    window.ontime?.modeler.get('propertiesPanel').detach();
    const modeler = this.tabs[tab];
    modeler.attachTo(document.querySelector('#diagram'));
    modeler.get('propertiesPanel').attachTo(document.querySelector('#properties'));
    window.ontime = { modeler };
  },
};

bindKeys(window.host);
