import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startOntime, startProgram } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const FILES = ['client.js', 'index.js', 'package.json', 'style.css'];
const write = (cwd, ...args) => {
  const env = { HOME: cwd, USERPROFILE: cwd, APPDATA: cwd, XDG_CONFIG_HOME: cwd };
  return startOntime(['camunda-plugin', ...args], { cwd, env }).ended;
};

test("without a folder it writes among the user's plugins, in a form that the Modeler can require", async () => {
  const cwd = scratchFolder({ 'package.json': '{ "type": "module" }' });
  const { status, stdout } = await write(cwd);
  const [, folder] = /^Wrote the plugin to (.*)\nRestart .*: ontime serve --allow-origin file:\/\/\n$/.exec(stdout);
  expect([status, folder.startsWith(cwd)]).toEqual([0, true]);
  expect(folder.endsWith(join('camunda-modeler', 'resources', 'plugins', 'bpmn-ontime'))).toBe(true);
  const loaded = await startProgram(process.execPath, ['-p', 'JSON.stringify(require("./index.js"))'], { cwd: folder })
    .ended;
  expect(JSON.parse(loaded.stdout)).toEqual({ name: 'bpmn-ontime', script: './client.js', style: './style.css' });
  expect(readdirSync(folder).sort()).toEqual(FILES);
});

test('it replaces its own folder, and says where that belongs', async () => {
  const cwd = scratchFolder();
  await write(cwd, 'out');
  const { status, stdout } = await write(cwd, 'out', '--server', 'http://127.0.0.1:9000');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Move that folder into .*\n.*serve --port 9000 --allow/)]);
  expect(readFileSync(join(cwd, 'out/client.js'), 'utf8')).toContain('{"server":"http://127.0.0.1:9000/"}');
});

test.each([
  [['other'], 2, 'holds other files'],
  [['other/index.js'], 2, 'is a file'],
  [['other/index.js/below'], 1, 'cannot be written (ENOTDIR)'],
  [['new', '--server', 'localhost:9000'], 2, '--server takes an address'],
])('%j is refused, and nothing changes', async (args, status, words) => {
  const cwd = scratchFolder({ 'other/index.js': 'mine' });
  expect(await write(cwd, ...args)).toMatchObject({ status, stderr: expect.stringContaining(words) });
  expect(readdirSync(cwd, { recursive: true })).toHaveLength(2);
  expect(readFileSync(join(cwd, 'other/index.js'), 'utf8')).toBe('mine');
});
