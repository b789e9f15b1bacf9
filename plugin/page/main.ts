import './styles/index.css';
import { createModeler } from './modeler.js';

const modeler = createModeler();

async function open(xml: string): Promise<void> {
  await modeler.importXML(xml);
  modeler.get<{ zoom(to: string, center: string): void }>('canvas').zoom('fit-viewport', 'auto');
}

void modeler.createDiagram().then(() => {
  Object.assign(window, { ontime: { modeler, open } });
  document.body.dataset.ready = '';
});
