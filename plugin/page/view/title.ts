/** The middle of the bar: the model's name, whether it is saved, and which of its diagrams is shown. */
import { byId, element } from '../dom.js';
import type { Editor } from '../editor.js';
import { mainDiagrams, titleOf } from '../model/diagrams.js';
import { fit } from './fit.js';
import { attempt } from './notice.js';

export function showTitle(editor: Editor): void {
  editor.addEventListener('change', () => {
    const { name, stored, unsaved } = editor;
    document.title = `${unsaved ? '• ' : ''}${name} – ontime`;
    Object.assign(byId('name'), { textContent: name, title: name });
    byId('state').textContent = unsaved ? 'Not saved' : stored ? 'Saved' : '';
    document.body.toggleAttribute('data-unsaved', unsaved);

    // Reloading the page opens the same file again.
    const search = stored ? `?${new URLSearchParams({ file: stored.path })}` : '';
    if (location.search !== search) history.replaceState(null, '', location.pathname + search);
  });
}

export function offerDiagrams(editor: Editor): void {
  const { modeler } = editor;
  const select = byId<HTMLSelectElement>('diagrams');
  modeler.on('import.render.complete', () => {
    const diagrams = mainDiagrams(modeler.getDefinitions());
    const { di: plane } = modeler.get<{ getRootElement(): { di?: object } }>('canvas').getRootElement();
    select.replaceChildren(
      ...diagrams.map((diagram, at) => element('option', { selected: diagram.plane === plane }, titleOf(diagram, at))),
    );
    select.hidden = diagrams.length < 2;
  });
  select.onchange = () =>
    attempt('This diagram cannot be shown.', async () => {
      editor.finishTyping();
      await modeler.open(mainDiagrams(modeler.getDefinitions())[select.selectedIndex]);
      fit(modeler);
    });
}
