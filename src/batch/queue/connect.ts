/** Connects to Redis, and puts its errors into sentences that hold no password. */
import { once } from 'node:events';
import { Redis, type RedisOptions } from 'ioredis';
import type { RedisAddress } from './address.js';

const CONNECT_SECONDS = 10;
/** How long a closing socket may keep the process alive. */
const DISCONNECT_MILLISECONDS = 100;

/** A connection that is ready, or an error that says why there is none. */
export async function connect(address: RedisAddress, options: Omit<RedisOptions, 'replyMapping'>): Promise<Redis> {
  const redis = new Redis({ ...address.options, ...options, disconnectTimeout: DISCONNECT_MILLISECONDS });
  // Each failure also reaches the command that it hits.
  redis.on('error', () => {});
  try {
    await once(redis, 'ready', { signal: AbortSignal.timeout(CONNECT_SECONDS * 1000) });
    await redis.ping();
    return redis;
  } catch (error) {
    redis.disconnect();
    // No cause is attached, since an error of ioredis carries its command, and that may carry the password.
    throw new Error(`Redis at ${address.shown} ${troubleWith(address, error as Error)}`);
  }
}

/** The end of a sentence about Redis. A server may quote the command that it refuses, so the password is taken out. */
export function troubleWith({ options }: RedisAddress, error: NodeJS.ErrnoException): string {
  if (/^(NOAUTH|WRONGPASS)/.test(error.message))
    return options.password
      ? 'refuses the user name or the password.'
      : 'wants a password. Give it in ONTIME_REDIS_PASSWORD or in the URL.';
  if (error.name === 'AbortError') return `does not answer within ${CONNECT_SECONDS} s. Check the host and the port.`;
  if (error.code) return `cannot be reached (${error.code}). Check that it runs, and the host and the port.`;
  if (/^(Connection is closed|Command timed out)/.test(error.message)) return 'has stopped answering.';
  const reason = error.message.replace(/, with args.*/s, '');
  return `cannot be used: ${options.password ? reason.replaceAll(options.password, '***') : reason}`;
}
