/** A gzipped XES log with the shape of the BPI Challenge 2012's: 20 events to a case, and four attributes to an event. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';

const STAGES = 8;
const MINUTE = 60_000;

const definitions = (contents, [from, to]) =>
  `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:ontime="urn:bpmn-ontime:1" id="D">
<process id="P" ontime:max="P30D"><extensionElements><ontime:constraint id="L" from="${from}" to="${to}" max="P2D"/></extensionElements>
<startEvent id="S"/><endEvent id="E"/>${contents.join('\n')}</process></definitions>`;

const flows = (...ids) =>
  ids.slice(1).map((id, i) => `<sequenceFlow id="${ids[i]}_${id}" sourceRef="${ids[i]}" targetRef="${id}"/>`);

const task = (name, i) =>
  `<task id="T${i}" name="${name.replace(/[&<"]/g, (letter) => `&#${letter.charCodeAt(0)};`)}"/>`;

/** Any activity may follow any other, so every case fits. */
export function anyOrderModel(activities) {
  const tasks = activities.flatMap((name, i) => [task(name, i), ...flows('Next', `T${i}`, 'Done')]);
  const frame = [
    '<exclusiveGateway id="Next"/><exclusiveGateway id="Done"/>',
    ...flows('S', 'Next'),
    ...flows('Done', 'Next'),
    ...flows('Done', 'E'),
  ];
  return definitions([...frame, ...tasks], ['T0', `T${activities.length - 1}`]);
}

/** Each activity once and in turn, so that next to no case fits. */
export function oneOrderModel(activities) {
  const ids = activities.map((_, i) => `T${i}`);
  return definitions([...activities.map(task), ...flows('S', ...ids, 'E')], ['T0', ids.at(-1)]);
}

function* xesOf(random, events) {
  yield '<?xml version="1.0" encoding="UTF-8" ?>\n<log xes.version="1.0" xmlns="http://www.xes-standard.org/">\n';
  for (let [written, id] = [0, 0]; written < events; id++) {
    let time = Date.UTC(2026, 0, 1) + id * MINUTE;
    const lines = [];
    for (let stage = 0; stage < STAGES; stage += random.chance(0.2) ? 0 : 1) {
      const name = `Work on application ${stage}${random.pick(['a', 'b', 'c'])}`;
      for (const transition of ['START', 'COMPLETE']) {
        time += random.int(1, 300 * MINUTE);
        lines.push(`\t\t<event>
\t\t\t<string key="org:resource" value="${random.int(10_000, 10_070)}"/>
\t\t\t<string key="lifecycle:transition" value="${transition}"/>
\t\t\t<string key="concept:name" value="${name}"/>
\t\t\t<date key="time:timestamp" value="${new Date(time).toISOString().replace('Z', '+02:00')}"/>
\t\t</event>\n`);
      }
    }
    written += lines.length;
    yield `\t<trace>\n\t\t<string key="concept:name" value="${id}"/>\n${lines.join('')}\t</trace>\n`;
  }
  yield '</log>\n';
}

/** It ends with the case in which that many events are reached. */
export const writeLog = (path, random, events) =>
  pipeline(xesOf(random, events), createGzip({ level: 1 }), createWriteStream(path));
