/**
 * Dynamic consistency as its definitions state it (Cairo et al., TIME 2017, Definitions 6 to 9), given to Z3: one
 * schedule and one decision scenario for each condition scenario, and dynamicity between every two of them.
 * For networks with whole numbers and without contingent links or races.
 */
import { init, killThreads, Z3_lbool } from 'z3-solver';

export async function startZ3() {
  const { Z3, em } = await init();
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  return {
    async isConsistent(network, options) {
      const solver = Z3.mk_simple_solver(context);
      Z3.solver_inc_ref(context, solver);
      Z3.solver_from_string(context, solver, scriptFor(network, options));
      if (Z3.get_error_code(context) !== 0) throw new Error('Z3 could not read the definitions.');
      const answer = await Z3.solver_check(context, solver);
      Z3.solver_dec_ref(context, solver);
      if (answer === Z3_lbool.Z3_L_UNDEF) throw new Error('Z3 gave no answer.');
      return answer === Z3_lbool.Z3_L_TRUE;
    },
    stop: () => killThreads(em),
  };
}

const number = (value) => (value < 0 ? `(- ${-value}.0)` : `${value}.0`);
const all = (terms) => `(and true ${terms.join(' ')})`;
const any = (terms) => `(or false ${terms.join(' ')})`;

function scriptFor(network, { reaction = 'standard', decisions = 'online' }) {
  const { timePoints, constraints, hyperConstraints, conditions } = network;
  const observers = timePoints.filter(({ observes }) => observes);
  const scenarios = [...Array(2 ** observers.length).keys()];
  const isSequential = reaction === 'instantaneous';
  const time = (id, s) => `time.${id}.${s}`;
  const place = (id, s) => `place.${id}.${s}`;
  const value = (letter, s) => `value.${letter}.${s}`;
  const holds = (label = '', s) =>
    all(
      (label.match(/\S+/g) ?? []).map((word) =>
        word[0] === '!' ? `(not ${value(word.slice(1), s)})` : value(word, s),
      ),
    );
  const declarations = [];
  const facts = [];

  for (const s of scenarios) {
    for (const { id, decides } of timePoints) {
      declarations.push(`(declare-const ${time(id, s)} Real)`, `(declare-const ${place(id, s)} Real)`);
      if (decides) declarations.push(`(declare-const ${value(decides, s)} Bool)`);
      if (decides && decisions === 'offline') facts.push(`(= ${value(decides, s)} ${value(decides, 0)})`);
      for (const other of isSequential ? timePoints : [])
        facts.push(`(=> (< ${time(id, s)} ${time(other.id, s)}) (< ${place(id, s)} ${place(other.id, s)}))`);
    }
    observers.forEach(({ observes }, bit) =>
      declarations.push(`(define-fun ${value(observes, s)} () Bool ${((s >> bit) & 1) === 1})`),
    );
    for (const { letter, anyOf } of conditions)
      declarations.push(`(define-fun ${value(letter, s)} () Bool ${any(anyOf.map((label) => holds(label, s)))})`);

    const distance = (from, to) => `(- ${time(to, s)} ${time(from, s)})`;
    for (const { from, to, min, max, ordered, label } of constraints) {
      const bounds = [];
      if (min !== undefined) bounds.push(`(>= ${distance(from, to)} ${number(min)})`);
      if (max !== undefined) bounds.push(`(<= ${distance(from, to)} ${number(max)})`);
      if (ordered)
        bounds.push(isSequential ? `(< ${place(from, s)} ${place(to, s)})` : `(>= ${distance(from, to)} 0.0)`);
      facts.push(`(=> ${holds(label, s)} ${all(bounds)})`);
    }
    for (const { tail, heads, label } of hyperConstraints) {
      const bounds = Object.entries(heads).map(([head, weight]) => `(<= ${distance(tail, head)} ${number(weight)})`);
      facts.push(`(=> ${holds(label, s)} ${any(bounds)})`);
    }
  }

  /** Whether the observation, as scenario `s` places it, is in the history at the moment of `id` in scenario `at`. */
  const isPast = (observer, s, id, at) => {
    if (isSequential) return `(< ${place(observer, s)} ${place(id, at)})`;
    if (reaction === 'standard') return `(< ${time(observer, s)} ${time(id, at)})`;
    return `(<= (+ ${time(observer, s)} ${number(reaction)}) ${time(id, at)})`;
  };
  for (const s of scenarios)
    for (const other of scenarios.filter((other) => other !== s))
      for (const { id, decides } of timePoints) {
        const sameHistory = observers.map((observer, bit) => {
          const [here, there] = [s, other].map((scenario) => isPast(observer.id, scenario, id, s));
          return ((s ^ other) >> bit) & 1 ? `(not (or ${here} ${there}))` : `(= ${here} ${there})`;
        });
        const same = [`(= ${time(id, s)} ${time(id, other)})`];
        if (isSequential) same.push(`(= ${place(id, s)} ${place(id, other)})`);
        if (decides) same.push(`(= ${value(decides, s)} ${value(decides, other)})`);
        facts.push(`(=> ${all(sameHistory)} ${all(same)})`);
      }
  return [...declarations, ...facts.map((fact) => `(assert ${fact})`)].join('\n');
}
