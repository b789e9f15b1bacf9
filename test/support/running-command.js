import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND } from './server.js';

const children = [];
afterAll(() => children.forEach((child) => child.kill('SIGKILL')));

/** Starts a program. `ended` gives `{ status, stdout, stderr }`; `printed(pattern)` waits for its output to match. */
export function startProgram(program, args, { cwd, env } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  children.push(child);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  let over = false;
  const ended = once(child, 'close').then(([status]) => ((over = true), { status, ...output }));
  const printed = (pattern) =>
    until(() => {
      const found = pattern.exec(output.stdout + output.stderr);
      if (!found && over) throw new Error(`It ended without printing ${pattern}:\n${output.stdout}${output.stderr}`);
      return found;
    });
  return { child, ended, printed };
}

/** Starts the built `ontime`. `node` holds flags for Node itself. */
export function startOntime(args, { node = [], ...options } = {}) {
  return startProgram(process.execPath, [...node, COMMAND, ...args], options);
}

export function runCheck(cwd, ...args) {
  return startOntime(['check', ...args], { cwd }).ended;
}

/** The reports of a run, by path. */
export async function reportsOf(cwd, ...args) {
  const { stdout } = await runCheck(cwd, '--format', 'json', ...args);
  return Object.fromEntries(JSON.parse(stdout).files.map((report) => [report.path, report]));
}

export async function until(condition) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(20)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`Waited a minute in vain for ${condition}`);
}
