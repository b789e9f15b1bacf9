/** Seeded networks of parallel branches whose tasks race timers and events, with limits from one branch to another. */
import { createNetwork } from '../../../src/network/network.js';

export function racingNetwork(random) {
  const network = createNetwork({ reaction: 'instantaneous', timePoints: [{ id: 'Start' }] });
  /** The points that a limit may name, each with the label of the runs in which it matters. */
  const named = [{ id: 'Start', label: '' }];
  const point = (label, fields) => {
    const id = `X${network.timePoints.length}`;
    network.timePoints.push({ id, ...fields });
    named.push({ id, label });
    return id;
  };
  const flow = (from, to, label, range) =>
    network.constraints.push({ from, to, min: 0, ...range, label, ordered: true });
  const link = (from, to, min, max) => network.contingentLinks.push({ from, to, min, ...(max < Infinity && { max }) });

  function branch(name) {
    const choice = random.pick([undefined, undefined, 'decides', 'observes']);
    const label = choice ? `p${name}` : '';
    const start = point('', choice && { [choice]: label });
    flow('Start', start, '');
    const within = (literals) => `${label} ${literals}`.trim();
    const [done, late, failed, fired] = ['d', 'l', 'f', 'r'].map((letter) => letter + name);
    const [interrupts, fails, reminds] = [0.7, 0.25, 0.3].map((chance) => random.chance(chance));
    const enders = [done, ...(interrupts ? [late] : []), ...(fails ? [failed] : [])];
    const contender = (marks, literals, from, min, max) => {
      const id = point(within(literals), { marks, unless: enders.filter((other) => other !== marks) });
      link(from, id, min, max);
      return { id, label: within(literals) };
    };
    const min = random.int(0, 2);
    const ends = [
      contender(done, done, start, min, interrupts && random.chance(0.2) ? Infinity : min + random.int(0, 3)),
    ];
    const timer = min + random.int(0, 3);
    if (interrupts) ends.push(contender(late, fails || random.chance(0.3) ? late : `!${done}`, start, timer, timer));
    if (fails) ends.push(contender(failed, failed, start, random.int(0, 2), Infinity));
    if (reminds) {
      const first = contender(fired, fired, start, 1, 1);
      if (random.chance(0.5)) contender(`${fired}2`, `${fired}2`, first.id, 1, 1);
    }
    const merge = point('');
    for (const end of ends) flow(end.id, merge, end.label, { min: random.int(0, 2) });
    if (choice) flow(start, merge, `!${label}`, { min: random.int(0, 6) });
    return merge;
  }

  for (const merge of ['a', 'b'].map(branch))
    network.constraints.push({ from: 'Start', to: merge, max: random.int(3, 9) });
  for (let limits = random.int(1, 2); limits > 0; limits--) {
    const [from, to] = random.shuffle(named);
    const min = random.int(-3, 2);
    const range = random.pick([{ min }, { max: min + 2 }, { min, max: min + random.int(0, 5) }]);
    network.constraints.push({ from: from.id, to: to.id, ...range, label: `${from.label} ${to.label}`.trim() });
  }
  return network;
}
