/** What a user does on the modeler page, for tests and scripts that drive it with Playwright. */
import { readFileSync } from 'node:fs';

export const shape = (page, id) => page.locator(`#canvas .djs-element[data-element-id="${id}"]`);
export const button = (page, name) =>
  page.locator('.page-bar, dialog[open]').getByRole('button', { name, exact: true });
export const verdictIs = (page, state) => page.locator(`.ontime-dock[data-state="${state}"]`).waitFor();
export const titleIs = (page, name) => page.locator('#name').getByText(name, { exact: true }).waitFor();
export const saved = (page) => page.locator('body:not([data-unsaved])').waitFor();

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).first().click();
}

/** Through the Open button. */
export async function upload(page, name, contents) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles({ name, mimeType: 'application/xml', buffer: Buffer.from(contents) });
}

/** The file that `action` has the browser download. */
export async function downloadOf(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Types a name on the canvas, and leaves it unconfirmed if `finish` is false. */
export async function rename(page, id, name, finish = true) {
  await shape(page, id).dblclick();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(name);
  if (finish) await page.keyboard.press('Enter');
}
