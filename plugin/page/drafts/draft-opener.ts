/** Opens a model with the unsaved changes that a draft holds. */
import type { PageEditor } from '../editor.js';
import type { FileCommands } from '../file-commands.js';
import { readModelFile } from '../served.js';
import { notify } from '../view/notice.js';
import { timeOf } from './draft-list.js';
import type { Draft } from './draft-store.js';
import type { Drafts } from './drafts.js';

const areEqual = (one: Uint8Array, other: Uint8Array): boolean =>
  one.length === other.length && one.every((byte, at) => byte === other[at]);

/** Each method tells whether a model is now open. */
export class DraftOpener {
  constructor(
    private readonly editor: PageEditor,
    private readonly files: FileCommands,
    private readonly drafts: Drafts,
  ) {}

  /** Opens a served file, with its draft if it has one. Without a path, opens the draft of this tab if there is one. */
  async resume(path?: string): Promise<boolean> {
    const draft = await this.drafts.toResume(path);
    if (draft && (await this.open(draft))) return true;
    // With unsaved work in the editor, it was the user who backed out.
    return path !== undefined && !(draft && this.editor.unsaved) && this.files.openStored(path);
  }

  async open(draft: Draft): Promise<boolean> {
    const { name, bytes, base } = draft;
    // A draft from another folder must never be saved over a file here that happens to have its name.
    const stored = draft.servedId === this.drafts.servedId ? draft.stored : undefined;
    const file = stored && (await readModelFile(stored.path).catch(() => undefined));
    const isSaved = file && areEqual(file.bytes, bytes);
    const source = isSaved ? file : { bytes, stored, base };
    if (!(await this.files.open(name, async () => source))) return false;

    const revert = (): unknown => this.files.revert(() => (stored ? readModelFile(stored.path) : { bytes: base }));
    if (!isSaved)
      notify(`Your unsaved changes of ${timeOf(draft)} are back.`, 'offer', { label: 'Discard them', run: revert });
    await this.drafts.adopt(draft);
    if (file && !isSaved && file.stored.version !== stored.version) void this.files.resolveClash();
    return true;
  }
}
