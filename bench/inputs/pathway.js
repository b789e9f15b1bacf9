/**
 * Random pathways with a known verdict: stages in sequence, under windows that overlap. Every limit is read off one
 * timetable, in which each task starts at the earliest time that the agent can guarantee, so all can be met and none
 * has room to spare. In the twin that is missed, one window is a minute shorter.
 */

/**
 * Each stage has `lanes` parallel branches of `tasks` tasks and `choices` two-way gateways, and `crossings` limits from
 * a task in one lane to a task in another. `uncertain` and `decided` are the shares of the tasks that the environment
 * times and of the gateways that the agent controls.
 */
export function randomPathway(random, options) {
  const {
    stages,
    lanes = 2,
    tasks = 3,
    choices = 1,
    crossings = 0,
    uncertain = 0.6,
    decided = 0.4,
    met = true,
  } = options;
  const pathway = { nodes: [], flows: [], limits: [] };

  /** A cursor is where the flow stands: after `node`, in the runs of `label`, by `time` at the latest. */
  const add = (kind, cursors, fields) => {
    const node = { id: `${kind}${pathway.nodes.length}`, kind, label: [], ...fields };
    pathway.nodes.push(node);
    for (const { node: from, label } of cursors) pathway.flows.push({ from, to: node, label });
    return node;
  };

  function task(cursor) {
    const min = random.int(1, 10);
    const agent = !random.chance(uncertain);
    const node = add('task', [cursor], {
      min,
      max: min + random.int(1, 10),
      agent,
      start: cursor.time,
      label: cursor.label,
    });
    return { ...cursor, node, time: cursor.time + (agent ? node.min : node.max) };
  }

  function choice(cursor, tasks, choices) {
    const { label } = cursor;
    const split = add('exclusiveGateway', [cursor], {
      agent: random.chance(decided),
      letter: `c${pathway.nodes.length}`,
      label,
    });
    const [left, nested] = [random.int(1, Math.max(1, tasks - 1)), random.int(0, choices - 1)];
    const ends = [
      block({ ...cursor, node: split, label: [...label, split.letter] }, left, nested),
      block({ ...cursor, node: split, label: [...label, `!${split.letter}`] }, tasks - left, choices - 1 - nested),
    ];
    const time = (split.agent ? Math.min : Math.max)(...ends.map((end) => end.time));
    return { node: add('exclusiveGateway', ends, { label }), label, time };
  }

  function block(cursor, tasks, choices) {
    if (choices === 0) return tasks === 0 ? cursor : block(task(cursor), tasks - 1, 0);
    const inside = random.int(1, Math.min(3, choices));
    const share = Math.min(tasks, Math.max(1, Math.floor((tasks * inside) / (choices + 0.5))));
    return block(choice(cursor, share, inside), tasks - share, choices - inside);
  }

  function stage(cursor) {
    if (lanes === 1) return block(cursor, tasks, choices);
    const fork = { ...cursor, node: add('parallelGateway', [cursor]) };
    const branches = Array.from({ length: lanes }, () => {
      const first = pathway.nodes.length;
      const end = block(fork, tasks, choices);
      return { end, tasks: pathway.nodes.slice(first).filter(({ kind }) => kind === 'task') };
    });
    for (let made = 0; made < crossings; made++) {
      const pair = [made, made + 1].map((lane) => random.pick(branches[lane % lanes].tasks));
      const [from, to] = pair.sort((a, b) => a.start - b.start);
      const gap = to.start - from.start;
      const [min, max] = [gap - (from.agent ? from.min : from.max), gap - from.min];
      pathway.limits.push({ from, fromPoint: 'end', to, min, max });
    }
    const ends = branches.map(({ end }) => end);
    return { node: add('parallelGateway', ends), label: [], time: Math.max(...ends.map((end) => end.time)) };
  }

  let cursor = task({ node: add('startEvent', []), label: [], time: 0 });
  const milestones = [cursor.node];
  for (let made = 0; made < stages; made++) {
    cursor = task(stage(cursor));
    milestones.push(cursor.node);
  }
  add('endEvent', [cursor]);

  const spans = [[0, stages]];
  for (let first = 0; first + 3 <= stages; first += 2) spans.push([first, first + 3]);
  const missed = random.pick(spans);
  for (const span of spans) {
    const [from, to] = span.map((index) => milestones[index]);
    pathway.limits.push({
      from,
      fromPoint: 'start',
      to,
      max: to.start - from.start - (!met && span === missed ? 1 : 0),
    });
  }
  return pathway;
}

