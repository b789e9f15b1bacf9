import { chromiumPath, launchChromium, startServer } from '../../test/support/browser.js';
import { seeded } from '../../test/support/random.js';
import { asBpmn, randomPathway } from '../inputs/pathway.js';
import { median, quantile, time } from '../table.js';

export const about =
  'From an edit in the modeler to the frame that shows its verdict, in Chromium against a real server.';

/**
 * Runs in the page. It selects a task and brings it into view, as a user would, adds a minute to it, and undoes that.
 * No task is taken twice, so only an undo leads to a network whose answers the page already knows.
 */
async function editsToVerdict({ edits, pause }) {
  const modeler = window.ontime.modeler;
  const [eventBus, check] = [modeler.get('eventBus'), modeler.get('ontimeCheck')];
  const tasks = modeler.get('elementRegistry').filter(({ type }) => type === 'bpmn:Task');
  const runs = [];
  const stride = tasks.length % 7 === 0 ? 1 : 7;
  for (let step = 0; step < 2 * Math.min(edits, tasks.length); step++) {
    const [task, isUndo] = [tasks[(stride * Math.floor(step / 2)) % tasks.length], step % 2 === 1];
    modeler.get('selection').select(task);
    modeler.get('canvas').scrollToElement(task);
    await new Promise((resume) => setTimeout(resume, pause));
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
    if (isUndo) modeler.get('commandStack').undo();
    else {
      const minutes = Number(/\d+/.exec(task.businessObject.get('ontime:max')));
      modeler.get('modeling').updateProperties(task, { 'ontime:max': `PT${minutes + 1}M` });
    }
    const [milliseconds, explained] = await Promise.all([toVerdict, toCause]);
    runs.push({ verdict: check.state.checked.verdict, milliseconds, explained, isUndo });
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
        const steps = await page.evaluate(editsToVerdict, { edits: bench.quick ? 10 : 30, pause: 400 });
        await page.close();
        const [runs, undos] = [steps.filter(({ isUndo }) => !isUndo), steps.filter(({ isUndo }) => isUndo)];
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
          'Median of an undo': time(median(undos.map(({ milliseconds }) => milliseconds))),
        });
      }
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
  bench.table(rows);
}
