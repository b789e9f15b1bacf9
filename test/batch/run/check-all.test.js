import { setImmediate as turn } from 'node:timers/promises';
import { join } from 'node:path';
import { checkAll } from '../../../src/batch/run/check-all.js';
import { scratchFolder } from '../../support/scratch.js';

const path = join(scratchFolder({ 'a.bpmn': 'x' }), 'a.bpmn');

/** A run whose tasks end only when the test says so. */
function heldRun(count, capacity) {
  const tasks = [];
  const stop = new AbortController();
  const run = (task) =>
    new Promise((resolve, reject) => {
      const report = { verdict: 'consistent', position: tasks.length };
      tasks.push({ task, reject, finish: () => resolve({ report }) });
    });
  const given = [];
  const settings = { runner: { capacity, run }, options: {}, signal: stop.signal, onChecked() {} };
  const ended = (async () => {
    for await (const { report } of checkAll(Array(count).fill({ path }), settings)) given.push(report.position);
  })();
  return { tasks, given, ended, stop };
}

test('reports come in the order of the files, each as soon as those before it are out', async () => {
  const { tasks, given, ended } = heldRun(3, 3);
  await turn();
  tasks[2].finish();
  tasks[0].finish();
  await turn();
  expect(given).toEqual([0]);
  tasks[1].finish();
  await ended;
  expect(given).toEqual([0, 1, 2]);
});

test('behind a slow file the others go on, but only so far', async () => {
  const { tasks, given, stop, ended } = heldRun(5000, 2);
  await turn();
  for (let next = 1; next < tasks.length; next++) {
    expect(tasks).toHaveLength(next + 1);
    tasks[next].finish();
    await turn();
  }
  expect([tasks.length, given.length]).toEqual([1001, 0]);
  tasks[0].finish();
  await turn();
  expect([tasks.length, given.length]).toEqual([1003, 1001]);
  stop.abort();
  await ended;
});

test('a run that is stopped gives the reports that it has, and starts no more', async () => {
  const { tasks, given, ended, stop } = heldRun(10, 2);
  await turn();
  tasks[1].finish();
  await turn();
  stop.abort();
  await ended;
  tasks[0].finish();
  await turn();
  expect([given, tasks.length]).toEqual([[1], 3]);
});

test('a runner that fails ends the run, after the reports that it has', async () => {
  const { tasks, given, ended } = heldRun(10, 2);
  await turn();
  tasks[1].finish();
  await turn();
  tasks[0].reject(new Error('gone'));
  await expect(ended).rejects.toThrow('gone');
  expect(given).toEqual([1]);
});
