/** What the tests of the plugin do on a page that has `window.ontime.modeler`. */
import { readFileSync } from 'node:fs';

export const fixture = (name) => readFileSync(new URL(`../../../fixtures/${name}.bpmn`, import.meta.url), 'utf8');

export const shape = (page, id) => page.locator(`.djs-element[data-element-id="${id}"]`);
export const pill = (page, id, kind = '') =>
  page.locator(`.ontime-pill[data-for="${id}"]${kind && `[data-kind=${kind}]`}`);
export const pillText = (page, id) => pill(page, id).locator('text').textContent();
export const dock = (page) => page.locator('.ontime-dock');
export const editor = (page) => page.locator('.ontime-editor');

/** Waits for a state of the dock, and returns the verdict's sentence. */
export async function verdict(page, state) {
  await page.locator(`.ontime-dock[data-state="${state}"]`).waitFor();
  await page.locator('.ontime-verdict', { hasNotText: /^A limit can be missed/ }).waitFor();
  return page.locator('.ontime-verdict').textContent();
}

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
export async function savedLimits(page) {
  return [...(await saved(page)).matchAll(/<ontime:constraint ([^>]*)>/g)].map(([, attributes]) =>
    Object.fromEntries([...attributes.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, value])),
  );
}

/** The ids of the shapes that carry a mark: `blame` or `run`. */
export const marked = (page, mark) =>
  page
    .locator(mark === 'run' ? '.ontime-run > *' : '.ontime-blame')
    .evaluateAll((nodes) => nodes.map((node) => node.dataset.element));

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}
