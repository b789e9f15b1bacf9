/** What the tests do in the table of times. */
export const table = (page) => page.locator('.ontime-table');
export const row = (page, id) => table(page).locator(`[role=row][data-id="${id}"]`);
export const cell = (page, id, column) => row(page, id).locator(`[data-column=${column}]`);
export const account = (page) => table(page).locator('.ontime-account');
export const activeId = (page) => table(page).locator('[role=row][data-active]').getAttribute('data-id');

/** The ids of the rows that are drawn. */
export const rowIds = (page, selector = '') =>
  table(page)
    .locator(`[data-id]${selector}`)
    .evaluateAll((rows) => rows.map(({ dataset }) => dataset.id));

export async function openTable(page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByRole('button', { name: 'Table', exact: true }).click();
  await table(page).getByRole('grid').waitFor();
  return page;
}

/** Through the real clipboard. */
export async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+v');
}

export async function copy(page) {
  await page.keyboard.press('ControlOrMeta+c');
  return page.evaluate(() => navigator.clipboard.readText());
}
