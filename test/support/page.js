/** What a user does on the modeler page, for tests and scripts that drive it with Playwright. */
import { readFileSync } from 'node:fs';

export const shape = (page, id) => page.locator(`.djs-element[data-element-id="${id}"]`);
export const button = (page, name) =>
  page.locator('.page-bar, dialog[open]').getByRole('button', { name, exact: true });
export const editor = (page) => page.locator('.ontime-editor');
export const titleIs = (page, name) => page.locator('#name').getByText(name, { exact: true }).waitFor();
export const saved = (page) => page.locator('body:not([data-unsaved])').waitFor();

/** Waits for a state of the dock, and returns the verdict's final sentence. */
export const verdict = (page, state) =>
  page.locator(`.ontime-dock[data-state="${state}"] [aria-busy=false] .ontime-verdict`).textContent();

/** Waits for the cause and the repairs, or the slack and the rules. */
export const explained = (page) =>
  page.locator('[data-ready] .ontime-results[aria-busy=false]').waitFor({ state: 'attached' });

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Drags the flag of one element to another, which opens the form for a new limit. */
export async function dragLimit(page, from, to) {
  await shape(page, from).click();
  await page.locator('[data-action=ontime-limit]').hover();
  await page.mouse.down();
  await page.mouse.move(...(await middleOf(shape(page, to))), { steps: 6 });
  await page.mouse.up();
  await editor(page).waitFor();
}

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
