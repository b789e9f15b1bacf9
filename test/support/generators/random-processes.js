/** Small random processes. Loose ends are split and joined at random, so most of them are not block-structured. */
import { event, gateway, handler, limit, model, on, startOn, sub, task, timer } from '../models.js';

/** What a process may be made of, besides tasks. A move that is listed twice is twice as likely. */
export const MIXES = {
  gateways: ['xor', 'xor', 'and', 'or', 'merge', 'merge', 'orJoin', 'andJoin', 'block', 'wait'],
  loops: ['xor', 'xor', 'merge', 'merge', 'block', 'loop', 'loop', 'boundary'],
  races: ['boundary', 'boundary', 'boundary', 'race', 'and', 'merge', 'orJoin', 'block'],
  scopes: ['sub', 'sub', 'sub', 'handler', 'and', 'xor', 'stop', 'stop', 'merge', 'boundary'],
  tokens: ['twice', 'block', 'block', 'stop', 'xor', 'merge'],
  cycles: ['cycle', 'cycle', 'cycle', 'block', 'merge', 'xor'],
  retries: ['retry', 'retry', 'retry', 'xor', 'block', 'merge'],
  everything: [
    'xor',
    'or',
    'and',
    'merge',
    'orJoin',
    'block',
    'twice',
    'boundary',
    'race',
    'sub',
    'sub',
    'handler',
    'stop',
  ],
  decisions: ['decision', 'decision', 'decision', 'xor', 'block', 'boundary'],
};

/** The same for what executable models add. */
export const ENGINE_MIXES = {
  errors: ['raise', 'raise', 'xor', 'and', 'merge'],
  repeats: ['again', 'again', 'xor', 'block'],
  instances: ['instances', 'instances', 'and', 'xor', 'merge'],
  signals: ['signal', 'signal', 'signal', 'xor', 'merge'],
  'parallel starts': ['xor', 'block', 'orJoin', 'andJoin', 'merge'],
};

/** Processes with many gateways, for random-answers.js. */
export const ANSWER_MIXES = {
  questions: ['choice', 'choice', 'choice', 'xor', 'merge', 'race'],
  'questions side by side': ['and', 'fork', 'fork', 'choice', 'choice', 'xor', 'twice', 'andJoin', 'orJoin', 'race'],
  'questions in loops': ['choice', 'choice', 'fork', 'xor', 'merge', 'loop', 'loop'],
  'questions in scopes': ['choice', 'choice', 'xor', 'and', 'sub', 'sub', 'stop', 'boundary'],
};

class Drawing {
  nodes = [];
  flows = [];
  /** The nodes that still need a flow out of them, once for each. */
  loose = [];

  constructor(maker) {
    this.maker = maker;
    this.random = maker.random;
  }

  add(node) {
    this.nodes.push({ id: `${node.kind}${this.maker.count++}`, ...node });
    return this.nodes.at(-1);
  }

  connect(source, target, more) {
    const { chance, int, pick } = this.random;
    const min = int(0, 1);
    const delay =
      source.kind === 'eventBased' || chance(0.8) ? {} : chance(0.25) ? { min } : { min, max: min + int(0, 2) };
    const control = 'min' in delay && pick([undefined, 'agent', 'environment', 'environment']);
    const ends = { id: `flow${this.maker.count++}`, source: source.id, target: target.id };
    this.flows.push({ ...ends, delay, ...(control && { control }), conditional: false, isDefault: false, ...more });
  }

  /** Puts the node behind some loose ends, and gives it some of its own. */
  append(node, inputs = 1, outputs = 1) {
    const added = this.add(node);
    for (let n = 0; n < inputs; n++)
      this.connect(this.loose.splice(this.random.int(0, this.loose.length - 1), 1)[0], added);
    for (let n = 0; n < outputs; n++) this.loose.push(added);
    return added;
  }

  control = () => (this.random.chance(this.maker.agentShare) ? 'agent' : 'environment');

  task() {
    const min = this.random.int(0, 2);
    return task(min, this.random.chance(0.1) ? undefined : min + this.random.int(0, 2), { control: this.control() });
  }

  trigger = () => (this.random.chance(0.7) ? timer(this.random.int(1, 3)) : event('catch', 'message'));

