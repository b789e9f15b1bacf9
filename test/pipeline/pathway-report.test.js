import { readFileSync } from 'node:fs';
import { findingsWithSeverities } from '../../src/check/severities.js';
import { Deadline } from '../../src/common/deadline.js';
import { Markup } from '../../src/common/markup.js';
import { readConfiguration } from '../../src/configuration/read-configuration.js';
import { markOf } from '../../src/logs/learn/provenance.js';
import { judgementOf, openModel } from '../../src/pipeline/load/open-model.js';
import { reportBody, reportFile } from '../../src/pipeline/pathway/document.js';
import { completeFindings } from '../../src/pipeline/pathway/findings.js';
import { constraint, definitions, flow, inProcess, MINUTE, note, ONTIME } from '../support/bpmn-text.js';
import { configurationText } from '../support/configuration.js';
import { headingIn, rowsIn, sectionsIn, textIn } from '../support/pathway-report.js';

const fixture = (name) => readFileSync(`fixtures/${name}.bpmn`, 'utf8');
const chain = (...ids) =>
  ids
    .slice(1)
    .map((id, place) => flow(ids[place], id))
    .join('');
const task = (id, more = '') => `<task id="${id}" name="${id}" ${more}/>`;
const line = (tasks, attributes, more = '') =>
  inProcess(
    `${more}<startEvent id="S" name="Arrival"/>${tasks.map((given) => task(...given)).join('')}<endEvent id="E"/>
     ${chain('S', ...tasks.map(([id]) => id), 'E')}`,
    `name="Ward" ${attributes}`,
  );
const TIMED = 'ontime:min="PT10M" ontime:max="PT20M"';

async function pathwayOf(xml, options = {}) {
  const opened = await openModel(xml, options);
  const judgement = opened.checked.targets.length > 0 ? await judgementOf(opened, new Deadline()) : undefined;
  const findings = await completeFindings({ checked: (judgement ?? opened).checked, judgement });
  const [{ timeSources, settings }, { configuration }] = [opened, options];
  const configured = configuration && { configuration, settings };
  return { ...findings, fileName: 'a.bpmn', date: new Date(2027, 2, 26), timeSources, configured };
}
const reportOn = async (...given) => reportBody(await pathwayOf(...given)).text;

test('a pathway at risk has its cause, the slack of its other limit and its repairs, and nothing that it does not use', async () => {
  const report = await reportOn(fixture('stroke-late-lab'));
  expect(sectionsIn(report)).toEqual(['verdict', 'limits', 'repairs', 'diagram', 'times', 'choices']);
  expect(textIn(report)).toMatch(/a\.bpmn · 26 March 2027 · bpmn-ontime \d/);
  expect(textIn(report, 'verdict')).toContain('At risk Door to needle (60 min) can be missed by 15 min.');
  expect(textIn(report, 'limits')).toContain('Triage 10 min + CT scan 25 min + Lab panel 40 min = 75 min');
  // The scan starts once triage is over, after at most 10 of its 25 minutes.
  expect(textIn(report, 'limits')).toContain('Met Door to CT (25 min) has 15 min to spare.');
  expect(textIn(report, 'repairs')).toContain('Allow 75 min for Door to needle.');
  expect(textIn(report)).not.toMatch(/calendar|estimate|\blog\b|assum|network|contingent|consisten/i);
});

test('a pathway that is on time has the rules for its choices', async () => {
  const report = await reportOn(fixture('stroke'));
  expect([headingIn(report), sectionsIn(report).includes('repairs')]).toEqual(['consistent', false]);
  expect(textIn(report, 'rules')).toMatch(/Which test\?.*Bedside clotting test/);
  expect(rowsIn(report, 'choices')).toContainEqual(['Which test?', 'Bedside clotting test · Lab panel', 'you']);
});

test('an open limit is not promised, and its untimed steps are one assumption', async () => {
  const report = await reportOn(line([['A', TIMED], ['B'], ['C'], ['F']], 'ontime:max="PT1H"'));
  expect(headingIn(report)).toBe('open');
  expect(textIn(report, 'verdict')).toContain('40 min remain');
  expect(textIn(report)).not.toMatch(/whatever happens|On time|\bMet\b|can always/);
  expect(rowsIn(report, 'times').map((cells) => cells[3])).toEqual(['entered', 'none yet', 'none yet', 'none yet']);
  expect(textIn(report, 'assumptions').match(/taken to fit|"[BCF]"/g)).toEqual(['"B"', 'taken to fit', '"C"', '"F"']);
});

test('without a verdict it gives the reason, and calls no limit met', async () => {
  const report = await reportOn(fixture('stroke'), { reaction: 'standard' });
  expect(headingIn(report)).toBe('unknown');
  expect(textIn(report, 'verdict')).toMatch(/^Unknown .*react/);
  expect(textIn(report, 'limits').match(/could not be checked/g)).toHaveLength(2);
  expect(sectionsIn(report)).not.toContain('rules');
});

