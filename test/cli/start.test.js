/** `--start` on the commands that take it. */
import { withLab } from '../explain/calendars/laboratory.js';
import { startOntime } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const cwd = scratchFolder({ 'lab.bpmn': withLab('2 days') });
const ontime = (...args) => startOntime(args, { cwd }).ended;

test('check gives the verdict for one start, and with --explain says which starts are safe', async () => {
  const [one, all] = await Promise.all([
    ontime('check', 'lab.bpmn', '--start', 'Thu 15:00'),
    ontime('check', 'lab.bpmn', '--explain'),
  ]);
  expect(one).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('only for a case that starts on Thursday at 15:00.'),
  });
  expect(all.stdout).toContain(
    '  starts: A limit can be missed if the case starts between Friday 14:00 and Saturday 10:00.',
  );
});

test('simulate shows days, clock times and closed time', async () => {
  const { status, stdout } = await ontime('simulate', 'lab.bpmn', '--start', 'Thu 15:00', '--duration', 'Assay=90 min');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Thu 15:00 +Fri 08:30 +Assay +90 min this time; closed for 16 h/);
});

test('convert writes the start into the network, and a later --start replaces it', async () => {
  await ontime('convert', 'lab.bpmn', '--to', 'json', '--start', 'Fri 15:00', '--output', 'lab.json');
  const [late, early, run] = await Promise.all([
    ontime('check', 'lab.json'),
    ontime('check', 'lab.json', '--start', 'Fri 09:00', '--verify'),
    ontime('simulate', 'lab.json', '--start', 'Fri 09:00'),
  ]);
  expect(late).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/starts on Friday at 15:00.*counted on Lab/s),
  });
  expect(early).toMatchObject({ status: 0, stdout: expect.stringContaining('verified') });
  expect(run.stdout).toMatch(/^This run starts on Friday at 09:00, ends at 7200000 /);
});

test('a start that cannot be read is a wrong call', async () => {
  const { status, stderr } = await ontime('check', 'lab.bpmn', '--start', 'tomorrow');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Write it like "Fri 14:00"')]);
});