  attach(host) {
    const [caught, interrupting] = [this.trigger(), this.random.chance(0.7)];
    if (!interrupting && caught.range.max && this.random.chance(0.3)) caught.events[0].repetitions = 2;
    this.loose.push(this.add(on(host.id, caught, interrupting)));
  }

  /** Two branches between a split and a join. */
  block(splitKind, joinKind, control = splitKind === 'parallel' ? 'environment' : this.control()) {
    const split = this.append(gateway(splitKind, control), 1, 0);
    const join = this.append(gateway(joinKind), 0);
    for (const branch of [this.add(this.task()), this.add(this.task())]) {
      this.connect(split, branch);
      this.connect(branch, join);
    }
  }

  move(kind, depth) {
    const { chance, pick, int } = this.random;
    const joins = { merge: 'exclusive', orJoin: 'inclusive', andJoin: 'parallel' };
    if (joins[kind]) return this.loose.length > 1 && this.append(gateway(joins[kind]), 2);
    switch (kind) {
      case 'xor':
        return this.append(gateway('exclusive', this.control()), 1, chance(0.2) ? 3 : 2);
      case 'or':
        return this.append(gateway('inclusive', this.control()), 1, 2);
      case 'and':
        return this.append(chance(0.7) ? gateway('parallel') : this.task(), 1, 2);
      case 'block':
        return this.block(...Array(2).fill(pick(['exclusive', 'parallel', 'inclusive'])));
      case 'choice':
        return this.block(...Array(2).fill(pick(['exclusive', 'exclusive', 'inclusive'])));
      case 'fork':
        return this.choicesSideBySide();
      case 'twice':
        return this.block('parallel', 'exclusive');
      case 'wait':
        return this.append(timer(int(1, 2)));
      case 'boundary': {
        const host = this.append(this.task());
        this.attach(host);
        return chance(0.2) && this.attach(host);
      }
      case 'race': {
        const race = this.append(gateway('eventBased'), 1, 0);
        const message = event('catch', 'message', undefined, chance(0.3) ? { range: { min: 1, max: int(1, 3) } } : {});
        for (const caught of [timer(int(1, 3)), message]) this.connect(race, this.append(caught, 0));
        return;
      }
      case 'stop':
        return this.append(event('end', depth > 0 ? pick(['error', 'escalation', 'terminate']) : 'terminate'), 1, 0);
      case 'sub':
        return depth > 1 || this.subProcess(depth);
      case 'handler':
        return depth > 1 || this.add(handler(this.maker.scope(0, 2, startOn(this.trigger(), chance(0.5)))));
      case 'loop':
        return this.loop();
      case 'decision':
        // How long the task has taken may decide which branch is still in time.
        this.append(task(0, int(1, 3)));
        return this.block('exclusive', 'exclusive', 'agent');
      case 'cycle':
        return this.cycle();
      case 'retry':
        return this.retry(depth);
      case 'raise':
        return depth > 0 ? this.append(this.task()) : this.raising();
      case 'again':
        return this.comingAgain(depth);
      case 'instances': {
        const repetition = { kind: pick(['sequential', 'parallel']), count: int(2, 3), completesAfter: int(1, 3) };
        return this.append({ ...task(int(0, 1), int(1, 2)), repetition });
      }
      case 'signal':
        return this.signal();
      default:
        return this.append(this.task());
    }
  }

  /** Two parallel branches, each with a choice, and perhaps a task before it. */
  choicesSideBySide() {
    const fork = this.append(gateway('parallel'), 1, 0);
    const others = this.loose;
    this.loose = [0, 1].flatMap(() => {
      this.loose = [fork];
      if (this.random.chance(0.5)) this.append(this.task());
      this.block('exclusive', 'exclusive');
      return this.loose;
    });
    this.append(gateway('parallel'), 2);
    this.loose.push(...others);
  }

  subProcess(depth) {
    const { chance, int } = this.random;
    const contents = this.maker.scope(int(1, 3), depth + 1);
    const host = this.append(sub(contents, { range: chance(0.15) ? { max: int(2, 4) } : {} }));
    for (const kind of ['error', 'escalation'])
      if (contents.nodes.some((node) => node.kind === 'end' && node.events[0]?.kind === kind) && chance(0.85))
        this.loose.push(this.add(on(host.id, event('catch', kind), kind === 'error' || chance(0.5))));
    if (chance(0.5)) this.attach(host);
  }