test.each([
  ['40%', 'estimated', 'On target'],
  ['60%', 'below-target', 'Below target'],
])('a target of %s for a limit that half of the cases meet', async (target, heading, word) => {
  const report = await reportOn(line([['A', TIMED]], `ontime:max="PT15M" ontime:target="${target}"`));
  expect(headingIn(report)).toBe(heading);
  expect(textIn(report, 'limits')).toMatch(new RegExp(`${word} .* is met in an estimated (49|50|51)% of cases`));
  expect(textIn(report, 'estimates')).toContain('This is no guarantee.');
  expect(textIn(report)).not.toContain('whatever happens');
});

test('each time and each limit is listed with where it came from', async () => {
  const timer = (id, name, wait) =>
    `<intermediateCatchEvent id="${id}" name="${name}"><timerEventDefinition>${wait}</timerEventDefinition></intermediateCatchEvent>`;
  const learnt = `ontime:learnt="${markOf('range', { min: 10 * MINUTE, max: 20 * MINUTE })}"`;
  const steps = ['Typed', 'Timer', 'Named', 'Noted', 'Mixed', 'Simulated', 'Learnt', 'Edited', 'Due'];
  const xml = definitions(
    `<process id="P"><startEvent id="S"/>${task('Typed', TIMED)}${timer('Timer', 'Rest', '<timeDuration>PT5M</timeDuration>')}
       ${timer('Named', '7 min', '')}${task('Noted')}${task('Mixed', 'ontime:min="PT1M"')}${task('Simulated')}
       ${task('Learnt', `${TIMED} ${learnt}`)}${task('Edited', `ontime:max="PT21M" ${learnt}`)}
       <userTask id="Due" name="Due" camunda:dueDate="PT1H"/><endEvent id="E"/>${chain('S', ...steps, 'E')}
       ${note('Noted', '3 to 4 min')}${note('Mixed', 'at most 9 min', 'Other')}${note('Typed', 'deadline: 2 h', 'Third')}
     </process>
     <qbp:processSimulationInfo><qbp:elements><qbp:element elementId="Simulated">
       <qbp:durationDistribution type="UNIFORM" arg1="60" arg2="120"/>
     </qbp:element></qbp:elements></qbp:processSimulationInfo>`,
    `${ONTIME} xmlns:camunda="http://camunda.org/schema/1.0/bpmn" xmlns:qbp="http://www.qbp-simulator.com/Schema201212"`,
  );
  const report = await reportOn(xml);
  expect(rowsIn(report, 'times').map(([step, , , source]) => `${step}: ${source}`)).toEqual([
    'Typed: entered',
    'Rest: timer',
    '7 min: name of the timer',
    'Noted: text of a note',
    'Mixed: entered and text of a note',
    'Simulated: simulation data',
    'Learnt: learnt from a log',
    'Edited: entered',
    'Due: none yet',
  ]);
  expect(
    textIn(report, 'limits')
      .match(/Source: [^.]+/g)
      .sort(),
  ).toEqual(['Source: engine setting', 'Source: text of a note']);
});

test('a step that has to be held back is among the rules', async () => {
  const limit = constraint('id="L" from="A" to="B" min="PT4H"');
  const report = await reportOn(
    line(
      [
        ['A', TIMED],
        ['B', TIMED],
      ],
      '',
      limit,
    ),
  );
  expect(headingIn(report)).toBe('must-wait');
  expect(textIn(report, 'rules')).toContain('Hold B back');
  expect(textIn(report, 'assumptions')).toContain('until 4 h after');
});

test('a time that cannot be read is not shown as one that is missing', async () => {
  const report = await reportOn(line([['A', 'ontime:max="soon"'], ['B']], 'ontime:max="PT1H"'));
  expect(headingIn(report)).toBe('invalid');
  expect(rowsIn(report, 'times').map(([, time]) => time)).toEqual(['needs fixing', 'no time yet']);
});

test('a limit that no case reaches is not called met', async () => {
  const branches = `<exclusiveGateway id="G"/>${task('A', TIMED)}${task('B', TIMED)}${chain('S', 'G', 'A')}${flow('G', 'B')}`;
  const pathway = await pathwayOf(
    inProcess(`${constraint('id="L" from="A" to="B" max="PT1H"')}<startEvent id="S"/>${branches}`),
  );
  for (const severities of [undefined, { 'never-applies': 'info' }]) {
    const report = reportBody(findingsWithSeverities(pathway, severities)).text;
    expect(textIn(report, 'limits')).toMatch(/^The limit Never applies /);
    expect(headingIn(report)).toBe('no-limits');
  }
});

