/** The queue on Redis as providers set it up: with an ACL, behind TLS, and as a cluster. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { describeWithRedis, freePort, startRedis } from '../../support/redis.js';
import { startOntime, until } from '../../support/running-command.js';
import { scratchFolder } from '../../support/scratch.js';
import { LATE, ON_TIME } from '../models.js';

const folder = scratchFolder({ 'late.bpmn': LATE, 'on-time.bpmn': ON_TIME });
const check = (url, env) => startOntime(['check', '.', '--queue', url], { cwd: folder, env }).ended;
const startWorker = (url, env) => startOntime(['worker', '--queue', url, '--jobs', '1'], { env });

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** A server, and a connection to it that may do anything. */
async function started(...flags) {
  const server = await startRedis(flags);
  const admin = new Redis(server.url).on('error', () => {});
  cleanUps.push(server.stop, () => admin.disconnect());
  return { ...server, admin };
}

async function addUser({ admin, port }, rules) {
  await admin.acl('SETUSER', 'ci', 'on', '>s3cret', ...rules.split(' '));
  return `redis://ci:s3cret@127.0.0.1:${port}`;
}

async function expectAnswers(url, env) {
  const summary = expect.stringContaining('2 files: 1 inconsistent, 1 consistent.');
  expect(await check(url, env)).toEqual({ status: 1, stdout: summary, stderr: '' });
}

async function expectToWork(url, env) {
  const worker = startWorker(url, env);
  await worker.printed(/Waiting for files/);
  await expectAnswers(url, env);
  worker.child.kill('SIGTERM');
  expect(await worker.ended).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Waiting.*\nStopping.*\n$/) });
}

async function expectRefusal(url, words, env) {
  for (const { status, stdout, stderr } of await Promise.all([check(url, env), startWorker(url, env).ended])) {
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^ontime: Redis at .*\n$/);
    expect(stderr).toMatch(words);
    expect(stderr).not.toContain('s3cret');
  }
}

describeWithRedis('under an ACL', () => {
  test('the documented rules are enough', async () => {
    await expectToWork(await addUser(await started(), '~ontime:* +@all -@dangerous'));
  });

  test.each(['~other:* +@all', '~* +@all -@scripting', '~* +@all -@write'])('%s is refused at once', async (rules) => {
    await expectRefusal(await addUser(await started(), rules), /forbids .* "~ontime:\* \+@all -@dangerous"/);
  });

  test('a worker ends if it loses a right', async () => {
    const server = await started();
    const worker = startWorker(await addUser(server, '~* +@all'));
    await worker.printed(/Waiting for files/);
    await addUser(server, '-@scripting');
    expect(await worker.ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/\nontime: .* forbids /) });
  });
});

describeWithRedis('a replica', () => {
  test('is refused at the start, and waited for without spinning by a worker that runs', async () => {
    const [primary, server] = [await started(), await started()];
    const worker = startWorker(server.url);
    await worker.printed(/Waiting for files/);
    await server.admin.replicaof('127.0.0.1', primary.port);
    await worker.printed(/read-only replica.* keeps trying/);
    await expectRefusal(server.url, /read-only replica/);

    await server.admin.config('RESETSTAT');
    await sleep(1500);
    expect(Number(/total_error_replies:(\d+)/.exec(await server.admin.info('stats'))[1])).toBeLessThan(30);
    await server.admin.replicaof('NO', 'ONE');
    await expectAnswers(server.url);
  });
});

describeWithRedis('with TLS', () => {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchFolder(), name));
  const trusting = { NODE_EXTRA_CA_CERTS: cert };
  beforeAll(() => {
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=queue -addext subjectAltName=DNS:localhost'.split(' ');
    execFileSync('openssl', [...request, '-keyout', key, '-out', cert], { stdio: 'ignore' });
  });

  test('works, and says what is wrong with a certificate or the scheme', async () => {
    const port = await freePort();
    await started('--tls-port', `${port}`, '--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no');
    await expectToWork(`rediss://localhost:${port}`, trusting);
    await expectRefusal(`rediss://localhost:${port}`, /not trusted .* NODE_EXTRA_CA_CERTS/);
    await expectRefusal(`rediss://127.0.0.1:${port}`, /for another name/, trusting);
    await expectRefusal(`redis://127.0.0.1:${port}`, /write rediss:/);
  });

  test('gets through a proxy that routes by the server name', async () => {
    const server = await started();
    const proxy = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (client) => {
      if (client.servername !== 'localhost') return client.destroy();
      const upstream = connect(server.port, '127.0.0.1');
      for (const socket of [client, upstream]) socket.on('error', () => {});
      client.pipe(upstream).pipe(client);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    cleanUps.push(() => proxy.close());
    await expectToWork(`rediss://localhost:${proxy.address().port}`, trusting);
  });
});

describeWithRedis('a cluster', () => {
  test('works through any of its nodes, and has no numbered databases', async () => {
    const buses = [await freePort(), await freePort()];
    const nodes = [];
    for (const bus of buses) nodes.push(await started('--cluster-enabled', 'yes', '--cluster-port', `${bus}`));
    await expectRefusal(nodes[0].url, /cluster that is down/);

    await nodes[0].admin.cluster('ADDSLOTSRANGE', 0, 8191);
    await nodes[1].admin.cluster('ADDSLOTSRANGE', 8192, 16383);
    await nodes[0].admin.cluster('MEET', '127.0.0.1', nodes[1].port, buses[1]);
    for (const { admin } of nodes) await until(async () => (await admin.cluster('INFO')).includes('cluster_state:ok'));
    const urls = await Promise.all(nodes.map((node) => addUser(node, '~ontime:* +@all -@dangerous')));
    for (const url of urls) await expectToWork(url);
    await expectRefusal(`${urls[0]}/2`, /no database 2/);
  });
});