  /** A sub-process with an error end, of whose tasks some raise that error too. */
  raising() {
    const { chance, int } = this.random;
    const inner = new Drawing(this.maker);
    inner.append(event('start'), 0);
    if (chance(0.5)) inner.move('task');
    inner.append(gateway('exclusive', this.control()), 1, 2);
    inner.append(event('end', 'error'), 1, 0);
    const contents = this.maker.finish(inner, int(1, 2), 1);
    for (const node of contents.nodes)
      if (node.kind === 'task' && chance(0.6))
        Object.assign(node, chance(0.5) ? { isAutomated: true } : { declaredErrors: ['E'] });
    const host = this.append(sub(contents));
    this.loose.push(this.add(on(host.id, event('catch', 'error'))));
  }

  /** A message that does not interrupt and can come twice, on a task or for an event sub-process. */
  comingAgain(depth) {
    if (this.maker.hasCycle || depth > 0) return this.append(this.task());
    this.maker.hasCycle = true;
    const message = event('catch', 'message', undefined, { maxRepeats: 1 });
    if (this.random.chance(0.6)) return this.add(handler(this.maker.scope(0, 2, startOn(message, false))));
    const host = this.append(this.task());
    const started = this.append(this.task(), 0);
    this.connect(this.add(on(host.id, message, false)), started);
    this.maker.likelyEnds.push([host, started, 'start', 'end']);
  }

  /** Parallel branches. One throws a signal, once or on two ways, and the other waits for it or races it. */
  signal() {
    const { chance, int, pick } = this.random;
    const name = `signal${this.maker.count}`;
    const split = this.append(gateway('parallel'), 1, 0);
    const after = (source, node) => {
      const added = this.add(node);
      this.connect(source, added);
      return added;
    };
    const fork = chance(0.4) && after(split, gateway(pick(['exclusive', 'parallel'])));
    for (const source of fork ? [fork, fork] : [split])
      this.loose.push(after(after(source, task(int(1, 2), int(2, 3))), event('throw', 'signal', name)));
    const before = chance(0.3) ? after(split, task(0, int(0, 1))) : split;
    const caught = event('catch', 'signal', name);
    const way = pick(['wait', 'boundary', 'race']);
    if (way === 'wait') return this.loose.push(after(before, caught));
    const host = after(before, way === 'race' ? gateway('eventBased') : task(int(1, 2), int(2, 4)));
    if (way === 'race') this.loose.push(after(host, caught), after(host, timer(int(1, 4))));
    else this.loose.push(host, this.add(on(host.id, caught, chance(0.7))));
  }

  /** One flow back, to any task or merge that lies before it. */
  loop() {
    if (this.maker.hasLoop) return;
    const choice = this.append(gateway('exclusive', this.control()));
    const before = new Set([choice.id]);
    for (const id of before) for (const flow of this.flows) if (flow.target === id) before.add(flow.source);
    const targets = this.nodes.filter(
      (n) => n !== choice && before.has(n.id) && ['task', 'exclusive'].includes(n.kind),
    );
    if (targets.length === 0) return;
    const target = this.random.pick(targets);
    this.goRound(choice, target);
  }

  goRound(source, target) {
    this.maker.hasLoop = true;
    this.connect(source, target, { maxRepeats: this.random.int(1, 2) });
    if (target.kind === 'task') this.maker.likelyEnds.push([target, target, 'end', 'start']);
  }

  /** A task or a sub-process that starts anew when its timer fires. */
  retry(depth) {
    const { chance, int, pick } = this.random;
    if (this.maker.hasLoop) return;
    this.maker.hasLoop = true;
    const host = this.append(chance(0.3) ? this.task() : sub(this.maker.scope(int(0, 1), depth + 1)));
    const late = this.add(on(host.id, timer(int(2, 4))));
    this.goRound(late, host);
    this.maker.likelyEnds.push([late, pick(host.contents?.nodes ?? [host]), 'end', pick(['start', 'end'])]);
  }

