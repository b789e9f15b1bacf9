/** Small models and networks whose verdicts can be seen at a glance. */
const escaped = (text) => text.replace(/[<&"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Start, one step, end; without a layout. The process stands on line 3 and the step on line 5. */
function oneStep(id, limit, step, stepId = 'Step') {
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" targetNamespace="t">
  <process id="${id}"${limit ? ` ontime:max="PT${limit}M"` : ''}>
    <startEvent id="Start" />
    <${step} id="${stepId}" />
    <endEvent id="End" />
    <sequenceFlow id="In" sourceRef="Start" targetRef="${stepId}" />
    <sequenceFlow id="Out" sourceRef="${stepId}" targetRef="End" />
  </process>
</definitions>
`;
}

/** A task of 5 to `takes` minutes, within `limit` minutes. */
export function task({ id = 'Care', name = 'Scan', takes, limit, stepId }) {
  const range = takes ? ` ontime:min="PT5M" ontime:max="PT${takes}M"` : '';
  return oneStep(id, limit, `task name="${escaped(name)}"${range}`, stepId);
}

export function call({ id = 'Caller', calls, limit }) {
  return oneStep(id, limit, `callActivity name="Call" calledElement="${calls}"`);
}

export const ON_TIME = task({ takes: 20, limit: 30 });
export const LATE = task({ takes: 45, limit: 30 });
export const NO_LIMITS = task({ takes: 20 });
export const ASSUMING = task({ limit: 30 });

export const network = (parts) => JSON.stringify({ format: 'ontime-network/1', ...parts });

/** B comes 1 to 2 after A if `d`, and otherwise never in time. */
export const CHOICE = network({
  timePoints: [{ id: 'A', decides: 'd' }, { id: 'B' }],
  constraints: [
    { from: 'A', to: 'B', min: 1, max: 2 },
    { from: 'A', to: 'B', min: 3, label: '!d' },
  ],
});

/** One pigeon more than there are holes: inconsistent, but no method can show that in the time of a test. */
export function pigeonholes(holes = 14) {
  const range = (count) => [...Array(count).keys()];
  const letter = (pigeon, hole) => `p${pigeon}h${hole}`;
  const pigeons = range(holes + 1);
  const homeless = pigeons.map((pigeon) => range(holes).map((hole) => `!${letter(pigeon, hole)}`));
  const crowded = range(holes).flatMap((hole) =>
    pigeons.flatMap((pigeon) => range(pigeon).map((other) => [letter(pigeon, hole), letter(other, hole)])),
  );
  const letters = pigeons.flatMap((pigeon) => range(holes).map((hole) => letter(pigeon, hole)));
  return network({
    timePoints: [{ id: 'X' }, { id: 'Y' }, ...letters.map((decides) => ({ id: decides.toUpperCase(), decides }))],
    constraints: [
      { from: 'X', to: 'Y', min: 1 },
      ...[...homeless, ...crowded].map((label) => ({ from: 'X', to: 'Y', max: 0, label: label.join(' ') })),
    ],
  });
}

/** One file of each kind that a report tells apart. */
export const MIXED = {
  'assuming.bpmn': ASSUMING,
  'choice.json': CHOICE,
  'cut.bpmn': LATE.slice(0, 300),
  'late.bpmn': LATE,
  'no-limits.bpmn': NO_LIMITS,
  'on-time.bpmn': ON_TIME,
};

/**
 * Tasks in a row, which take exactly or up to the minutes given by their ids: `{ A: 10, B: [5, 20] }`. Each limit is
 * `id: [first task, last task, { min, max }]`, from the start of the one to the end of the other. `order` may shuffle the
 * elements of the file.
 */
export function row(tasks, limits, order = (elements) => elements) {
  const ids = ['Start', ...Object.keys(tasks), 'End'];
  const range = (prefix, { min, max }) =>
    Object.entries({ min, max })
      .map(([side, minutes]) => (minutes === undefined ? '' : ` ${prefix}${side}="PT${minutes}M"`))
      .join('');
  const constraints = Object.entries(limits).map(
    ([id, [from, to, bounds]]) =>
      `<ontime:constraint id="${id}" name="${id}" from="${from}" fromPoint="start" to="${to}" toPoint="end"${range('', bounds)} />`,
  );
  const elements = [
    '<startEvent id="Start" />',
    '<endEvent id="End" />',
    ...Object.entries(tasks).map(([id, minutes]) => {
      const [min, max = min, control] = [minutes].flat();
      return `<task id="${id}" name="${id}"${range('ontime:', { min, max })}${control ? ` ontime:control="${control}"` : ''} />`;
    }),
    ...ids.slice(1).map((id, at) => `<sequenceFlow id="To${id}" sourceRef="${ids[at]}" targetRef="${id}" />`),
  ];
  return `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" targetNamespace="t">
<process id="Row"><extensionElements>${order(constraints).join('\n')}</extensionElements>
${order(elements).join('\n')}
</process></definitions>`;
}

/** A task of 10 to `longest` minutes, which has to end within 20 minutes in a share of the cases. */
export function withTarget(longest, target) {
  return row({ A: [10, longest] }, { L: ['A', 'A', { max: 20 }] }).replace('name="L"', `$& target="${target}"`);
}
