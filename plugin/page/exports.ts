/** The entries of the export menu. */
import { originalId } from '../../src/bpmn/read/preparse/safe-ids.js';
import type { OntimeCheck } from '../features/check/check.js';
import { download } from '../ui/download.js';
import { stemOf } from './stem.js';
import type { PageEditor } from './editor.js';
import type { MenuItem } from './view/menu.js';
import { attempt } from './view/notice.js';

async function exportReport(editor: PageEditor): Promise<void> {
  await (await import('./report.js')).exportReport(editor);
}

async function exportPicture(editor: PageEditor): Promise<void> {
  editor.finishTyping();
  const { svg } = await editor.modeler.saveSVG();
  download(`${stemOf(editor.name)}.svg`, svg, 'image/svg+xml');
}

/** Processes that are not joined have a network each. */
async function exportNetworks(editor: PageEditor): Promise<void> {
  editor.finishTyping();
  const networks = editor.modeler.get<OntimeCheck>('ontimeCheck').networks();
  if (networks.length === 0) throw new Error('The model has no network: it is empty, or has errors to mend first.');
  networks.forEach((network, position) => {
    const json = JSON.stringify(network, (key, value) => (key === 'element' ? originalId(value) : value), 2);
    const number = networks.length > 1 ? `-${position + 1}` : '';
    download(`${stemOf(editor.name)}${number}.json`, `${json}\n`, 'application/json');
  });
}

async function exportTimes(editor: PageEditor): Promise<void> {
  editor.finishTyping();
  const { ownTimesTableOf: tableOf } = await import('../features/times-table/take.js');
  download(`${stemOf(editor.name)}-times.csv`, tableOf(editor.modeler.get('ontimeModel')), 'text/csv');
}

async function exportCopy(editor: PageEditor): Promise<void> {
  download(`${stemOf(editor.name)}.bpmn`, (await editor.contents()).bytes, 'application/xml');
}

export function exportItems(editor: PageEditor): MenuItem[] {
  const item = (title: string, detail: string, work: (editor: PageEditor) => Promise<void>): MenuItem => ({
    title,
    detail,
    run: () => attempt('Nothing was exported.', () => work(editor)),
  });
  return [
    item('Report (HTML)', 'Verdict, diagram, rules and times, to print or to hand on', exportReport),
    item('Picture (SVG)', 'The diagram with its times, limits and marks', exportPicture),
    item('Times (CSV)', 'All times and limits, for a spreadsheet', exportTimes),
    item('Network (JSON)', 'The temporal network that is checked', exportNetworks),
    item('Copy (BPMN)', 'The model as a download', exportCopy),
  ];
}
