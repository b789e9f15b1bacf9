/** Opens models in the modeler and tracks their unsaved edits. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import { CalledFiles } from './model/called-files.js';
import type { OriginalIds } from './model/original-ids.js';
import { OpenModel, snapshotOf } from './model/open-model.js';
import { sayTheSame } from './model/same-snapshots.js';
import { configurationOf, ServedConfiguration } from './model/served-configuration.js';
import { prepare } from '../importing/prepare.js';
import type { Stored } from './served.js';

export interface ModelSource {
  name: string;
  bytes: Uint8Array;
  /** Set only for a file that the server was given. */
  stored?: Stored;
  /** Set only for a draft: the file without the changes that `bytes` has. */
  base?: Uint8Array;
}

/** Long enough that comparing snapshots never competes with the check of an edit. */
const QUIET_MILLISECONDS = 400;

/** Which model is open, where it is kept, and whether it has work that is not saved. Fires `change`. */
export class PageEditor extends EventTarget {
  model?: OpenModel;
  name = '';
  stored?: Stored;
  unsaved = false;
  /** The file as it was opened or last written. */
  base: Uint8Array = new Uint8Array();
  /** While this is set, the modeler does not hold `model`. */
  isOpening = false;
  /** The snapshot that is saved. A draft has none. */
  private saved = '';
  private timer?: ReturnType<typeof setTimeout>;
  readonly calledFiles: CalledFiles;
  private readonly configuration: ServedConfiguration;

  /** `inFolder`: whether there are other files for a model to call. */
  constructor(
    readonly modeler: Modeler,
    private readonly inFolder: boolean,
  ) {
    super();
    this.calledFiles = new CalledFiles(modeler);
    this.configuration = new ServedConfiguration(modeler, () => this.calledFiles.fetchAgain());
    modeler.on<{ trigger: string }>('commandStack.changed', ({ trigger }) => {
      if (trigger === 'clear') return;
      this.update({ unsaved: true });
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.settle(), QUIET_MILLISECONDS);
    });
  }

  /** If this fails, the model that was open stays. */
  async open({ name, bytes, stored, base }: ModelSource, mayReplace: () => Promise<boolean>): Promise<boolean> {
    const { modeler } = this;
    const [configuration, file] = await Promise.all([configurationOf(name), prepare(bytes, modeler.get('moddle'))]);
    if (!(await mayReplace())) return false;

    clearTimeout(this.timer);
    const originalIds = modeler.get<OriginalIds>('originalIds');
    const before = { ids: originalIds.ids, definitions: modeler.getDefinitions(), caller: this.calledFiles.caller };
    const configuredBefore = this.configuration.current;
    this.isOpening = true;
    try {
      this.configuration.use(configuration);
      this.calledFiles.expect({ path: this.inFolder ? name : undefined, diagnostics: file.diagnostics });
      this.model = await OpenModel.show(file, modeler);
    } catch (error) {
      this.configuration.use(configuredBefore);
      this.calledFiles.expect(before.caller);
      originalIds.ids = before.ids;
      if (before.definitions) await modeler.importDefinitions(before.definitions);
      throw error;
    } finally {
      this.isOpening = false;
    }
    this.saved = base ? '' : this.model.opened;
    this.base = base ?? bytes;
    this.update({ name, stored, unsaved: base !== undefined });
    return true;
  }

  /** The file with every edit so far, also one that is still being typed. */
  async contents(): Promise<{ bytes: Uint8Array; snapshot: string }> {
    this.finishTyping();
    const snapshot = await snapshotOf(this.modeler);
    return { bytes: this.model!.bytesWith(snapshot), snapshot };
  }

  /** The file with every edit that has been applied. Whoever is typing is not disturbed. */
  async appliedBytes(): Promise<Uint8Array> {
    return this.model!.bytesWith(await snapshotOf(this.modeler));
  }

  /** `keep` stores the bytes and says under which name, or gives nothing if the user backs out. */
  async save(keep: (bytes: Uint8Array) => Promise<Omit<ModelSource, 'bytes'> | undefined>): Promise<boolean> {
    const { bytes, snapshot } = await this.contents();
    const kept = await keep(bytes);
    if (!kept) return false;
    this.saved = snapshot;
    // A download of a served file leaves that file as it was.
    if (!kept.stored || kept.stored !== this.stored) this.base = bytes;
    this.update(kept);
    void this.configuration.refresh(kept.name);
    await this.settle();
    return true;
  }

  /** Applies what is being typed: into a label, a form on the canvas, or a field of the properties panel. */
  finishTyping(): void {
    this.modeler.get<{ complete(): void }>('directEditing').complete();
    document.querySelector<HTMLFormElement>('#canvas form:focus-within')?.requestSubmit();
    const field = document.activeElement;
    if (!(field instanceof HTMLElement) || !field.matches('input, textarea')) return;
    field.blur();
    field.focus();
  }

  /** Edits that have been undone are no unsaved work. */
  async settle(): Promise<void> {
    const unsaved = !sayTheSame(await snapshotOf(this.modeler), this.saved);
    if (unsaved !== this.unsaved) this.update({ unsaved });
  }

  private update(changes: Partial<Pick<PageEditor, 'name' | 'stored' | 'unsaved'>>): void {
    Object.assign(this, changes).dispatchEvent(new Event('change'));
  }
}
