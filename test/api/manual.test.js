/** The examples in the manual are run, and must print what it shows. */
import { readFileSync } from 'node:fs';
import * as library from '../../src/index.js';
import { startOntime, startProgram } from '../support/running-command.js';

const [api, answers] = ['api', 'answers'].map((page) => readFileSync(`docs/${page}.md`, 'utf8'));
const programs = [...api.matchAll(/```js\n([^]*?)```\n\n```text\n([^]*?)```/g)];
const commands = [...answers.matchAll(/```console\n\$ ontime (.*)\n([^]*?)```/g)];

test('no example is left out', () => {
  expect([programs.length, commands.length]).toEqual([
    api.split('```js').length - 1,
    answers.split('$ ontime').length - 1,
  ]);
});

test.each(programs.map(([, code, shown], index) => [index + 1, code, shown]))(
  'library example %d',
  async (_, code, shown) => {
    const { stdout, stderr } = await startProgram(process.execPath, ['--input-type=module', '-e', code], {
      env: { FORCE_COLOR: '0' },
    }).ended;
    expect({ stdout, stderr }).toEqual({ stdout: shown, stderr: '' });
  },
);

test.each(commands.map(([, line, shown]) => [line, shown]))('ontime %s', async (line, shown) => {
  const args = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  expect((await startOntime(args).ended).stdout).toBe(shown);
});

test('the library exports what the manual lists, and no more', () => {
  const overview = api.slice(api.indexOf('| To |'), api.indexOf('## Checking'));
  const listed = [...overview.matchAll(/, `(\w+)`|\[`(\w+)`\]/g)].map(([, name, linked]) => name ?? linked);
  expect(Object.keys(library).sort()).toEqual(listed.sort());
});

test('the manual names every field of the report', () => {
  const schema = readFileSync('src/pipeline/report/report.schema.json', 'utf8');
  const { file, cause } = JSON.parse(schema).$defs;
  const fields = [file, cause, file.properties.conflict, file.properties.explanation].flatMap(({ properties }) =>
    Object.keys(properties),
  );
  expect(fields.filter((field) => !api.includes(`\`${field}\``))).toEqual([]);
});
