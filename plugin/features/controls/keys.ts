/** Gets the keys that are pressed on the diagram, before the host does. */
import type { Canvas, Injector, Keyboard } from '../../bpmn-js.js';

/** A listener priority: runs before the keys of bpmn-js, so that Delete on a limit's label deletes no element. */
const EARLY = 2000;

/** `press` says whether it has used the key. If so, the host does not act on it. */
export function listenToKeys(injector: Injector, canvas: Canvas, press: (event: KeyboardEvent) => boolean): void {
  const keyboard = injector.get<Keyboard | null>('keyboard', false);
  keyboard?.addListener(EARLY, ({ keyEvent }) => press(keyEvent) || undefined);

  // Camunda Modeler leaves the keyboard of bpmn-js unbound. Its menu gets each key whose default is not prevented, and
  // a listener on its window gets each key that is not stopped.
  const diagram = canvas.getContainer().querySelector<SVGElement>(':scope > svg')!;
  diagram.addEventListener('keydown', (event) => {
    if (keyboard?.getBinding() || !press(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}
