/** The middle of the bar: the model's name, whether it is saved, and which of its diagrams is shown. */
import type CommandStack from 'diagram-js/lib/command/CommandStack.js';
import type ElementRegistry from 'diagram-js/lib/core/ElementRegistry.js';
import type { OntimeModel } from '../../features/model/model.js';
import type { OntimeNavigation } from '../../features/navigation/navigation.js';
import { html } from '../../ui/dom.js';
import { pageElement } from '../dom.js';
import type { PageEditor } from '../editor.js';
import { diagramOf, mainDiagrams, diagramTitle } from '../../importing/diagrams.js';
import { attempt, notify } from './notice.js';
import type { PageViewport } from './viewport.js';

export function showTitle(editor: PageEditor): void {
  editor.addEventListener('change', () => {
    const { name, stored, unsaved } = editor;
    document.title = `${unsaved ? '• ' : ''}${name} – ontime`;
    Object.assign(pageElement('name'), { textContent: name, title: name });
    // A screen reader reads the state each time that it is written.
    const state = unsaved ? 'Not saved' : stored ? 'Saved' : '';
    if (pageElement('state').textContent !== state) pageElement('state').textContent = state;
    document.body.toggleAttribute('data-unsaved', unsaved);

    // Reloading the page opens the same file again.
    const search = stored ? `?${new URLSearchParams({ file: stored.path })}` : '';
    if (location.search !== search) history.replaceState(null, '', location.pathname + search);
  });
}

export function offerDiagrams(editor: PageEditor): void {
  const { modeler } = editor;
  const select = pageElement<HTMLSelectElement>('diagrams');
  modeler.on('import.render.complete', () => {
    const diagrams = mainDiagrams(modeler.getDefinitions());
    const { di: plane } = modeler.get<{ getRootElement(): { di?: object } }>('canvas').getRootElement();
    select.replaceChildren(
      ...diagrams.map((diagram, at) =>
        html('option', { selected: diagram.plane === plane }, diagramTitle(diagram, at)),
      ),
    );
    select.hidden = diagrams.length < 2;
  });
  const show = (position: number): Promise<void> =>
    attempt('This diagram cannot be shown.', async () => {
      editor.finishTyping();
      await modeler.open(mainDiagrams(modeler.getDefinitions())[position]);
      modeler.get<PageViewport>('pageViewport').open();
    });
  select.onchange = () => show(select.selectedIndex);

  // A name in the results may be that of an element in another diagram.
  modeler.on<{ id: string }>('ontime.revealed', ({ id }) => {
    const diagrams = mainDiagrams(modeler.getDefinitions());
    const home = diagramOf(modeler.get<OntimeModel>('ontimeModel').find(id), diagrams);
    if (home < 0 || home === select.selectedIndex || modeler.get<ElementRegistry>('elementRegistry').get(id)) return;
    // Switching would end the undo history.
    if (modeler.get<CommandStack>('commandStack').canUndo())
      notify(`That is in the diagram "${diagramTitle(diagrams[home], home)}". Pick it beside the name of the file.`);
    else
      void show(home).then(
        () => home === select.selectedIndex && modeler.get<OntimeNavigation>('ontimeNavigation').reveal(id),
      );
  });
}
