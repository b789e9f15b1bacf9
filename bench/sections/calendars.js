import { asBpmn, randomPathway } from '../inputs/pathway.js';
import { writeTwins } from '../inputs/twins.js';
import { figuresOf } from '../measure.js';

export const about =
  'The pathways of `size` with steps of up to 5 hours, of which three in four are on one of three calendars. An inconsistent one gets its cause too.';

const NODES_IN_A_STAGE = 13;
const HOURS = ['Mon-Fri 08:00-16:00', 'Mon-Fri 08:00-18:00; Sat 09:00-12:00', 'Mon-Sun 06:00-22:00'];
const HOLIDAYS = '01-01 03-26 03-29 05-01 05-06 05-17 10-03 12-24 12-25 12-31'.replace(/\S+/g, '2027-$&');
/** A minute of the pathway becomes this many. */
const STRETCH = 15;
/** No minute of work takes longer than this many on the wall clock, if each step may meet a weekend with holidays. */
const LONGEST_STRETCH = 500;

/** In the twin that is missed the limit on the whole is that of a pathway that never closes. */
function onCalendars(random, pathway, { closed, hasWindows, met }) {
  if (!hasWindows) pathway.limits = [{ ...pathway.limits[0], from: pathway.nodes[0] }];
  const calendars = HOURS.map((open, index) => ({ id: `Hours${index}`, open, closed }));
  for (const task of pathway.nodes.filter(({ kind }) => kind === 'task')) {
    Object.assign(task, { min: task.min * STRETCH, max: task.max * STRETCH });
    if (random.chance(0.75)) task.calendar = random.pick(calendars).id;
  }
  pathway.limits.forEach((limit, index) => (limit.max *= STRETCH * (met || index > 0 ? LONGEST_STRETCH : 1)));
  return { ...pathway, calendars };
}

export async function run(bench) {
  const rows = [];
  const shapes = [
    { nodes: 100, closed: '', hasWindows: false },
    { nodes: 100, closed: HOLIDAYS, hasWindows: false },
    { nodes: 100, closed: '', hasWindows: true },
    ...(bench.quick ? [] : [{ nodes: 300, closed: '', hasWindows: false }]),
  ];
  for (const [index, { nodes, ...options }] of shapes.entries()) {
    const stages = Math.round(nodes / NODES_IN_A_STAGE);
    const make = (random, met) => asBpmn(onCalendars(random, randomPathway(random, { stages }), { ...options, met }));
    const inputs = writeTwins(bench, `calendars/${index}.bpmn`, make, bench.quick ? 1 : 2);
    const shape = {
      'Flow nodes': stages * NODES_IN_A_STAGE + 3,
      Limits: options.hasWindows ? 'windows that overlap' : 'one deadline',
      Holidays: options.closed ? options.closed.split(' ').length : 0,
    };
    for (const verdict of ['consistent', 'inconsistent'])
      rows.push({
        ...shape,
        ...(await figuresOf(
          inputs.filter((input) => input.verdict === verdict),
          bench,
        )),
      });
  }
  bench.table(rows);
}
