import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { HEARTBEAT, KEY_PREFIX } from '../../../src/batch/queue/protocol.js';
import { describeWithRedis, startRedis } from '../../support/redis.js';
import { runCheck, startOntime, until } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { call, MIXED, pigeonholes, task } from '../models.js';

const folder = scratchFolder({
  ...MIXED,
  'calls/top.bpmn': call({ calls: 'Middle', limit: 30 }),
  'calls/middle.bpmn': call({ id: 'Middle', calls: 'Lab' }),
  'calls/lab.bpmn': Buffer.from(`\ufeff${task({ id: 'Lab', takes: 45 })}`, 'utf16le'),
});
const slow = scratchFolder({ ...MIXED, 'hard.json': pigeonholes() });

const withoutTimes = ({ status, stdout }) => ({
  status,
  report: JSON.parse(stdout, (key, value) => (key === 'milliseconds' ? undefined : value)),
});

const workers = [];

/** In an empty folder, where the paths of the run mean nothing. */
async function startWorker(url, env) {
  const worker = startOntime(['worker', '--queue', url, '--jobs', '1'], { cwd: scratchFolder(), env });
  workers.push(worker);
  await worker.printed(/Waiting for files/);
  return worker;
}

async function stop(worker) {
  worker.child.kill('SIGTERM');
  return worker.ended;
}

describeWithRedis('a queue', () => {
  let server, url, redis;
  const jobKeys = async () => (await redis.keys(`${KEY_PREFIX}*`)).filter((key) => /answers|-\d+$/.test(key));
  const activeFile = async () => {
    const [id] = await redis.lrange(`${KEY_PREFIX}active`, 0, 0);
    return JSON.parse(JSON.parse((await redis.hget(`${KEY_PREFIX}${id}`, 'data')) ?? '{}').task ?? '{}').file?.path;
  };
  const hardFileIsActive = () => until(async () => (await activeFile()) === 'hard.json');

  beforeAll(async () => {
    // .ci/run starts a server and names it here.
    server = process.env.ONTIME_TEST_REDIS ? undefined : await startRedis();
    url = server?.url ?? process.env.ONTIME_TEST_REDIS;
    redis = new Redis(url);
  });
  afterEach(async () => {
    await Promise.all(workers.splice(0).map(stop));
    await redis.del(HEARTBEAT);
  });
  afterAll(async () => {
    redis.disconnect();
    await server?.stop();
  });

  test('gives the local report, calls across files included, and leaves no model in Redis', async () => {
    const worker = await startWorker(url);
    const args = ['.', 'missing.bpmn', '--format', 'json', '--explain', '--strategy'];
    const queued = withoutTimes(await runCheck(folder, ...args, '--queue', url));
    expect(queued).toEqual(withoutTimes(await runCheck(folder, ...args)));
    expect(queued.report.files.find(({ path }) => path === 'calls/top.bpmn').cause.miss).toBe(900_000);
    expect((await stop(worker)).status).toBe(0);
    expect(await jobKeys()).toEqual([]);
  });

  test('judges by a baseline and compares as a local run does', async () => {
    await startWorker(url);
    const cwd = scratchFolder({ 'a.bpmn': task({ takes: 45, limit: 30 }), 'b.bpmn': task({ takes: 50, limit: 30 }) });
    const baseline = ['.', '--baseline', 'known.json', '--format', 'json'];
    await runCheck(cwd, ...baseline, '--update-baseline', '--explain', '--output', 'old.json', '--queue', url);
    writeFileSync(join(cwd, 'b.bpmn'), task({ takes: 55, limit: 30 }));
    const queued = withoutTimes(await runCheck(cwd, ...baseline, '--queue', url));
    expect(queued).toEqual(withoutTimes(await runCheck(cwd, ...baseline)));
    expect(queued.report.files.map(({ baseline }) => baseline.status)).toEqual(['known', 'worse']);
    const { stdout } = await startOntime(['compare', 'old.json', '--queue', url], { cwd }).ended;
    expect(stdout).toMatch(/^b.bpmn:\n {2}lost 5 min: the time limit of /);
  });

  test('gives the local report after a worker is killed halfway', async () => {
    const args = ['check', '.', '--format', 'json', '--timeout', '2'];
    const first = await startWorker(url);
    const run = startOntime([...args, '--queue', url, '--queue-wait', '60'], { cwd: slow });
    await hardFileIsActive();
    first.child.kill('SIGKILL');
    await startWorker(url);
    const local = await startOntime(args, { cwd: slow }).ended;
    expect(withoutTimes(await run.ended)).toEqual(withoutTimes(local));
  });

  test('says so if no worker comes', async () => {
    const { status, stdout, stderr } = await runCheck(folder, '.', '--queue', url, '--queue-wait', '0.2');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^ontime: No worker .* Start one with "ontime worker --queue".*\n$/);
  });

  test('takes its jobs back on Ctrl-C', async () => {
    await redis.set(HEARTBEAT, 1);
    const run = startOntime(['check', '.', '--queue', url], { cwd: folder });
    await until(async () => (await jobKeys()).length === 9);
    run.child.kill('SIGINT');
    expect((await run.ended).status).toBe(130);
    expect(await jobKeys()).toEqual([]);
  });

  test('ends its report properly if the last worker goes away', async () => {
    await redis.set(HEARTBEAT, 1);
    const run = startOntime(['check', 'late.bpmn', '-f', 'json', '--queue', url, '--queue-wait', '0.1'], {
      cwd: folder,
    });
    await until(async () => (await jobKeys()).length === 1);
    await redis.del(HEARTBEAT);
    const { status, stdout, stderr } = await run.ended;
    expect([status, JSON.parse(stdout).unchecked]).toEqual([1, 1]);
    expect(stderr).toMatch(/No worker/);
  });

  test('gives unknown for a job that vanishes', async () => {
    await redis.set(HEARTBEAT, 1);
    const run = startOntime(['check', 'late.bpmn', '--queue', url], { cwd: folder });
    await redis.del(await until(async () => (await jobKeys())[0]), `${KEY_PREFIX}wait`);
    expect((await run.ended).stdout).toMatch(/^late.bpmn: unknown: .*The queue lost this file/);
  });
});

describeWithRedis('a Redis with a password', () => {
  const PASSWORD = 's3cret/@#';
  const at = ({ port }, password) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}/2`;

  test('is used, comes and goes, and its password shows in no message', async () => {
    const start = (port) => startRedis(['--requirepass', PASSWORD], port);
    let server = await start();
    const worker = await startWorker(server.url + '/2', { ONTIME_REDIS_PASSWORD: PASSWORD });
    const results = [];
    const check = async (url) => {
      results.push(await runCheck(folder, 'on-time.bpmn', '--queue', url));
      return results.at(-1);
    };

    expect((await check(at(server, PASSWORD))).status).toBe(0);
    expect((await check(at(server, 's3cret-not'))).stderr).toMatch(/refuses the user name or the password/);
    expect((await check(server.url)).stderr).toMatch(/wants a password/);

    await server.stop();
    await worker.printed(/keeps trying/);
    expect(await check(at(server, PASSWORD))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^ontime: Redis at redis:\/\/127.0.0.1:\d+ cannot be reached \(ECONNREFUSED\).*\n$/,
      ),
    });
    results.push(await startOntime(['worker', '--queue', at(server, PASSWORD)]).ended);
    expect(results.at(-1)).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot be reached/) });

    server = await start(server.port);
    expect((await check(at(server, PASSWORD))).status).toBe(0);
    await server.stop();
    results.push(await stop(worker));
    expect(JSON.stringify(results)).not.toContain('s3cret');
  });
});
