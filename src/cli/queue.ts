/** What `check --queue` and `worker` share: the address, and the loading of the optional packages. */
import { parseRedisUrl, type RedisAddress } from '../batch/queue/address.js';
import { UsageError } from './usage-error.js';

/** The message does not repeat the URL, which may hold a password. */
export function redisAddress(url: string): RedisAddress {
  const address = parseRedisUrl(url, process.env.ONTIME_REDIS_PASSWORD || undefined);
  if (address) return address;
  throw new UsageError(
    'Give --queue a URL like redis://host:6379, or rediss://user:password@host:6379/0 for TLS. ' +
      'Characters such as / # ? % in a password must be percent-encoded.',
  );
}

export function explainMissingPackages(error: NodeJS.ErrnoException): never {
  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
  throw new UsageError('The queue needs two optional packages. Add them with "npm install bullmq ioredis".');
}
