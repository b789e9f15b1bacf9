/** Processes that repeat a step many times. Each has one limit without room to spare, a minute too short unless `met`. */

const task = (id, min, max) => `<task id="${id}" ontime:min="PT${min}M" ontime:max="PT${max}M" />`;
const gateways = (...ids) => ids.map((id) => `<exclusiveGateway id="${id}" />`).join('');
const timer = (kind, time) => `<timerEventDefinition><${kind}>${time}</${kind}></timerEventDefinition>`;
const reminder = (id, host, definition) =>
  `<boundaryEvent id="${id}" attachedToRef="${host}" cancelActivity="false">${definition}</boundaryEvent>`;
const flow = (from, to, more = '') =>
  `<sequenceFlow id="${from}_${to}" sourceRef="${from}" targetRef="${to}"${more} />`;
const path = (...ids) => ids.slice(1).map((to, index) => flow(ids[index], to));
const again = (from, to, repeats) => flow(from, to, ` ontime:maxRepeats="${repeats}"`);
const limit = (from, to, minutes, met) =>
  `<ontime:constraint id="${from}_${to}_limit" from="${from}" to="${to}" toPoint="end" max="PT${met ? minutes : minutes - 1}M" />`;

const model = (limits, elements) =>
  [
    '<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="Bench" targetNamespace="urn:bench">',
    `<process id="Pathway"><extensionElements>${limits.join('')}</extensionElements>`,
    '<startEvent id="Start" /><endEvent id="End" />',
    ...elements.flat(),
    '</process></definitions>\n',
  ].join('\n');

const DAY = 24 * 60;

/** A dose every 6 hours, for a stay that may end at any time until the last of them is due. */
export const doses = (count, met) =>
  model(
    [limit('Due', 'Dose', 15, met)],
    [
      task('Stay', DAY, 360 * count + 60),
      reminder('Due', 'Stay', timer('timeCycle', 'R/PT6H')),
      task('Dose', 5, 15),
      path('Start', 'Stay', 'End'),
      path('Due', 'Dose'),
    ],
  );

/** Cycles of chemotherapy under one deadline, with a call whenever an infusion takes long. */
export const cycles = (count, met) =>
  model(
    [limit('Slow', 'Call', 10, true), limit('Start', 'End', 200 * count + 20 * DAY * (count - 1), met)],
    [
      gateways('Cycle', 'More'),
      task('Infuse', 60, 200),
      reminder('Slow', 'Infuse', timer('timeDuration', 'PT2H')),
      task('Call', 5, 10),
      `<intermediateCatchEvent id="Rest">${timer('timeDuration', 'P20D')}</intermediateCatchEvent>`,
      path('Start', 'Cycle', 'Infuse', 'More', 'End'),
      path('Slow', 'Call'),
      path('More', 'Rest'),
      again('Rest', 'Cycle', count - 1),
    ],
  );

/** Cycles whose infusion a timer can interrupt, with a limit from the end of each infusion to the start of the next. */
export const interruptedCycles = (count, met) =>
  model(
    [`<ontime:constraint id="Gap" from="Infuse" to="Infuse" max="PT${20 * DAY - (met ? 0 : 1)}M" />`],
    [
      gateways('Cycle', 'More'),
      task('Infuse', 60, 200),
      `<boundaryEvent id="Slow" attachedToRef="Infuse">${timer('timeDuration', 'PT2H')}</boundaryEvent>`,
      task('Call', 5, 10),
      `<intermediateCatchEvent id="Rest">${timer('timeDuration', 'P20D')}</intermediateCatchEvent>`,
      path('Start', 'Cycle', 'Infuse', 'More', 'End'),
      path('Slow', 'Call', 'More', 'Rest'),
      again('Rest', 'Cycle', count - 1),
    ],
  );

/** Three loops inside each other, each of `count` rounds. The innermost can also leave all three at once. */
export const nestedLoops = (count, met) =>
  model(
    [limit('Start', 'End', 30 * count ** 3 + 20 * count ** 2 + 10 * count, met)],
    [
      gateways('Outer', 'Middle', 'Inner', 'Stop', 'InnerAgain', 'MiddleAgain', 'OuterAgain'),
      task('Scan', 10, 30),
      task('Review', 5, 20),
      task('Board', 5, 10),
      path('Start', 'Outer', 'Middle', 'Inner', 'Scan', 'Stop', 'InnerAgain', 'Review', 'MiddleAgain', 'Board'),
      path('Board', 'OuterAgain', 'End'),
      path('Stop', 'End'),
      ['Inner', 'Middle', 'Outer'].map((loop) => again(`${loop}Again`, loop, count - 1)),
    ],
  );
