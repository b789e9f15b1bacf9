/** The right end of the bar: undo, zoom and the properties panel. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import type CommandStack from 'diagram-js/lib/command/CommandStack.js';
import type Canvas from 'diagram-js/lib/core/Canvas.js';
import { byId } from '../dom.js';
import { fit, fitSubProcesses, refit } from './fit.js';

const ZOOM_STEP = 1.25;
const ZOOM_RANGE = { least: 0.1, most: 4 };
/** In a narrower window the diagram needs the room, so the panel waits until it is asked for. */
const ROOM_FOR_PROPERTIES = 1200;

export function setUpTools(modeler: Modeler): void {
  const commands = modeler.get<CommandStack>('commandStack');
  const canvas = modeler.get<Canvas>('canvas');

  byId('undo').onclick = () => commands.undo();
  byId('redo').onclick = () => commands.redo();
  modeler.on(['commandStack.changed', 'import.render.complete'], () => {
    byId<HTMLButtonElement>('undo').disabled = !commands.canUndo();
    byId<HTMLButtonElement>('redo').disabled = !commands.canRedo();
  });

  const zoom = (factor: number): unknown =>
    canvas.zoom(Math.min(ZOOM_RANGE.most, Math.max(ZOOM_RANGE.least, canvas.zoom() * factor)));
  byId('zoom-in').onclick = () => zoom(ZOOM_STEP);
  byId('zoom-out').onclick = () => zoom(1 / ZOOM_STEP);
  byId('fit').onclick = () => fit(modeler);
  addEventListener('resize', () => refit(modeler));
  fitSubProcesses(modeler);

  const showProperties = (shown: boolean): void => {
    byId('properties').hidden = !shown;
    byId('toggle-properties').ariaPressed = String(shown);
    refit(modeler);
  };
  byId('toggle-properties').onclick = () => showProperties(byId('toggle-properties').ariaPressed !== 'true');
  modeler.on('propertiesPanel.showEntry', () => showProperties(true));
  showProperties(innerWidth >= ROOM_FOR_PROPERTIES);
}
