/** Opening a file by drag and drop. */
import { pageElement } from '../dom.js';

/** Takes files dropped anywhere on the page; left to itself, the browser would leave the page for them. */
export function acceptDrops(open: (files: File[]) => unknown): void {
  const onFiles = (type: 'dragover' | 'dragleave' | 'drop', listener: (event: DragEvent) => void): void =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        listener(event);
      },
      { capture: true },
    );
  onFiles('dragover', () => (pageElement('drop').hidden = false));
  onFiles('dragleave', ({ relatedTarget }) => (pageElement('drop').hidden = relatedTarget === null));
  onFiles('drop', ({ dataTransfer }) => {
    pageElement('drop').hidden = true;
    open([...dataTransfer!.files]);
  });
}
