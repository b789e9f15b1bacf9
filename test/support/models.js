/** Models for the translator's tests, written in a few words. Times are plain numbers. */

const node = (kind, more) => ({ kind, range: {}, control: 'environment', events: [], ...more });
const between = (min, max) => ({ ...(min !== undefined && { min }), ...(max !== undefined && { max }) });
const eventsOf = (kind, reference) => (kind ? [{ kind, ...(reference && { reference }) }] : []);

export const task = (min, max, more) => node('task', { range: between(min, max), ...more });
export const ownTask = (min, max, more) => task(min, max, { control: 'agent', ...more });
export const gateway = (kind, control = 'environment') => node(kind, { control });
export const event = (kind, trigger, reference, more) => node(kind, { events: eventsOf(trigger, reference), ...more });
export const timer = (wait, more) => event('catch', 'timer', undefined, { range: between(wait, wait), ...more });
export const call = (calls, more) => node('call', { calls, ...more });

/** Turns a catching event into a boundary event. */
export const on = (attachedTo, caught, interrupting = true) => ({
  ...caught,
  kind: 'boundary',
  attachedTo,
  interrupting,
});

/** Turns a catching event into the start of an event sub-process. */
export const startOn = (caught, interrupting = true) => ({ ...caught, kind: 'start', interrupting });

/**
 * `paths` is like `Start > A > End; A > B`. Ids that `nodes` lacks are plain events if they begin with Start or End,
 * gateways if with Xor, And, Or or Race, and untimed tasks otherwise. The flow from A to B is `A_B`.
 */
export function scope(paths, nodes = {}, flows = {}) {
  const chains = paths.split(';').map((path) => path.match(/\w+/g) ?? []);
  const ids = new Set([...chains.flat(), ...Object.keys(nodes)]);
  return {
    nodes: [...ids].map((id) => ({ id, ...(nodes[id] ?? plainNode(id)) })),
    flows: chains.flatMap((chain) =>
      chain.slice(1).map((target, index) => {
        const id = `${chain[index]}_${target}`;
        return { id, source: chain[index], target, delay: {}, conditional: false, isDefault: false, ...flows[id] };
      }),
    ),
  };
}

const KINDS = { Start: 'start', End: 'end', Xor: 'exclusive', And: 'parallel', Or: 'inclusive', Race: 'eventBased' };
const plainNode = (id) => node(KINDS[Object.keys(KINDS).find((word) => id.startsWith(word))] ?? 'task');

export const sub = (contents, more) => node('subProcess', { contents, ...more });
export const handler = (contents) => node('eventSubProcess', { contents });
export const pool = (id, contents, limit = {}) => ({ id, limit, ...contents });

export const limit = (from, to, range, more) => ({
  id: `${from}_to_${to}`,
  from,
  fromPoint: 'end',
  to,
  toPoint: 'start',
  when: [],
  ...range,
  ...more,
});

/** The first process is `Process`. `messages` is like `['Send > Receive']`. */
export function model(contents, { limits = [], others = [], messages = [], within = {} } = {}) {
  const messageFlows = messages.map((message) => {
    const [source, target] = message.match(/\w+/g);
    return { id: `${source}_${target}`, source, target };
  });
  return { processes: [pool('Process', contents, within), ...others], messageFlows, limits };
}

export function withDeadline({ processes: [first, ...others], ...rest }, max) {
  return { ...rest, processes: [{ ...first, limit: { ...first.limit, max } }, ...others] };
}
