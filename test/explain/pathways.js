/** Block-structured pathways in minutes, written by hand or at random. An element's name is its id. */
import { checkModel } from '../../src/explain/index.js';
import { localChecker } from '../../src/check/local-checker.js';
import { definitions, flow, read } from '../support/bpmn-text.js';

export const AGENT = 'ontime:control="agent"';

const time = (minutes) => `${minutes < 0 ? '-' : ''}PT${Math.abs(minutes)}M`;
const range = (prefix, { min, max }) =>
  [min !== undefined && `${prefix}min="${time(min)}"`, max !== undefined && `${prefix}max="${time(max)}"`]
    .filter(Boolean)
    .join(' ');
const node = (tag, id, more = '', contents = '') => ({
  first: id,
  last: id,
  xml: `<${tag} id="${id}" name="${id}" ${more}>${contents}</${tag}>`,
});

export const task = (id, min, max, more = '') => node('task', id, `${range('ontime:', { min, max })} ${more}`);

export function row(...blocks) {
  const flows = blocks.slice(1).map((block, index) => flow(blocks[index].last, block.first));
  return {
    first: blocks[0].first,
    last: blocks.at(-1).last,
    xml: [...blocks.map(({ xml }) => xml), ...flows].join('\n'),
  };
}

/** `kind` is exclusive, inclusive or parallel. */
export function split(kind, id, branches, more = '') {
  const join = `${id}Join`;
  const arms = branches.map(({ first, last, xml }) => [xml, flow(id, first), flow(last, join)].join('\n'));
  return {
    first: id,
    last: join,
    xml: [node(`${kind}Gateway`, id, more).xml, `<${kind}Gateway id="${join}"/>`, ...arms].join('\n'),
  };
}

export function loop(id, body, repeats) {
  const merge = { first: `${id}Merge`, last: `${id}Merge`, xml: `<exclusiveGateway id="${id}Merge"/>` };
  const whole = row(merge, body, node('exclusiveGateway', id));
  return { ...whole, xml: whole.xml + flow(id, merge.first, `name="again" ontime:maxRepeats="${repeats}"`) };
}

export function timedOut(id, host, minutes, fallback) {
  const timer = node(
    'boundaryEvent',
    id,
    `attachedToRef="${host.first}"`,
    `<timerEventDefinition><timeDuration>${time(minutes)}</timeDuration></timerEventDefinition>`,
  );
  const merge = `${id}Merge`;
  const xml = [
    host.xml,
    row(timer, fallback).xml,
    `<exclusiveGateway id="${merge}"/>`,
    flow(host.last, merge),
    flow(fallback.last, merge),
  ];
  return { first: host.first, last: merge, xml: xml.join('\n') };
}

/** A limit is `{ id, from, to, min, max }` and may have `fromPoint` and `toPoint`. */
export function process(id, blocks, { max, limits = [] } = {}) {
  const constraints = limits.map(
    ({ id, from, to, fromPoint = 'end', toPoint = 'start', ...times }) =>
      `<ontime:constraint id="${id}" name="${id}" from="${from}" fromPoint="${fromPoint}" to="${to}" toPoint="${toPoint}" ${range('', times)}/>`,
  );
  const { xml } = row(node('startEvent', `${id}Start`), ...blocks, node('endEvent', `${id}End`));
  return `<process id="${id}" name="${id}" ${range('ontime:', { max })}><extensionElements>${constraints.join('')}</extensionElements>\n${xml}</process>`;
}

export const pathway = (blocks, limits) => definitions(process('Care', blocks, limits));

export async function check(xml, options) {
  const { model, diagnostics } = await read(xml);
  return checkModel(model, localChecker(), { diagnostics, ...options });
}

export function randomPathway(random) {
  const tasks = [];
  let blocks = 0;
  const step = (listed = true) => {
    const [id, min] = [`T${blocks++}`, 5 * random.int(1, 4)];
    if (listed) tasks.push(id);
    return task(id, min, min + 5 * random.int(0, 3), random.chance(0.2) ? AGENT : '');
  };
  const block = (depth) => {
    const id = `G${blocks++}`;
    const arms = (count) => Array.from({ length: count }, () => block(depth - 1));
    const kinds = [
      () => split('exclusive', id, arms(random.int(2, 3))),
      () => split('exclusive', id, arms(random.int(2, 3)), AGENT),
      () => split('exclusive', id, arms(2), AGENT),
      () => split('parallel', id, arms(2)),
      () => split('inclusive', id, [step(), step()], random.pick(['', AGENT])),
      () => loop(id, step(false), random.int(1, 2)),
      () => timedOut(id, step(false), 5 * random.int(2, 5), step()),
    ];
    return depth > 0 && random.chance(0.2 + 0.3 * depth) ? random.pick(kinds)() : step();
  };
  const body = [step(), block(2), block(1), step()];
  const limits = Array.from({ length: random.int(0, 2) }, (_, index) => {
    const at = random.int(0, tasks.length - 2);
    const min = random.chance(0.3) ? 5 * random.int(1, 4) : undefined;
    const [fromPoint, toPoint] = [random.pick(['start', 'end']), random.pick(['start', 'end'])];
    return {
      id: `L${index}`,
      from: tasks[at],
      to: random.pick(tasks.slice(at + 1)),
      fromPoint,
      toPoint,
      min,
      max: (min ?? 0) + 5 * random.int(1, 12),
    };
  });
  return pathway(body, { max: 5 * random.int(12, 28), limits });
}
