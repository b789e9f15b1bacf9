import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seeded } from '../../test/support/random.js';
import { anyOrderModel, oneOrderModel, writeLog } from '../inputs/event-log.js';
import { timed } from '../measure.js';
import { median, memory, time } from '../table.js';

export const about =
  'Audits of XES logs, generated or named after the section, beside a bare streaming parse by saxes. Each is a process of its own.';

/** Those of the BPI Challenge 2012's log. */
const EVENTS = 262_200;
const SCRIPT = fileURLToPath(new URL('../timed-log.js', import.meta.url));

/** The median of some runs. */
function measured(times, ...args) {
  const runs = Array.from({ length: times }, () => JSON.parse(timed(process.execPath, [SCRIPT, ...args]).stdout));
  const middle = (figure) => median(runs.map((run) => run[figure]));
  return { ...runs[0], wall: middle('wall'), cpu: middle('cpu'), peakBytes: middle('peakBytes') };
}

async function generated(bench) {
  const sizes = bench.quick ? [EVENTS / 10, EVENTS] : [EVENTS, 10 * EVENTS];
  const paths = sizes.map((events) => bench.write(`logs/generated-${events}.xes.gz`, ''));
  for (const [i, path] of paths.entries()) await writeLog(path, seeded(bench.seed), sizes[i]);
  return paths;
}

/** The refusal of a model that matches nothing names one activity. An audit against that one lists the others. */
async function activitiesOf(path) {
  const { auditLog } = await import('../../dist/index.js');
  const attempt = (names) => auditLog({ path: 'model', text: anyOrderModel(names) }, path);
  const known = await attempt(['?']).catch(({ message }) => /log has "([^"]*)"/.exec(message)[1]);
  return [known, ...(await attempt([known])).log.unmatched.map(({ activity }) => activity)];
}

export async function run(bench) {
  const rows = [];
  const paths = bench.folders.length > 0 ? bench.folders : await generated(bench);
  let activities;
  for (const path of paths) {
    if (!activities || bench.folders.length > 0) activities = await activitiesOf(path);
    const times = bench.quick ? 1 : 3;
    const bare = measured(times, path);
    for (const [name, modelOf] of Object.entries({ 'any order': anyOrderModel, 'one order': oneOrderModel })) {
      const audit = measured(times, path, bench.write('logs/model.bpmn', modelOf(activities)));
      rows.push({
        Log: basename(path),
        Events: bare.events,
        Model: name,
        'Cases that fit': `${audit.fit.fitting} of ${audit.cases}`,
        'Bare parse': time(bare.wall),
        Audit: time(audit.wall),
        Ratio: (audit.wall / bare.wall).toFixed(2),
        'Audit, CPU': time(audit.cpu),
        'Ratio, CPU': (audit.cpu / bare.cpu).toFixed(2),
        'Peak memory': memory(audit.peakBytes),
      });
    }
  }
  bench.table(rows);
}
