/** Opening and saving as the user meets them: with the questions and the messages that keep work from being lost. */
import { html } from '../ui/dom.js';
import { download, stemOf } from './download.js';
import type { PageEditor, ModelSource } from './editor.js';
import type { Undrawn } from './model/undrawn.js';
import { ChangedMeanwhile, readModelFile, writeModelFile, type Listing } from './served.js';
import { ask } from './view/dialog.js';
import { attempt, dismissNotice, notify } from './view/notice.js';

type Kept = Omit<ModelSource, 'bytes'> | undefined;

export class FileCommands {
  /** One command at a time: a second save must know the version that the first one wrote. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly editor: PageEditor,
    private readonly serves: Listing['serves'],
    private readonly onOpened: () => void,
  ) {}

  /** Whether the model is now open. */
  open(name: string, read: () => Promise<Omit<ModelSource, 'name'>>): Promise<boolean> {
    return this.inTurn(async () => {
      // If the first file cannot be opened, the model that opens instead must not clear the message that says why.
      if (this.editor.model) dismissNotice();
      const opened = await attempt(`${name} cannot be opened.`, async () =>
        this.editor.open({ name, ...(await read()) }, () => this.mayReplace()),
      );
      if (opened) this.welcome();
      return opened ?? false;
    });
  }

  openText(name: string, text: string): Promise<boolean> {
    return this.open(name, async () => ({ bytes: new TextEncoder().encode(text) }));
  }

  openUpload(file: File): Promise<boolean> {
    return this.open(file.name, async () => ({ bytes: new Uint8Array(await file.arrayBuffer()) }));
  }

  openStored(path: string): Promise<boolean> {
    return this.open(path, () => readModelFile(path));
  }

  save(): Promise<boolean> {
    return this.inTurn(() => this.saveNow());
  }

  private inTurn<Result>(command: () => Promise<Result>): Promise<Result> {
    return (this.last = this.last.then(command, command));
  }

  private welcome(): void {
    const { laidOut, file } = this.editor.model!;
    const undrawn = file.undrawn + this.editor.modeler.get<Undrawn>('undrawn').looseEnds;
    this.onOpened();
    if (laidOut) notify('This file has no layout, so one was made. Saving adds it to the file.');
    else if (undrawn > 0) {
      const count = undrawn === 1 ? 'One element has' : `${undrawn} elements have`;
      notify(`${count} a loose end or no place in the layout. What cannot be drawn is still checked and saved.`);
    }
  }

  private async mayReplace(): Promise<boolean> {
    this.editor.finishTyping();
    if (this.editor.unsaved) await this.editor.settle();
    if (!this.editor.unsaved) return true;
    const answer = await ask({
      title: 'Save your changes?',
      text: `${this.editor.name} has changes that are not saved.`,
      answers: { discard: 'Discard changes', save: 'Save' },
    });
    return answer === 'save' ? this.saveNow() : answer === 'discard';
  }

  private async saveNow(): Promise<boolean> {
    const saved = await attempt(`${this.editor.name} was not saved.`, () =>
      this.editor.save((bytes) => this.keep(bytes)),
    );
    if (saved) dismissNotice();
    return saved ?? false;
  }

  private async keep(bytes: Uint8Array): Promise<Kept> {
    const { name, stored } = this.editor;
    if (!stored) return this.serves === 'folder' ? this.keepInFolder(bytes, name) : this.keepAsDownload(bytes);
    try {
      return { name, stored: await writeModelFile(bytes, stored.path, stored.version) };
    } catch (error) {
      const canCopy = error instanceof ChangedMeanwhile && this.serves === 'folder';
      const answer = await ask({
        title: `${name} was not saved`,
        text: `${(error as Error).message} Your changes are still here.`,
        answers: { copy: canCopy ? 'Save under another name' : 'Download my version' },
      });
      if (!answer) return undefined;
      return canCopy
        ? this.keepInFolder(bytes, name.replace(/[^/]*$/, `${stemOf(name)}-copy.bpmn`))
        : this.keepAsDownload(bytes);
    }
  }

  private keepAsDownload(bytes: Uint8Array): Kept {
    download(this.editor.name.replace(/^.*\//, ''), bytes, 'application/xml');
    return { name: this.editor.name, stored: this.editor.stored };
  }

  private async keepInFolder(bytes: Uint8Array, proposal: string, text = 'Give the file a name.'): Promise<Kept> {
    const field = html('input', { value: proposal, required: true, 'aria-label': 'File name', spellcheck: 'false' });
    field.onfocus = () => field.setSelectionRange(0, field.value.replace(/\.\w+$/, '').length);
    const answers = { download: 'Download instead', save: 'Save' };
    const answer = await ask({ title: 'Save in the folder', text, answers, field });
    if (answer !== 'save') return answer && this.keepAsDownload(bytes);
    const typed = field.value.trim();
    const name = /\.(bpmn2?|xml)$/i.test(typed) ? typed : `${typed}.bpmn`;
    try {
      return { name, stored: await writeModelFile(bytes, name) };
    } catch (error) {
      return this.keepInFolder(bytes, typed, (error as Error).message);
    }
  }
}
