/** The library runs on its host's thread, so each case has a process of its own. */
import { startProgram } from '../support/running-command.js';

const CALLS = ['reading', 'translating', 'solving', 'network'];
const TIME = 120_000;

async function host(node, ...args) {
  const { status, stdout, stderr } = await startProgram(process.execPath, [...node, 'test/api/hungry-host.js', ...args])
    .ended;
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

test.each(CALLS)(
  '%s ends within the budget, and the next call is answered',
  async (call) => {
    const { grown, ...answer } = await host([], call, '16');
    expect(answer).toEqual({ verdict: 'unknown', reason: 'The check needs more than 16 MB.', next: 'inconsistent' });
    // The process also grows by the code that it loads, the input, and the room for young objects.
    expect(grown).toBeLessThan(200);
  },
  TIME,
);

test.each(CALLS)(
  '%s does not end a host whose heap is smaller than the budget',
  async (call) => {
    expect(await host(['--max-old-space-size=80'], call)).toMatchObject({
      verdict: 'unknown',
      reason: "The check needs more memory than is left of this program's heap of 80 MB.",
      next: 'inconsistent',
    });
  },
  TIME,
);
