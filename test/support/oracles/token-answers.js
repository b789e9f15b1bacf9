/**
 * The part of the token game that says which branches are open: by `when`, and by conditions on variables. A state keeps
 * the `answers` given so far, and the `values` that the variables may still have. A token has the names of the answers
 * that it has passed in its `past`.
 */

/** The variables of random processes are `x` and `y`. Their conditions compare them with 1. */
const ALL_VALUES = [0, 1, 2, null].flatMap((x) => [0, 1, 2, null].map((y) => ({ x, y })));
const COMPARE = { '=': (a, b) => a === b, '<': (a, b) => a < b, '>=': (a, b) => a >= b };

function holds(condition, values) {
  const { kind, operands, variable, operator, value } = condition;
  if (kind === 'constant') return value;
  if (kind === 'comparison') return values[variable] !== null && COMPARE[operator](values[variable], value);
  const results = operands.map((operand) => holds(operand, values));
  return kind === 'not' ? !results[0] : results[kind === 'and' ? 'every' : 'some'](Boolean);
}

export class TokenAnswers {
  constructor(graph) {
    this.graph = graph;
    const flows = [...graph.flows.values()];
    this.questions = new Set(flows.flatMap(({ when = [] }) => when.map(({ flow }) => graph.flows.get(flow).source)));
    this.hasConditions = flows.some(({ condition }) => condition);
  }

  /** Whether a token in front of the gateway has to wait, because another one could still give an answer that it needs. */
  waits(state, token, gateway) {
    const named = this.graph.outOf(gateway).flatMap(({ when = [] }) => when);
    return named.some(({ flow }) => {
      const question = this.graph.flows.get(flow).source;
      if (this.ofRound(state, token, gateway, question).some(({ name }) => token.past.includes(name))) return false;
      return state.items.some((item) => item !== token && this.canAnswer(item, question, gateway));
    });
  }

  sharesLoop = (a, b) => this.graph.isInLoop(a) && this.graph.isInLoop(b);

  ofRound({ answers = [] }, token, gateway, question) {
    const isByRound = this.sharesLoop(gateway, question);
    return answers.filter((answer) => answer.question === question && (!isByRound || answer.round === token.round));
  }

  /** Whether the item can get to the question without passing the gateway, and without leaving a round of both. */
  canAnswer(item, question, gateway) {
    const { graph } = this;
    const isByRound = this.sharesLoop(gateway, question);
    const exits = (id, fired = []) => [
      ...graph.outOf(id).flatMap(({ target, maxRepeats }) => (maxRepeats && isByRound ? [] : [target])),
      ...graph.attachedTo(id).flatMap((event) => (fired.includes(event.id) ? [] : [event.id])),
    ];
    if (item.node === question) return true;
    const reached = new Set(item.node ? exits(item.node, item.fired) : [graph.flows.get(item.flow).target]);
    for (const id of reached) {
      if (id === gateway) continue;
      const node = graph.nodes.get(id);
      for (const next of [...exits(id), ...(node.contents ? [graph.startOf(node).id] : [])]) reached.add(next);
    }
    return reached.has(question) && question !== gateway;
  }

  /** Whether the flow's `when` holds for a token that leaves its source. */
  isOpen(state, token, { source, when = [] }) {
    return when.every(({ flow, taken }) => {
      const question = this.graph.flows.get(flow).source;
      const isPassed = ({ name }) => token.past.includes(name);
      const own = this.ofRound(state, token, source, question);
      const any = (state.answers ?? []).filter((answer) => answer.question === question);
      const latest = own.findLast(isPassed) ?? own.at(-1) ?? any.findLast(isPassed);
      return taken === !!latest?.flows.includes(flow);
    });
  }

  /** The state and the token once it has left the node over these flows. */
  after(state, token, node, flows) {
    if (this.isTest(node)) state = { ...state, values: this.valuesFor(state, node, flows) };
    if (!this.questions.has(node.id)) return [state, token];
    const { answers = [] } = state;
    const name = `${node.id} answer ${answers.filter(({ question }) => question === node.id).length}`;
    const answer = { name, question: node.id, round: token.round, flows: flows.map(({ id }) => id) };
    const sorted = [...answers, answer].sort((a, b) => a.question.localeCompare(b.question));
    return [
      { ...state, answers: sorted },
      { ...token, past: [...token.past, name].sort() },
    ];
  }

  isTest = ({ id, control }) => control !== 'agent' && this.graph.outOf(id).some(({ condition }) => condition);

  /** The values that the variables may have if the gateway takes just these flows. */
  valuesFor({ values = ALL_VALUES }, { id, kind }, flows) {
    return values.filter((each) => {
      const out = this.graph.outOf(id);
      const holding = out.filter(({ condition }) => condition && holds(condition, each));
      const due = holding.length > 0 ? holding : out.filter(({ isDefault }) => isDefault);
      return flows.every((flow) => due.includes(flow)) && (kind === 'exclusive' || flows.length === due.length);
    });
  }

  /** Of the sets of flows that the node could take, those that are open. */
  openSets(state, token, node, sets) {
    const open = sets.filter((flows) => flows.every((flow) => this.isOpen(state, token, flow)));
    return this.isTest(node) ? open.filter((flows) => this.valuesFor(state, node, flows).length > 0) : open;
  }

  /** Whatever writes may give the variables any values. */
  afterWork(state, { writes }) {
    return this.hasConditions && writes !== 'never' ? { ...state, values: undefined } : state;
  }
}
