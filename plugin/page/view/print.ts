/** Prints the verdict and the diagram in view, whole and readable, in the place of the modeler. */
import type { Canvas } from '../../bpmn-js.js';
import type { OntimeDrawing } from '../../features/drawing/drawing.js';
import { printedDiagram } from '../../figures/printed-diagram.js';
import { html } from '../../ui/dom.js';
import type { PageEditor } from '../editor.js';

/** A browser does not wait for code to load before it prints, so this is part of the page from the start. */
export function setUpPrinting(editor: PageEditor): void {
  let printout: HTMLElement | undefined;
  addEventListener('afterprint', () => printout?.remove());
  addEventListener('beforeprint', () => {
    printout?.remove();
    const { modeler } = editor;
    modeler.get<OntimeDrawing>('ontimeDrawing').flush();
    const word = document.querySelector('.ontime-word')!.textContent;
    const sentence = [...document.querySelector('.ontime-verdict')!.childNodes].map((node) => node.cloneNode(true));
    printout = html(
      'div',
      { id: 'printout' },
      html(
        'header',
        { class: 'ontime' },
        html('h1', {}, html('bdi', {}, editor.name)),
        html('p', {}, html('b', {}, `${word}: `), sentence),
      ),
      printedDiagram(modeler.get<Canvas>('canvas')),
    );
    document.body.append(printout);
  });
}
