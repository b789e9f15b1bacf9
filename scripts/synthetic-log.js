// Writes fixtures/logs/chest-pain-synthetic.csv: made-up visits to the pathway in fixtures/chest-pain.bpmn.
import { writeFileSync } from 'node:fs';
import { seeded } from '../test/support/random.js';

const VISITS = 200;
const MINUTE = 60_000;
const { next, int, chance } = seeded(7);

/** Whole minutes from `least` on, with a long tail. */
const skewed = (least, meanExtra) => least + Math.round(-meanExtra * Math.log(1 - next()));
const written = (time) => new Date(time).toISOString().slice(0, 16).replace('T', ' ');

const rows = ['Synthetic data: no patient is real and no time is clinical guidance.', 'Case,Activity,Start,End'];
let arrival = Date.UTC(2026, 1, 2, 8);
for (let number = 1; number <= VISITS; number++) {
  arrival += int(30, 360) * MINUTE;
  let now = arrival;
  const step = (activity, wait, duration) => {
    const start = now + wait * MINUTE;
    now = start + duration * MINUTE;
    rows.push([`S${String(number).padStart(3, '0')}`, activity, written(start), written(now)].join());
  };
  step('Patient arrives', 0, 0);
  step('Triage', skewed(0, 3), int(3, 8));
  // The log's name for this step is not the diagram's, so that the manual's example has one to pair.
  step('12-lead ECG', skewed(0, 2), int(2, 5));
  if (chance(0.6)) step('Troponin in the lab', skewed(1, 3), int(28, 45));
  else step('Troponin at the bedside', skewed(0, 2), int(10, 20));
  step('Review by cardiologist', skewed(0, chance(0.25) ? 40 : 8), int(5, 15));
}
writeFileSync(new URL('../fixtures/logs/chest-pain-synthetic.csv', import.meta.url), `${rows.join('\n')}\n`);
