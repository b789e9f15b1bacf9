/** Random processes whose gateways depend on each other: by `when`, or by conditions on the same variables. */
import { randomProcess } from './random-processes.js';

/** The token game has too many states for larger processes. */
const MAX_NODES = 15;

const scopesIn = (scope) => [scope, ...scope.nodes.flatMap(({ contents }) => (contents ? scopesIn(contents) : []))];

/** Each gateway that splits, with its flows, in the order of their making. That order never runs against the flow. */
function splitsIn(process, kinds) {
  const numberOf = ({ id }) => Number(id.match(/\d+$/));
  return scopesIn(process)
    .flatMap(({ nodes, flows }) =>
      nodes.map((node) => ({ node, out: flows.filter(({ source }) => source === node.id) })),
    )
    .filter(({ node, out }) => kinds.includes(node.kind) && out.length > 1)
    .sort((a, b) => numberOf(a.node) - numberOf(b.node));
}

/** Draws processes until a small one has two splits. */
function withTwoSplits(random, mix, kinds, options) {
  for (;;) {
    const drawn = randomProcess(random, mix, 3, options);
    const splits = splitsIn(drawn.processes[0], kinds);
    const size = scopesIn(drawn.processes[0]).flatMap(({ nodes }) => nodes).length;
    if (splits.length > 1 && size <= MAX_NODES) return { drawn, splits };
  }
}

export function randomProcessWithWhen(random, mix, options) {
  const { chance, pick, int, shuffle } = random;
  const { drawn, splits } = withTwoSplits(random, mix, ['exclusive', 'inclusive', 'eventBased'], options);
  const nodes = new Map(scopesIn(drawn.processes[0]).flatMap(({ nodes }) => nodes.map((node) => [node.id, node])));
  splits.forEach(({ node, out }, index) => {
    if (index === 0 || (index > 1 && chance(0.3))) return;
    const word = () => ({ flow: pick(splits[int(0, index - 1)].out).id, taken: chance(0.5) });
    // A loop can always be left, and a race always has an event that is bound to come.
    const mustStayOpen = ({ maxRepeats, target }) =>
      node.kind === 'eventBased'
        ? nodes.get(target).events[0].kind === 'timer' && out.some((flow) => !nodes.get(flow.target).range.max)
        : !maxRepeats && out.some((flow) => flow.maxRepeats);
    const [first, second] = shuffle(out.filter((flow) => !mustStayOpen(flow)));
    const one = word();
    first.when = chance(0.15) ? [one, word()] : [one];
    if (second && chance(0.7)) second.when = [chance(0.9) ? { ...one, taken: !one.taken } : word()];
  });
  return drawn;
}

/** `writerShare` is how many of the tasks can write. Every gateway has a branch for all values. */
export function randomProcessWithConditions(random, mix, { writerShare }) {
  const { chance, pick, shuffle } = random;
  const { drawn, splits } = withTwoSplits(random, mix, ['exclusive', 'inclusive'], { agentShare: 0.1 });
  const comparison = () => {
    const [variable, operator] = [pick(['x', 'x', 'x', 'y']), pick(['=', '<', '>='])];
    return { kind: 'comparison', variable, operator, value: 1, ifUnset: false };
  };
  const condition = () =>
    chance(0.8) ? comparison() : { kind: pick(['and', 'or']), operands: [comparison(), comparison()] };
  for (const { out } of splits) {
    const [last, ...others] = shuffle(out);
    for (const flow of others) Object.assign(flow, { conditional: true, condition: condition() });
    const opposite = { conditional: true, condition: { kind: 'not', operands: [others[0].condition] } };
    Object.assign(last, chance(0.5) ? { isDefault: true } : opposite);
  }
  for (const node of scopesIn(drawn.processes[0]).flatMap(({ nodes }) => nodes)) {
    const isWriter = node.kind === 'task' ? chance(writerShare) : node.events.some(({ kind }) => kind !== 'timer');
    node.writes = !isWriter ? 'never' : node.kind === 'task' ? 'on completion' : 'from its start';
    // An engine evaluates the gateways behind a fork before any such task can end. The token game knows no such rule.
    if (isWriter && node.kind === 'task') node.range = { min: node.range.min + 1, max: (node.range.max ?? 2) + 1 };
  }
  return drawn;
}
