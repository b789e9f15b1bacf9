/** Opening and saving as the user meets them: with the questions and the messages that keep work from being lost. */
import { html } from '../ui/dom.js';
import { download } from '../ui/download.js';
import { stemOf } from './stem.js';
import type { PageEditor, ModelSource } from './editor.js';
import type { Undrawn } from './model/undrawn.js';
import { ChangedMeanwhile, NotFound, readModelFile, writeModelFile, type Listing } from './served.js';
import { ask } from './view/dialog.js';
import { attempt, dismissNotice, notify } from './view/notice.js';

type Kept = Omit<ModelSource, 'bytes'> | undefined;
type Source = Omit<ModelSource, 'name'>;

export class FileCommands {
  /** One command at a time: a second save must know the version that the first one wrote. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly editor: PageEditor,
    private readonly serves: Listing['serves'],
    private readonly onOpened: () => void,
  ) {}

  /** Whether the model is now open. */
  open(name: string, read: () => Promise<Source>): Promise<boolean> {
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

  /** Drops the unsaved changes without asking, and shows what `read` gives in their place. */
  revert(read: () => Source | Promise<Source>): Promise<unknown> {
    return this.inTurn(() => attempt('Your changes are still here.', async () => this.replaceWith(await read())));
  }

  /** For a model whose file is known to have changed: asks what to keep. */
  resolveClash(): Promise<boolean> {
    return this.inTurn(() => this.saveNow((bytes) => this.keepAfterClash(bytes)));
  }

  private async replaceWith(source: Source): Promise<undefined> {
    await this.editor.open({ name: this.editor.name, ...source }, async () => true);
    dismissNotice();
    this.welcome();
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

  /** Whether no unsaved work is left, which is also so if the user has taken the file's version. */
  private async saveNow(keep = (bytes: Uint8Array) => this.keep(bytes)): Promise<boolean> {
    const saved = await attempt(`${this.editor.name} was not saved.`, () => this.editor.save(keep));
    if (saved) dismissNotice();
    return saved || !this.editor.unsaved;
  }

  private async keep(bytes: Uint8Array): Promise<Kept> {
    const { name, stored } = this.editor;
    if (!stored) return this.serves === 'folder' ? this.keepInFolder(bytes, name) : this.keepAsDownload(bytes);
    return this.keepInPlace(bytes, stored.version);
  }

  /** Replaces that version of the model's file. Without a version, the file must not exist. */
  private async keepInPlace(bytes: Uint8Array, version?: string): Promise<Kept> {
    const { name, stored } = this.editor;
    try {
      return { name, stored: await writeModelFile(bytes, stored!.path, version) };
    } catch (error) {
      return error instanceof ChangedMeanwhile
        ? this.keepAfterClash(bytes)
        : this.keepAfterFailure(bytes, error as Error);
    }
  }

  private async keepAfterClash(mine: Uint8Array): Promise<Kept> {
    const { name, stored, base, modeler } = this.editor;
    const found = await Promise.all([readModelFile(stored!.path), import('./clash/clash-dialog.js')]).catch(
      (error: Error) => error,
    );
    if (found instanceof NotFound) return this.keepAfterRemoval(mine);
    if (found instanceof Error) return this.keepAfterFailure(mine, found);
    const [file, { askAboutClash }] = found;
    const answer = await askAboutClash({ name, base, mine, theirs: file.bytes }, modeler.get('moddle'));
    // Only the version that the user has seen is replaced. If the file has changed once more, the question comes again.
    if (answer === 'mine') return this.keepInPlace(mine, file.stored.version);
    if (answer === 'theirs') return this.replaceWith(file);
    return answer && this.keepAsCopy(mine);
  }

  private async keepAfterRemoval(bytes: Uint8Array): Promise<Kept> {
    const answer = await ask({
      title: `${this.editor.name} has been removed since it was opened`,
      text: 'Your version is still here.',
      answers: { copy: 'Save mine as a copy', again: 'Save it again' },
    });
    return answer && (answer === 'again' ? this.keepInPlace(bytes) : this.keepAsCopy(bytes));
  }

  private async keepAfterFailure(bytes: Uint8Array, { message }: Error): Promise<Kept> {
    const answer = await ask({
      title: `${this.editor.name} was not saved`,
      text: `${message} Your changes are still here.`,
      answers: { download: 'Download my version' },
    });
    return answer && this.keepAsDownload(bytes);
  }

  private async keepAsCopy(bytes: Uint8Array): Promise<Kept> {
    const { name } = this.editor;
    const copy = name.replace(/[^/]*$/, () => `${stemOf(name)}-copy.bpmn`);
    if (this.serves === 'folder') return this.keepInFolder(bytes, copy);
    // From here on the model is the copy, so that the page does not call the served file saved.
    download(copy, bytes, 'application/xml');
    return { name: copy, stored: undefined };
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
