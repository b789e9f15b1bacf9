/** The right end of the bar: undo, zoom and the properties panel. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import type CommandStack from 'diagram-js/lib/command/CommandStack.js';
import type Canvas from 'diagram-js/lib/core/Canvas.js';
import { pageElement } from '../dom.js';
import type { PageViewport } from './viewport.js';

const ZOOM_STEP = 1.25;
const ZOOM_RANGE = { least: 0.1, most: 4 };
/** In a narrower window the diagram needs the room, so the panel waits until it is asked for. */
const ROOM_FOR_PROPERTIES = 1200;

export function setUpTools(modeler: Modeler): void {
  const commands = modeler.get<CommandStack>('commandStack');
  const canvas = modeler.get<Canvas>('canvas');
  const viewport = modeler.get<PageViewport>('pageViewport');

  pageElement('undo').onclick = () => commands.undo();
  pageElement('redo').onclick = () => commands.redo();
  modeler.on(['commandStack.changed', 'import.render.complete'], () => {
    pageElement<HTMLButtonElement>('undo').disabled = !commands.canUndo();
    pageElement<HTMLButtonElement>('redo').disabled = !commands.canRedo();
  });

  const zoom = (factor: number): unknown =>
    canvas.zoom(Math.min(ZOOM_RANGE.most, Math.max(ZOOM_RANGE.least, canvas.zoom() * factor)));
  pageElement('zoom-in').onclick = () => zoom(ZOOM_STEP);
  pageElement('zoom-out').onclick = () => zoom(1 / ZOOM_STEP);
  pageElement('fit').onclick = () => viewport.fit();
  addEventListener('resize', () => viewport.refit());

  const showProperties = (shown: boolean): void => {
    pageElement('properties').hidden = !shown;
    pageElement('toggle-properties').ariaPressed = String(shown);
    viewport.refit();
  };
  pageElement('toggle-properties').onclick = () =>
    showProperties(pageElement('toggle-properties').ariaPressed !== 'true');
  modeler.on('propertiesPanel.showEntry', () => showProperties(true));
  showProperties(innerWidth >= ROOM_FOR_PROPERTIES);
}
