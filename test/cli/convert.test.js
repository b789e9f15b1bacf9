import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNetwork } from '../../src/formats/read.js';
import { checkNetwork } from '../../src/solver/check.js';
import { constraint, definitions, flow, inProcess } from '../support/bpmn-text.js';
import { startOntime } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const task = (id, min, max = min, control = 'environment') =>
  `<task id="${id}" ontime:min="PT${min}M" ontime:max="PT${max}M" ontime:control="${control}"/>`;
const flows = (...pairs) => pairs.map((pair) => flow(...pair.split(' '))).join('');
const branching = (id, limit) => `<process id="${id}" ontime:max="PT${limit}M">
  ${task(`${id}A`, 1, 2)}<exclusiveGateway id="${id}G"/>${task(`${id}B`, 3, 4)}${task(`${id}C`, 5, 8)}
  ${flows(`${id}A ${id}G`, `${id}G ${id}B`, `${id}G ${id}C`)}</process>`;

/** The choice has to match an outcome that comes after it, if only within the same instant. */
const GUESS = inProcess(`
  ${constraint('id="L1" from="Start" to="X" max="-PT1M" when="Pick_A"').replace('</extensionElements>', '')}
  <ontime:constraint id="L2" from="Start" to="Y" max="-PT1M" when="Pick_B"/></extensionElements>
  <startEvent id="Start"/><exclusiveGateway id="Pick" ontime:control="agent"/><exclusiveGateway id="See"/>
  ${task('A', 0, 0, 'agent')}${task('B', 0, 0, 'agent')}<endEvent id="X"/><endEvent id="Y"/>
  ${flows('Start Pick', 'Pick A', 'Pick B', 'A See', 'B See', 'See X', 'See Y')}`);

const cwd = scratchFolder({
  'met.bpmn': definitions(branching('P', 10)),
  'missed.bpmn': definitions(branching('P', 9)),
  'two.bpmn': definitions(branching('P', 10) + branching('Q', 9)),
  'guess.bpmn': GUESS,
  'caller.bpmn': definitions(
    '<process id="Main" ontime:max="PT9M"><callActivity id="Call" calledElement="P"/></process>',
  ),
  'broken.bpmn': inProcess(task('A', 5, 2)),
  'broken.stnd': 'TimePoints { (A : ) }\nConstraints { (A - B <= 1 : ) }',
  'kept.txt': 'mine',
});
const convert = (...args) => startOntime(['convert', ...args], { cwd }).ended;
const verdictOf = async (text) => checkNetwork(await readNetwork(text)).verdict;

test.each(['json', 'graphml', 'cstnud'])('a model keeps its verdict as %s', async (format) => {
  const runs = await Promise.all(['met.bpmn', 'missed.bpmn'].map((file) => convert(file, '--to', format)));
  expect(await Promise.all(runs.map(({ stdout }) => verdictOf(stdout)))).toEqual(['consistent', 'inconsistent']);
  expect(runs[0]).toMatchObject({ status: 0, stderr: expect.stringContaining('milliseconds') });
});

test('independent processes stand side by side, and called ones are taken from the files that are named', async () => {
  expect(await verdictOf((await convert('two.bpmn', '--to', 'json')).stdout)).toBe('inconsistent');
  const alone = await convert('caller.bpmn', '--to', 'json');
  expect([await verdictOf(alone.stdout), alone.stderr]).toEqual(['consistent', expect.stringContaining('Assumptions')]);
  expect(await verdictOf((await convert('caller.bpmn', 'met.bpmn', '--to', 'json')).stdout)).toBe('inconsistent');
});

test('--output writes a file and nothing to standard output', async () => {
  expect(await convert('met.bpmn', '--to', 'dot', '-o', 'met.dot')).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(cwd, 'met.dot'), 'utf8')).toMatch(/^digraph/);
  expect(existsSync(join(cwd, 'met.bpmn'))).toBe(true);
});

test.each([
  ['guess.bpmn', 'graphml', 'cannot hold decisions ("Pick"). Use --to json'],
  ['guess.bpmn', 'cstnud', 'Without it, inconsistent would turn consistent.'],
  ['broken.bpmn', 'json', 'broken.bpmn: Line 3: '],
  ['broken.stnd', 'json', 'broken.stnd: Line 2: There is no time-point "B".'],
  ['absent.json', 'dot', 'absent.json: There is no such file.'],
])('%s as %s is refused in one line, and the output file is left alone', async (file, format, message) => {
  const { status, stderr } = await convert(file, '--to', format, '-o', 'kept.txt');
  expect([status, stderr.split('\n')]).toEqual([1, [expect.stringContaining(message), '']]);
  expect(readFileSync(join(cwd, 'kept.txt'), 'utf8')).toBe('mine');
});

test.each([[[]], [['--to', 'pdf']], [['--to', 'json', '-o', './met.bpmn']]])('%j is a wrong call', async (flags) => {
  expect(await convert('met.bpmn', ...flags)).toMatchObject({ status: 2, stdout: '' });
});