/** Puts a timer on each uncertain task from which a limit counts. It fires at the task's longest, so the verdict stays. */
export function withTimers({ nodes, flows, limits }) {
  const hosts = new Set(limits.filter(({ from, fromPoint }) => fromPoint === 'end' && !from.agent).map((l) => l.from));
  const merges = new Map([...hosts].map((host) => [host, { id: `${host.id}_merge`, kind: 'exclusiveGateway' }]));
  const timers = [...hosts].map((host) => ({ id: `${host.id}_timer`, kind: 'boundaryEvent', host }));
  return {
    nodes: [...nodes, ...merges.values(), ...timers],
    flows: [
      ...flows.map((flow) => ({ ...flow, from: merges.get(flow.from) ?? flow.from })),
      ...timers.flatMap((timer) => [timer, timer.host].map((from) => ({ from, to: merges.get(timer.host) }))),
    ],
    limits,
  };
}

const timerOn = (host, id) =>
  `<boundaryEvent id="${id}" attachedToRef="${host.id}"><timerEventDefinition><timeDuration>PT${host.max}M</timeDuration></timerEventDefinition></boundaryEvent>`;

/** Without a layout. */
export function asBpmn({ nodes, flows, limits, calendars = [] }) {
  const minutes = (name, value) =>
    value === undefined ? '' : ` ${name}="${value < 0 ? '-' : ''}PT${Math.abs(value)}M"`;
  const range = (prefix, { min, max }) => minutes(`${prefix}min`, min) + minutes(`${prefix}max`, max);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="Bench" targetNamespace="urn:bench">',
    '<process id="Pathway">',
    '<extensionElements>',
    ...calendars.map(({ id, open, closed }) => `<ontime:calendar id="${id}" open="${open}" closed="${closed}" />`),
    ...limits.map(
      (limit, index) =>
        `<ontime:constraint id="Limit${index}" from="${limit.from.id}" fromPoint="${limit.fromPoint}" to="${limit.to.id}"${range('', limit)} />`,
    ),
    '</extensionElements>',
    ...nodes.map((node) =>
      node.host
        ? timerOn(node.host, node.id)
        : `<${node.kind} id="${node.id}"${node.agent ? ' ontime:control="agent"' : ''}${range('ontime:', node)}${node.calendar ? ` ontime:calendar="${node.calendar}"` : ''} />`,
    ),
    ...flows.map(
      ({ from, to }, index) => `<sequenceFlow id="Flow${index}" sourceRef="${from.id}" targetRef="${to.id}" />`,
    ),
    '</process>',
    '</definitions>\n',
  ].join('\n');
}

/** `ordered` says whether the flow also orders the points of one instant. */
export function asNetwork({ nodes, flows, limits }, { ordered }) {
  const pointOf = (node, side) => (node.kind === 'task' ? `${node.id}_${side}` : node.id);
  const constraint = (from, to, label, range) => ({ from, to, ...range, label: [...new Set(label)].join(' ') });
  const order = ordered ? { min: 0, ordered } : { min: 0 };
  const tasks = nodes.filter(({ kind }) => kind === 'task');
  const span = (task) => ({ from: pointOf(task, 'start'), to: pointOf(task, 'end'), min: task.min, max: task.max });
  return {
    format: 'ontime-network/1',
    reaction: 'instantaneous',
    timePoints: nodes.flatMap((node) =>
      node.kind === 'task'
        ? [{ id: pointOf(node, 'start') }, { id: pointOf(node, 'end') }]
        : { id: node.id, ...(node.letter && { [node.agent ? 'decides' : 'observes']: node.letter }) },
    ),
    constraints: [
      ...flows.map(({ from, to, label }) => constraint(pointOf(from, 'end'), pointOf(to, 'start'), label, order)),
      ...tasks.filter(({ agent }) => agent).map((task) => ({ ...span(task), label: task.label.join(' ') })),
      ...limits.map(({ from, fromPoint, to, min, max }) =>
        constraint(pointOf(from, fromPoint), pointOf(to, 'start'), [...from.label, ...to.label], { min, max }),
      ),
    ],
    contingentLinks: tasks.filter(({ agent }) => !agent).map(span),
    hyperConstraints: [],
    conditions: [],
  };
}
