/** Reads and writes the page's drafts without the page's own code. */
import { readFileSync } from 'node:fs';

/** A draft as release 0.1 stored it, with its two files as text. Never change this file. */
export const STORED_DRAFT = JSON.parse(readFileSync(new URL('stored/draft-1.json', import.meta.url), 'utf8'));

/** Adds `drafts` to those that are stored, and gives the names of all. */
export const putDrafts = (page, drafts) =>
  page.evaluate(async (added) => {
    const resultOf = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await resultOf(indexedDB.open('bpmn-ontime'));
    const transaction = database.transaction('drafts', 'readwrite');
    const store = transaction.objectStore('drafts');
    const encoded = (text) => new TextEncoder().encode(text);
    for (const draft of added) store.put({ ...draft, bytes: encoded(draft.bytes), base: encoded(draft.base) });
    const all = store.getAll();
    await new Promise((done) => (transaction.oncomplete = done));
    database.close();
    return all.result.map(({ name }) => name).sort();
  }, drafts);

export const draftNames = (page) => putDrafts(page, []);

export async function untilDrafts(page, names) {
  for (let tries = 200; tries > 0 && String(await draftNames(page)) !== String(names); tries--)
    await page.waitForTimeout(50);
  expect(await draftNames(page)).toEqual(names);
}
