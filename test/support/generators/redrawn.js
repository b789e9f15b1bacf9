/**
 * Ways to draw a process differently without changing what it means. Each takes a model and gives two that must get the
 * same verdicts. They reach the constructs that the token game does not know.
 */
import { call, event, pool, scope, task } from '../models.js';

const scopesOf = (outer) => [outer, ...outer.nodes.flatMap(({ contents }) => (contents ? scopesOf(contents) : []))];
const plainFlow = (source, target) => scope(`${source} > ${target}`).flows[0];
const nodeIn = ({ nodes }, id) => nodes.find((node) => node.id === id);

/** Some flows become a pair of link events. */
function withLinks(random, model) {
  const linked = structuredClone(model);
  for (const inner of scopesOf(linked.processes[0]))
    for (const flow of [...inner.flows]) {
      const isPlain = Object.keys(flow.delay).length === 0 && nodeIn(inner, flow.source).kind !== 'eventBased';
      if (!isPlain || flow.maxRepeats || random.chance(0.5)) continue;
      const [from, to] = ['throw', 'catch'].map((kind) => ({ id: kind + flow.id, ...event(kind, 'link', flow.id) }));
      inner.nodes.push(from, to);
      inner.flows.push(plainFlow(to.id, flow.target));
      flow.target = from.id;
    }
  return [model, linked];
}

/** Each inclusive split of the environment's becomes a task of no time with conditional flows. */
function withConditionalFlows(random, model) {
  const redrawn = structuredClone(model);
  for (const { nodes, flows } of scopesOf(redrawn.processes[0]))
    for (const node of nodes.filter(({ kind, control }) => kind === 'inclusive' && control === 'environment')) {
      const out = flows.filter(({ source }) => source === node.id);
      if (out.length < 2) continue;
      Object.assign(node, task(0, 0));
      for (const flow of out) flow.conditional = true;
    }
  return [model, redrawn];
}

/** Each outermost sub-process becomes a call of a process in another file, where no limit can reach. */
function withCalls(random, model) {
  const isOuter = (id) => nodeIn(model.processes[0], id);
  const whole = { ...model, limits: model.limits.filter(({ from, to }) => isOuter(from) && isOuter(to)) };
  const calling = { ...structuredClone(whole), elsewhere: [] };
  for (const node of calling.processes[0].nodes.filter(({ kind }) => kind === 'subProcess')) {
    calling.elsewhere.push(pool(`called${node.id}`, node.contents));
    Object.assign(node, call(`called${node.id}`, { range: node.range, contents: undefined }));
  }
  return [whole, calling];
}

/** A task is put between two events. Then another pool does it, and the events send the order and await the result. */
function withPool(random, model) {
  const named = new Set(model.limits.flatMap(({ from, to }) => [from, to]));
  const isFree = ({ id, kind }, _, nodes) =>
    kind === 'task' && !named.has(id) && nodes.every((n) => n.attachedTo !== id);
  const job = random.pick(scopesOf(model.processes[0]).flatMap(({ nodes }) => nodes.filter(isFree)));
  if (!job) return [model, model];
  const drawn = (path, nodes) => {
    const copy = structuredClone(model);
    const inner = scopesOf(copy.processes[0]).find((candidate) => nodeIn(candidate, job.id));
    const added = scope(path, { Order: event('throw'), ...nodes });
    for (const flow of inner.flows) {
      if (flow.target === job.id) flow.target = 'Order';
      if (flow.source === job.id) flow.source = 'Result';
    }
    inner.nodes = [...inner.nodes.filter(({ id }) => id !== job.id), ...added.nodes];
    inner.flows.push(...added.flows);
    return copy;
  };
  const apart = drawn('Order > Result', { Result: event('catch', 'message') });
  apart.processes.push(pool('Other', scope(`StartOther > ${job.id} > EndOther`, { [job.id]: job })));
  apart.messageFlows = scope('Order > StartOther; EndOther > Result').flows;
  return [drawn(`Order > ${job.id} > Result`, { [job.id]: job, Result: event('throw') }), apart];
}

export const REDRAWINGS = { withLinks, withConditionalFlows, withCalls, withPool };
