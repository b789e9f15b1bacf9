/** The modeler page: puts its parts together and opens the first model. */
import './styles/index.css';
import type { Canvas } from '../bpmn-js.js';
import { pageElement } from './dom.js';
import { DraftList } from './drafts/draft-list.js';
import { Drafts } from './drafts/drafts.js';
import { DraftOpener } from './drafts/draft-opener.js';
import { PageEditor } from './editor.js';
import { blankModel, EXAMPLES } from './examples.js';
import { exportItems } from './exports.js';
import { FileCommands } from './file-commands.js';
import { setUpLogMenu } from './log/menu.js';
import { createModeler } from './modeler.js';
import { openFile } from './open-file.js';
import { listModels, type Listing } from './served.js';
import { acceptDrops } from './view/drop.js';
import { setUpKeys } from './view/keys.js';
import { attachMenu } from './view/menu.js';
import { ModelList } from './view/model-list.js';
import { attempt, dismissNotice, keepNoticeOver, notify, withdrawOffer } from './view/notice.js';
import { setUpPrinting } from './view/print.js';
import { offerDiagrams, showTitle } from './view/title.js';
import { setUpTools } from './view/tools.js';
import type { PageViewport } from './view/viewport.js';

const NOTHING_SERVED: Listing = { serves: 'nothing', name: '', id: '', paths: [] };

const modeler = createModeler();
const listing = (await attempt('The files cannot be listed.', listModels)) ?? NOTHING_SERVED;
const editor = new PageEditor(modeler, listing.serves === 'folder');
const files = new FileCommands(editor, listing.serves, () => {
  modeler.get<PageViewport>('pageViewport').open();
  modeler.get<Canvas>('canvas').focus();
});
const drafts = new Drafts(editor, listing.id);
const opener = new DraftOpener(editor, files, drafts);
const draftList = new DraftList(drafts, (draft) => opener.open(draft));
const models = new ModelList((path) => opener.resume(path));

showTitle(editor);
offerDiagrams(editor);
setUpTools(modeler);
setUpKeys(modeler);
setUpPrinting(editor);
setUpLogMenu(modeler, files);

const open = (file: File): Promise<unknown> => openFile(file, modeler, files);
const chooser = pageElement<HTMLInputElement>('chooser');
chooser.onchange = () => {
  if (chooser.files?.[0]) void open(chooser.files[0]);
  chooser.value = '';
};
acceptDrops((dropped) => {
  if (dropped.length === 1) void open(dropped[0]);
  else notify('Drop one file at a time. To work on many, start "ontime serve" with their folder.', 'failure');
});

Object.assign(pageElement('show-models'), { hidden: listing.serves !== 'folder', onclick: () => models.show() });
pageElement('new').onclick = () => files.openText('untitled.bpmn', blankModel());
pageElement('open').onclick = () => chooser.click();
pageElement('save').onclick = () => files.save();
pageElement('dismiss').onclick = dismissNotice;
keepNoticeOver(modeler.get<Canvas>('canvas').getContainer());
modeler.on('commandStack.changed', withdrawOffer);
attachMenu(pageElement('export'), exportItems(editor));
attachMenu(
  pageElement('examples'),
  EXAMPLES.map(({ name, xml, ...words }) => ({ ...words, run: () => files.openText(name, xml) })),
);
addEventListener('beforeunload', (event) => {
  editor.finishTyping();
  void drafts.write();
  if (editor.unsaved) event.preventDefault();
});

const asked = listing.serves === 'folder' ? new URLSearchParams(location.search).get('file') : listing.paths[0];
// A model that is in no file comes back after a reload, unless the address names a file of the folder.
const isResumed = !(asked && listing.serves === 'folder') && (await opener.resume());
if (!isResumed && !(asked && (await opener.resume(asked)))) {
  const standIn = listing.serves === 'nothing' ? EXAMPLES[0] : { name: 'untitled.bpmn', xml: blankModel() };
  await files.openText(standIn.name, standIn.xml);
  if (!asked && listing.serves === 'folder') await models.show(listing);
}
await draftList.refresh();

// For tests and for the browser's console.
Object.assign(window, { ontime: { modeler, open: (xml: string, name: string) => files.openText(name, xml) } });
document.body.dataset.ready = '';
