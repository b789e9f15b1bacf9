/** Connects to a Redis server or to a Redis cluster, whichever is found at an address. */
import { once } from 'node:events';
import { Cluster, Redis, type ClusterOptions } from 'ioredis';
import type { RedisAddress } from './address.js';
import { HEARTBEAT } from './protocol.js';
import { CONNECT_SECONDS, troubleOf } from './trouble.js';

export type Connection = Redis | Cluster;

/** A worker waits for Redis to come back. A run fails instead, also if Redis takes half a minute over a command. */
const OPTIONS_OF = {
  worker: { server: { maxRetriesPerRequest: null }, cluster: {} },
  run: { server: { retryStrategy: () => null, commandTimeout: 30_000 }, cluster: { clusterRetryStrategy: () => null } },
};
type Role = keyof typeof OPTIONS_OF;

const SERVER_OPTIONS = {
  // How long a closing socket may keep the process alive, in milliseconds.
  disconnectTimeout: 100,
  // That check needs the command INFO, which many ACLs forbid.
  enableReadyCheck: false,
};

const CLUSTER_OPTIONS: ClusterOptions = {
  enableReadyCheck: false,
  slotsRefreshTimeout: CONNECT_SECONDS * 1000,
  // While a replica takes over, a command is tried again for half a minute.
  maxRedirections: 60,
  retryDelayOnFailover: 500,
  retryDelayOnClusterDown: 500,
};

/** A connection that is ready and may write the queue's keys, or an error that says why there is none. */
export async function connect(address: RedisAddress, role: Role): Promise<Connection> {
  const { host, port, ...access } = address.options;
  const redisOptions = { ...access, ...SERVER_OPTIONS, ...OPTIONS_OF[role].server };
  let connection: Connection = new Redis({ host, port, ...redisOptions });
  try {
    await untilReady(connection);
    if (await isCluster(connection)) {
      connection.disconnect();
      connection = new Cluster([{ host, port }], { ...CLUSTER_OPTIONS, ...OPTIONS_OF[role].cluster, redisOptions });
      await untilReady(connection);
    }
    await probe(connection);
    return connection;
  } catch (error) {
    connection.disconnect();
    throw troubleOf(address, error as Error);
  }
}

async function untilReady(connection: Connection): Promise<void> {
  // Each failure also reaches the command that it hits.
  connection.on('error', () => {});
  await once(connection, 'ready', { signal: AbortSignal.timeout(CONNECT_SECONDS * 1000) });
}

/** A server that is no cluster answers with an error. So does one whose ACL forbids the question: it is tried as it is. */
function isCluster(server: Redis): Promise<boolean> {
  return server.cluster('SLOTS').then(
    (slots) => slots.length > 0,
    () => false,
  );
}

/** Writes from a script, as the queue does, so that a replica or an ACL that forbids it is refused before any work. */
async function probe(connection: Connection): Promise<void> {
  await connection.eval("redis.call('SET', KEYS[1], 1, 'PX', 1)", 1, `${HEARTBEAT}:probe`);
}
