/** What the tests of the plugin do on a page that has `window.ontime.modeler`. */
import { readFileSync } from 'node:fs';

export { dragLimit, editor, explained, middleOf, shape, verdict } from '../../support/page.js';

export const fixture = (name) => readFileSync(new URL(`../../../fixtures/${name}.bpmn`, import.meta.url), 'utf8');

export const pill = (page, id, kind = '') =>
  page.locator(`.ontime-pill[data-for="${id}"]${kind && `[data-kind=${kind}]`}`);
export const pillText = (page, id) => pill(page, id).locator('text').textContent();
export const dock = (page) => page.locator('.ontime-dock');

/** Runs `action` in the page with the modeler's services; `get` finds an element by its id. */
export function inModeler(page, action, argument) {
  const services = `new Proxy({}, { get: (_, name) => name === 'get'
    ? (id) => window.ontime.modeler.get('elementRegistry').get(id)
    : window.ontime.modeler.get(name) })`;
  return page.evaluate(`(async () => (${action})(${services}, ${JSON.stringify(argument)}))()`);
}

export const select = (page, ...ids) =>
  inModeler(page, ({ selection, canvas, get }, all) => void (selection.select(all.map(get)), canvas.focus()), ids);

export const undo = (page) => inModeler(page, ({ commandStack }) => commandStack.undo());
export const redo = (page) => inModeler(page, ({ commandStack }) => commandStack.redo());
export const saved = (page) => inModeler(page, async ({ bpmnjs }) => (await bpmnjs.saveXML({ format: true })).xml);

/** The attributes of each limit in the saved file. */
export const savedLimits = (page) => savedOwn(page, 'constraint');
export const savedCalendars = (page) => savedOwn(page, 'calendar');

/** The `ontime:` attributes of an element in the saved file. */
export async function settings(page, id) {
  const [tag] = new RegExp(`<[\\w:]+ id="${id}"[^>]*>`).exec(await saved(page));
  return Object.fromEntries([...tag.matchAll(/ontime:(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, value]));
}

export async function openForm(page, id) {
  await select(page, id);
  await page.keyboard.press('t');
}

async function savedOwn(page, tag) {
  return [...(await saved(page)).matchAll(new RegExp(`<ontime:${tag} ([^>]*)>`, 'g'))].map(([, attributes]) =>
    Object.fromEntries([...attributes.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, value])),
  );
}

/** The ids of the shapes that carry a mark: `blame` or `run`. */
export const marked = (page, mark) =>
  page
    .locator(mark === 'run' ? '.ontime-run > *' : '.ontime-blame')
    .evaluateAll((nodes) => nodes.map((node) => node.dataset.element));

/** Leaves every question to the server, as in another host or on a hard model. */
export async function withoutQuickAnswers(page) {
  await page.waitForFunction(() => window.ontime.modeler.get('ontimeCheck').checkerBefore);
  await inModeler(page, ({ ontimeCheck }) => void delete ontimeCheck.checkerBefore);
}
