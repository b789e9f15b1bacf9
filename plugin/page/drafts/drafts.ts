/** Keeps a draft of the unsaved work in this tab, and finds the drafts that closed tabs have left. */
import type { PageEditor } from '../editor.js';
import { notify } from '../view/notice.js';
import { DRAFT_FORMAT, readDrafts, replaceDrafts, type Draft } from './draft-store.js';
import { isTabOpen, registerTab } from './tabs.js';

/** A draft is written once the edits have rested this long. */
const QUIET_MILLISECONDS = 300;

/** Fires `change` when this tab has taken over or discarded a draft that was left. */
export class Drafts extends EventTarget {
  private readonly tab = registerTab();
  /** The tabs whose drafts this one carries on. They are removed with the next write that succeeds. */
  private adopted: string[] = [];
  private hasDraft = false;
  private hasWarned = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly editor: PageEditor,
    readonly servedId: string,
  ) {
    super();
    editor.addEventListener('change', () => {
      clearTimeout(this.timer);
      if (editor.unsaved) this.timer = setTimeout(() => void this.write(), QUIET_MILLISECONDS);
      else void this.write();
    });
    document.addEventListener('visibilitychange', () => document.hidden && void this.write());
  }

  /** The drafts that no open tab is working on, the newest first. None if the browser refuses storage. */
  async left(): Promise<Draft[]> {
    const all = await readDrafts().catch(() => []);
    const others = all.filter(({ tab }) => tab !== this.tab.id && !this.adopted.includes(tab));
    const isOpen = await Promise.all(others.map(({ tab }) => isTabOpen(tab, this.tab)));
    return others.filter((_, at) => !isOpen[at]);
  }

  /**
   * The draft to go on with when the file at `path` is opened: this tab's own from before a reload, or else the newest.
   * Without a path it is only this tab's own, of a model that is in no file.
   */
  async toResume(path?: string): Promise<Draft | undefined> {
    const fitting = (await this.left()).filter(
      ({ stored, servedId }) => stored?.path === path && (!stored || servedId === this.servedId),
    );
    return fitting.find(({ tab }) => tab === this.tab.formerId) ?? (path === undefined ? undefined : fitting[0]);
  }

  /** To be called once the draft is open in this tab. */
  async adopt({ tab }: Draft): Promise<void> {
    this.adopted.push(tab);
    await this.write();
    this.dispatchEvent(new Event('change'));
  }

  async discard({ tab }: Draft): Promise<void> {
    await replaceDrafts([tab]);
    this.dispatchEvent(new Event('change'));
  }

  /** Brings the draft up to date at once, or removes it if all is saved. */
  async write(): Promise<void> {
    const { editor, servedId, adopted, tab } = this;
    clearTimeout(this.timer);
    if (editor.isOpening || !(editor.unsaved || this.hasDraft || adopted.length > 0)) return;
    try {
      const bytes = editor.unsaved && (await editor.appliedBytes());
      const { name, stored, base, unsaved } = editor;
      const about = { format: DRAFT_FORMAT, tab: tab.id, servedId, time: Date.now() } as const;
      const draft = bytes && unsaved ? { ...about, name, stored, bytes, base } : undefined;
      const replaced = [tab.id, ...adopted];
      this.hasDraft = draft !== undefined;
      await replaceDrafts(replaced, draft);
      this.adopted = this.adopted.filter((id) => !replaced.includes(id));
      this.hasWarned = false;
    } catch (error) {
      if (editor.unsaved) this.warn(error as Error | null);
    }
  }

  /** Once, until a write succeeds again. */
  private warn(error: Error | null): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    const reason = error?.name === 'QuotaExceededError' ? 'its storage is full' : 'it does not let the page store one';
    notify(`This browser keeps no draft of your changes, since ${reason}. Save before you leave the page.`, 'failure');
  }
}