test('the steps of a process in another file are listed too', async () => {
  const caller = inProcess(
    `<startEvent id="S"/><callActivity id="C" name="Imaging" calledElement="Q"/>${flow('S', 'C')}`,
    'name="Ward" ontime:max="PT1H"',
  );
  const called = definitions(
    `<process id="Q" name="Radiology"><startEvent id="T"/>${task('Scan', TIMED)}${flow('T', 'Scan')}</process>`,
  );
  const report = await reportOn(caller, { findFile: () => ({ path: 'b.bpmn', bytes: Buffer.from(called) }) });
  expect(rowsIn(report, 'times').map(([step, , , source]) => [step, source])).toEqual([
    ['Scan', 'the file of the called process'],
  ]);
});

test('an element of a called file keeps its name, its source and its branches if the caller has the same id', async () => {
  const fork = (own) =>
    `<startEvent id="S"/><exclusiveGateway id="G" name="${own}?"/><task id="A" name="${own} A" ${own === 'Ward' ? TIMED : ''}/>
     <sequenceFlow id="${own}1" sourceRef="S" targetRef="G"/><sequenceFlow id="${own}2" sourceRef="G" targetRef="A"/>
     <sequenceFlow id="${own}3" sourceRef="G" targetRef="C"/>`;
  const caller = inProcess(`${fork('Ward')}<callActivity id="C" name="Call" calledElement="Q"/>`, 'ontime:max="PT1H"');
  const called = definitions(
    `<process id="Q">${fork('Lab')}<endEvent id="C" name="Done"/></process>
     <process id="Idle"><task id="I" name="Never called"/></process>`,
  );
  const bytes = Buffer.from(configurationText({ otherTasks: '5 min' }));
  const configuration = readConfiguration('c.json', bytes).shared;
  const findFile = () => ({ path: 'shared/lab.bpmn', bytes: Buffer.from(called), configuration });
  const report = await reportOn(caller, { findFile, configuration });
  expect(rowsIn(report, 'configuration').map(([, of]) => of)).toEqual(['Lab A (lab.bpmn)']);
  expect(rowsIn(report, 'times').map(([step, , , source]) => [step, source])).toEqual([
    ['Ward A', 'entered'],
    ['Lab A', 'the file of the called process'],
  ]);
  expect(rowsIn(report, 'choices').map((cells) => cells.slice(0, 2))).toEqual([
    ['Ward?', 'Ward A · Call'],
    ['Lab?', 'Lab A · Done'],
  ]);
});

test('a repair whose sentence counts some of its changes has all of them in a table', async () => {
  const ids = Array.from({ length: 14 }, (_, at) => `Step${at}`);
  const report = await reportOn(
    line(
      ids.map((id) => [id, TIMED]),
      'ontime:max="PT210M"',
    ),
  );
  expect(textIn(report, 'repairs')).toContain('and 6 more');
  expect(rowsIn(report, 'repairs').sort()).toEqual(ids.map((id) => [id, '10–20 min', '10–15 min']).sort());
});

test('a pathway with calendars lists their hours, and the starts from which a case is late', async () => {
  const calendar =
    '<extensionElements><ontime:calendar id="Lab" name="Laboratory" open="Mon-Fri 08:00-16:00" closed="2027-03-26"/></extensionElements>';
  const report = await reportOn(line([['Assay', `${TIMED} ontime:calendar="Lab"`]], 'ontime:max="PT24H"', calendar));
  expect(rowsIn(report, 'calendars')).toEqual([['Laboratory', 'Mon-Fri 08:00-16:00', '2027-03-26', 'Assay']]);
  expect(textIn(report)).toMatch(/if the case starts .*Friday 15:40/);
});

test('a setting that changes the question is among the assumptions', async () => {
  const report = await reportOn(line([['A', TIMED]], 'ontime:max="PT1H"'), {
    decisions: 'offline',
    reaction: 2 * MINUTE,
  });
  expect(textIn(report, 'assumptions')).toMatch(/before the case starts.*needs 2 min to react/);
});

test('no name, and no name of a file, becomes markup or style', async () => {
  const name = '&lt;img src=x&gt;&quot;&lt;/style&gt;';
  const limit = constraint(`id="L" name="${name}" from="S" to="B" max="PT5M"`);
  const xml = line([['A', TIMED], ['B']], '', limit).replace(/name="(A|B|Ward)"/g, `name="${name}"`);
  const pathway = { ...(await pathwayOf(xml)), fileName: '"}</style><img src=x>\\.bpmn' };
  const file = reportFile(pathway, reportBody(pathway), new Markup(''));
  expect([file.includes('<img'), file.match(/<\/style>/g).length]).toEqual([false, 1]);
  expect(/content:(.*)}}<\/style>/.exec(file)[1]).toMatch(/^"[\\\w ]+"$/);
  expect(rowsIn(file, 'times')[0][0]).toBe('<img src=x>"</style>');
});
