/** Tells the tabs of the page apart. Each holds a lock, which the browser releases when the tab closes or crashes. */

const LOCK = 'ontime-tab-';
const SESSION_KEY = 'ontime-tab';
/** How long the page before a reload may take to let go of its lock. */
const RELEASE_MILLISECONDS = 500;

export interface Tab {
  id: string;
  /** The id that this tab had before it was reloaded. */
  formerId?: string;
}

/** A browser has no locks on a page that is served by plain HTTP from another machine. */
const locks = (): LockManager | undefined => navigator.locks;

export function registerTab(): Tab {
  const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
  locks()
    ?.request(LOCK + id, () => new Promise(() => undefined))
    .catch(() => undefined);
  try {
    const formerId = sessionStorage.getItem(SESSION_KEY) ?? undefined;
    sessionStorage.setItem(SESSION_KEY, id);
    return { id, formerId };
  } catch {
    return { id };
  }
}

/** Without locks every tab counts as closed: its draft is then offered once too often rather than never. */
export async function isTabOpen(id: string, asking: Tab): Promise<boolean> {
  // A duplicated tab has a former id too, and that tab is still open.
  const options =
    id === asking.formerId ? { signal: AbortSignal.timeout(RELEASE_MILLISECONDS) } : { ifAvailable: true };
  const isHeld = locks()?.request(LOCK + id, { ...options, mode: 'shared' }, (lock) => lock === null);
  return (await isHeld?.catch((error: Error) => error.name === 'TimeoutError')) ?? false;
}
