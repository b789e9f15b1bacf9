/** Keeps drafts in the browser's IndexedDB, which is on the disk once a write has ended, and has room for large models. */
import type { Stored } from '../served.js';

const DATABASE = 'bpmn-ontime';
const STORE = 'drafts';
export const DRAFT_FORMAT = 'ontime-draft/1';

/** A model with changes that are not saved. Every later release must read this form. */
export interface Draft {
  format: typeof DRAFT_FORMAT;
  /** The id of the tab that wrote it. A tab has one open model, and so at most one draft. */
  tab: string;
  /** The `id` of the listing: one address can serve one folder today and another tomorrow. */
  servedId: string;
  name: string;
  stored?: Stored;
  /** When it was written, in milliseconds since 1970. */
  time: number;
  /** The file with the changes. */
  bytes: Uint8Array;
  /** The file without them. */
  base: Uint8Array;
}

let connection: Promise<IDBDatabase> | undefined;

/** After a failure, or when the user has cleared the site's data, the next call connects anew. */
function connect(): Promise<IDBDatabase> {
  const forget = (): void => void (connection = undefined);
  if (connection) return connection;
  connection = new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: 'tab' });
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      database.onclose = database.onversionchange = () => {
        database.close();
        forget();
      };
      resolve(database);
    };
  });
  connection.catch(forget);
  return connection;
}

async function transact<Result>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => Result): Promise<Result> {
  const transaction = (await connect()).transaction(STORE, mode, { durability: 'strict' });
  const result = work(transaction.objectStore(STORE));
  // Left to itself it would commit in a later task, which a page that is being closed does not get.
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** The newest first. A draft in the format of a later release is left alone. */
export async function readDrafts(): Promise<Draft[]> {
  const request = await transact('readonly', (store) => store.getAll() as IDBRequest<Draft[]>);
  return request.result.filter(({ format }) => format === DRAFT_FORMAT).sort((a, b) => b.time - a.time);
}

/** Removes the drafts of `tabs` and writes `draft`, all or nothing. */
export function replaceDrafts(tabs: string[], draft?: Draft): Promise<void> {
  return transact('readwrite', (store) => {
    for (const tab of tabs) store.delete(tab);
    if (draft) store.put(draft);
  });
}
