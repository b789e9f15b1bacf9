import { chromiumPath, launchChromium, startServer } from '../../test/support/browser.js';
import { seeded } from '../../test/support/random.js';
import { asBpmn, randomPathway } from '../inputs/pathway.js';
import { median, quantile, time } from '../table.js';

export const about =
  'From an edit in the modeler to the frame that shows its verdict, in Chromium against a real server.';

/** Runs in the page. Each edit adds a minute to a task or undoes that, so each needs a check of its own. */
async function editsToVerdict({ edits, pause }) {
  const modeler = window.ontime.modeler;
  const [eventBus, check] = [modeler.get('eventBus'), modeler.get('ontimeCheck')];
  const tasks = modeler.get('elementRegistry').filter(({ type }) => type === 'bpmn:Task');
  const runs = [];
  for (let edit = 0; edit < edits; edit++) {
    await new Promise((resume) => setTimeout(resume, pause));
    const task = tasks[(7 * Math.floor(edit / 2)) % tasks.length];
    const shown = (test) =>
      new Promise((resolve) => {
        const listener = () => {
          if (!test(check.state)) return;
          eventBus.off('ontime.state', listener);
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        };
        eventBus.on('ontime.state', listener);
      });
    const toVerdict = shown(({ status }) => status === 'done');
    const toCause = shown(
      ({ checked, cause, searching }) => checked && (checked.verdict !== 'inconsistent' || cause || !searching),
    );
    const start = performance.now();
    if (edit % 2 === 1) modeler.get('commandStack').undo();
    else {
      const minutes = Number(/\d+/.exec(task.businessObject.get('ontime:max')));
      modeler.get('modeling').updateProperties(task, { 'ontime:max': `PT${minutes + 1}M` });
    }
    const [milliseconds, explained] = await Promise.all([toVerdict, toCause]);
    runs.push({ verdict: check.state.checked.verdict, milliseconds, explained });
  }
  return runs;
}

export async function run(bench) {
  if (!chromiumPath) return console.log('\nSkipped: no Chromium on PATH.');
  const [server, browser] = [await startServer(), await launchChromium()];
  const rows = [];
  try {
    for (const stages of bench.quick ? [8] : [2, 8, 24])
      for (const met of [true, false]) {
        const pathway = randomPathway(seeded(bench.seed), { stages, met });
        const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
        await page.goto(server.url);
        await page.locator('body[data-ready]').waitFor();
        await page.evaluate((xml) => window.ontime.open(xml, 'bench.bpmn'), asBpmn(pathway));
        // The pause lets the search for slack or repairs begin, which the next edit then has to cancel.
        const runs = await page.evaluate(editsToVerdict, { edits: bench.quick ? 10 : 30, pause: 400 });
        await page.close();
        const times = runs.map(({ milliseconds }) => milliseconds);
        const causes = runs.filter(({ verdict }) => verdict === 'inconsistent').map(({ explained }) => explained);
        rows.push({
          'Flow nodes': pathway.nodes.length,
          Limits: pathway.limits.length,
          Verdicts: [...new Set(runs.map(({ verdict }) => verdict))].sort().join(', '),
          Edits: runs.length,
          Median: time(median(times)),
          '90%': time(quantile(times, 0.9)),
          Longest: time(Math.max(...times)),
          'Median to the cause': time(median(causes)),
        });
      }
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
  bench.table(rows);
}
