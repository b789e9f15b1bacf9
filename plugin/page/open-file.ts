/** Opens a file that was dropped or picked, as what it is: a model, an event log or a table of times. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import type { EventBus } from '../bpmn-js.js';
import type { FileCommands } from './file-commands.js';
import { isLog } from './log/is-log.js';
import { showLog } from './log/menu.js';

const HEAD_BYTES = 2 ** 14;

export async function openFile(file: File, modeler: Modeler, files: FileCommands): Promise<unknown> {
  if (!(await isLog(file))) return files.openUpload(file);
  // Whatever keeps the file from being looked at, opening it as a log tells the user.
  if (!(await holdsTimes(file).catch(() => false))) return showLog(modeler, file);
  return modeler.get<EventBus>('eventBus').fire('ontime.showTable', { file });
}

async function holdsTimes(file: File): Promise<boolean> {
  const { isTimesTable } = await import('../../src/bpmn/times-table/recognise.js');
  return isTimesTable(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()));
}