  /** A task with a timer that can fire twice, and starts another task each time. */
  cycle() {
    const { int, pick } = this.random;
    if (this.maker.hasCycle) return;
    this.maker.hasCycle = true;
    const min = int(1, 3);
    const host = this.append(task(min, min + int(0, 2)));
    const firing = this.add(on(host.id, { ...timer(int(1, 2)), events: [{ kind: 'timer', repetitions: 2 }] }, false));
    const started = this.append(this.task(), 0);
    this.connect(firing, started);
    this.maker.likelyEnds.push([pick([firing, firing, host]), started, 'start', pick(['start', 'end'])]);
  }
}

class Maker {
  count = 0;
  hasLoop = false;
  hasCycle = false;
  /** Ends that repeat, and that people would draw a limit between: `[from, to, fromPoint, toPoint]`. */
  likelyEnds = [];

  constructor(random, moves, agentShare) {
    Object.assign(this, { random, moves, agentShare });
  }

  scope(size, depth, start = event('start')) {
    const drawing = new Drawing(this);
    const first = drawing.append(start, 0, start.kind === 'parallel' ? 0 : 1);
    // A parallel gateway that starts the process waits for two messages.
    for (let n = 0; n < 2 && start.kind === 'parallel'; n++)
      drawing.connect(
        first,
        drawing.append(event('catch', 'message', undefined, { range: { min: 0, max: n + 1 } }), 0),
      );
    return this.finish(drawing, size, depth);
  }

  finish(drawing, size, depth) {
    const { chance, pick } = this.random;
    if (size === 0) drawing.move('task');
    for (let n = 0; n < size && drawing.loose.length > 0; n++)
      drawing.move(chance(0.25) ? 'task' : pick(this.moves), depth);
    while (drawing.loose.length > 0) {
      if (chance(0.4)) drawing.move('task');
      drawing.append(chance(0.8) ? event('end') : drawing.task(), 1, 0);
    }
    return { nodes: drawing.nodes, flows: drawing.flows };
  }
}

/** Without a deadline: `withDeadline` gives it one. `agentShare` is how many choices and durations are the agent's. */
export function randomProcess(random, mix, size = 3, { agentShare = 0.3 } = {}) {
  const { chance, int, pick } = random;
  const maker = new Maker(random, MIXES[mix] ?? ENGINE_MIXES[mix] ?? ANSWER_MIXES[mix], agentShare);
  const contents = maker.scope(int(2, size), 0, mix === 'parallel starts' ? gateway('parallel') : undefined);
  const nodes = contents.nodes.flatMap((node) => [node, ...(node.contents?.nodes ?? [])]);
  const anyEnds = () => [
    ...random
      .shuffle(nodes)
      .slice(0, 2)
      .toSorted((a, b) => nodes.indexOf(a) - nodes.indexOf(b)),
    pick(['start', 'end']),
    pick(['start', 'end']),
  ];
  const limits = Array.from({ length: pick([0, 1, 1, 2]) }, (_, index) => {
    const isLikely = maker.likelyEnds.length > 0 && chance(0.5);
    const [from, to, fromPoint, toPoint] = isLikely ? pick(maker.likelyEnds) : anyEnds();
    const min = int(-1, 3);
    const range = pick([{ min }, { max: min + 1 }, { min, max: min + int(0, 2) }]);
    const when = !isLikely && chance(0.2) ? [{ flow: pick(contents.flows).id, taken: chance(0.5) }] : [];
    return limit(from.id, to.id, range, { id: `limit${index}`, fromPoint, toPoint, when });
  });
  return model(contents, { limits, within: chance(0.15) ? { min: int(1, 4) } : {} });
}

/** The same model with its elements listed in another order and, if `renamed`, with other ids. */
export function reordered(random, { processes, messageFlows, limits }, renamed) {
  const names = new Map();
  const nameOf = (id) => (renamed ? (names.get(id) ?? names.set(id, `${random.int(10, 99)}${id}`).get(id)) : id);
  const ID_FIELDS = ['id', 'source', 'target', 'attachedTo', 'from', 'to', 'flow'];
  const copy = (value, key) => {
    if (Array.isArray(value)) return random.shuffle(value.map((item) => copy(item)));
    if (typeof value !== 'object') return ID_FIELDS.includes(key) ? nameOf(value) : value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, key)]));
  };
  return copy({ processes, messageFlows, limits });
}

/** The same model with each element named after its id. */
export function named(model) {
  return JSON.parse(JSON.stringify(model), (_, value) => (value?.id ? { ...value, name: value.id } : value));
}
