/** The page's way in to logs. All that reads or shows one is loaded when it is first needed. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import { pageElement } from '../dom.js';
import { EXAMPLES } from '../examples.js';
import type { FileCommands } from '../file-commands.js';
import { attachMenu } from '../view/menu.js';
import { attempt } from '../view/notice.js';
import { LOG_ENDINGS } from './is-log.js';

export function showLog(modeler: Modeler, file: File): Promise<void> {
  return attempt(`${file.name} cannot be shown.`, async () => (await import('./open-log.js')).openLog(modeler, file));
}

export function setUpLogMenu(modeler: Modeler, files: FileCommands): void {
  const chooser = pageElement<HTMLInputElement>('log-chooser');
  chooser.accept = [...LOG_ENDINGS, '.xml'].join();
  chooser.onchange = () => {
    if (chooser.files?.[0]) void showLog(modeler, chooser.files[0]);
    chooser.value = '';
  };
  const showExample = async (): Promise<void> => {
    const { default: text } = await import('../../../fixtures/logs/chest-pain-synthetic.csv');
    const { name, xml } = EXAMPLES.find((example) => example.name === 'chest-pain.bpmn')!;
    if (await files.openText(name, xml)) await showLog(modeler, new File([text], 'chest-pain-synthetic.csv'));
  };
  attachMenu(pageElement('log'), [
    { title: 'Open a log…', detail: 'CSV, XES or xlsx. It stays in this browser', run: () => chooser.click() },
    {
      title: 'Example',
      detail: 'Chest pain, with 200 made-up visits',
      run: () => attempt('The example cannot be opened.', showExample),
    },
  ]);
}
