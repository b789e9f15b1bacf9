/** Random STNDs in Kappa's text format, with a known verdict. */

/**
 * One scenario and one schedule are planted: a constraint that the schedule breaks gets a label that the scenario
 * makes false. The inconsistent twin adds a negative cycle for each way to decide three of the letters.
 */
export function randomStnd(random, { points, decisions, constraints, consistent }) {
  const letters = Array.from({ length: decisions }, (_, index) => `d${index}`);
  const ids = Array.from({ length: points }, (_, index) => `${index < decisions ? 'D' : 'X'}${index}`);
  const times = new Map(ids.map((id) => [id, random.int(0, 100)]));
  const planted = new Map(letters.map((letter) => [letter, random.chance(0.5)]));
  const literal = (letter, value) => (value ? letter : `!${letter}`);

  const lines = Array.from({ length: constraints }, () => {
    const [from, to] = random.shuffle(ids);
    const weight = random.int(-60, 100);
    const chosen = random.shuffle(letters).slice(0, random.int(2, 6));
    const broken = times.get(to) - times.get(from) > weight;
    const label = chosen.map((letter, at) =>
      literal(letter, broken && at === 0 ? !planted.get(letter) : random.chance(0.5)),
    );
    return `(${to} - ${from} <= ${weight} : ${label.join(' ')})`;
  });
  const fatal = random.shuffle(letters).slice(0, 3);
  for (let bits = 0; !consistent && bits < 8; bits++) {
    const cycle = random.shuffle(ids).slice(0, 3);
    cycle.forEach((from, at) => {
      const to = cycle[(at + 1) % 3];
      const weight = times.get(to) - times.get(from) - (at === 0 ? 1 : 0);
      lines.push(
        `(${to} - ${from} <= ${weight} : ${fatal.map((letter, bit) => literal(letter, (bits >> bit) & 1)).join(' ')})`,
      );
    });
  }

  const section = (name, entries) => `${name} {\n${entries.map((entry) => `\t${entry}\n`).join('')}}\n`;
  return [
    section('Propositions', [letters.join(' ')]),
    section(
      'TimePoints',
      ids.map((id, index) => (index < decisions ? `(${id}! : d${index} : )` : `(${id} : )`)),
    ),
    section('Constraints', random.shuffle(lines)),
  ].join('\n');
}
