/** Sets of runs and their labels, against truth tables. A table is a number with one bit for each run. */
import { ALWAYS, Bdd, NEVER } from '../../../../src/bpmn/translate/draft/bdd.ts';
import { LabelWriter } from '../../../../src/bpmn/translate/draft/labels.ts';
import { seeded } from '../../../support/random.js';

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const VARIABLES = upTo(7);
const RUNS = upTo(2 ** VARIABLES.length);
const isTrueIn = (run, variable) => (run & (1 << variable)) !== 0;
const tableOf = (holds) => RUNS.reduce((table, run) => (holds(run) ? table | (1n << BigInt(run)) : table), 0n);
const has = (table, run) => ((table >> BigInt(run)) & 1n) === 1n;
const valuesIn = (run) => new Map(VARIABLES.map((variable) => [variable, isTrueIn(run, variable)]));
const testedBy = (table) => VARIABLES.filter((v) => RUNS.some((run) => has(table, run) !== has(table, run ^ (1 << v))));

/** Mostly conjunctions, so that sets have several factors and share the first of them. */
function randomSets(random, bdd) {
  const sets = [
    { runs: NEVER, table: 0n },
    { runs: ALWAYS, table: tableOf(() => true) },
    ...VARIABLES.map((variable) => ({ runs: bdd.where(variable), table: tableOf((run) => isTrueIn(run, variable)) })),
  ];
  const single = sets.slice(2);
  while (sets.length < 120) {
    const [a, b] = [random.pick(sets), random.pick(random.chance(0.5) ? single : sets)];
    const made = random.pick([
      { runs: bdd.and(a.runs, b.runs), table: a.table & b.table },
      { runs: bdd.without(a.runs, b.runs), table: a.table & ~b.table },
      { runs: bdd.or(a.runs, b.runs), table: a.table | b.table },
    ]);
    const known = sets.find(({ runs, table }) => runs === made.runs || table === made.table);
    if (known) expect(made).toEqual(known);
    else sets.push(made);
  }
  return sets;
}

test.each(upTo(8))('sets are equal just if their tables are, and answer as those do (seed %i)', (seed) => {
  const [random, bdd] = [seeded(seed), new Bdd()];
  const sets = randomSets(random, bdd);
  const tableFor = (runs) => tableOf((run) => bdd.holds(runs, valuesIn(run)));
  for (const a of sets) {
    const [b, c] = [random.pick(sets), random.pick(sets)];
    expect(tableFor(a.runs)).toBe(a.table);
    expect(sets.map(({ runs }) => bdd.overlap(a.runs, runs))).toEqual(
      sets.map(({ table }) => (a.table & table) !== 0n),
    );
    expect(sets.map(({ runs }) => bdd.within(a.runs, runs))).toEqual(
      sets.map(({ table }) => (a.table & ~table) === 0n),
    );
    expect(tableFor(bdd.anyOf([a, b, c]))).toBe(a.table | b.table | c.table);
    expect(bdd.anyTwo([a, b, c])).toBe(((a.table & b.table) | ((a.table | b.table) & c.table)) !== 0n);
    expect(tableFor(bdd.given(a.runs, b.runs)) & b.table).toBe(a.table & b.table);
    expect([...bdd.variablesOf(a.runs)].sort()).toEqual(testedBy(a.table));
    const others = testedBy(b.table);
    expect(bdd.variablesOnlyOf(a.runs, b.runs).sort()).toEqual(testedBy(a.table).filter((v) => !others.includes(v)));
  }
});

test.each(upTo(4))('a label holds in just the runs of its set (seed %i)', (seed) => {
  const bdd = new Bdd();
  const writer = new LabelWriter(bdd, (variable) => `v${variable}`);
  const holds = (label, run) =>
    (label.match(/\S+/g) ?? []).every((literal) => valueOf(literal.replace('!', ''), run) !== literal.startsWith('!'));
  const valueOf = (letter, run) =>
    letter.startsWith('v')
      ? isTrueIn(run, Number(letter.slice(1)))
      : writer.conditions.find((condition) => condition.letter === letter).anyOf.some((label) => holds(label, run));
  for (const { runs, table } of randomSets(seeded(seed), bdd)) {
    const label = writer.of(runs);
    expect(tableOf((run) => holds(label, run))).toBe(table);
  }
});

test('the rounds of a loop take nodes in step with their number', () => {
  const nodesFor = (rounds) => {
    const bdd = new Bdd();
    let again = ALWAYS;
    const exits = upTo(rounds).map((round) => {
      const runs = bdd.and(again, bdd.where(round));
      again = bdd.without(again, runs);
      return { runs };
    });
    expect([bdd.anyTwo(exits), bdd.anyOf([...exits, { runs: again }])]).toEqual([false, ALWAYS]);
    return bdd.nodes.variable.length;
  };
  expect(nodesFor(4000)).toBeLessThan(2.1 * nodesFor(2000));
});
