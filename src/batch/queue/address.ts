/** The URL of a Redis server, and how to speak of it without its password. */
import type { RedisOptions } from 'ioredis';

export interface RedisAddress {
  /** Scheme, host and port: safe to print. */
  shown: string;
  options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;
}

const DEFAULT_PORT = 6379;

/** Nothing if `text` is not `redis[s]://[user][:password@]host[:port][/database]`. */
export function parseRedisUrl(text: string, fallbackPassword?: string): RedisAddress | undefined {
  try {
    const url = new URL(text);
    const secure = url.protocol === 'rediss:';
    const plain = /^(\/\d*)?$/.test(url.pathname + url.search + url.hash);
    if (!(secure || url.protocol === 'redis:') || !url.hostname || !plain) return undefined;
    const port = Number(url.port || DEFAULT_PORT);
    const host = url.hostname.replace(/^\[|\]$/g, '');
    return {
      shown: `${url.protocol}//${url.hostname}:${port}`,
      options: {
        host,
        port,
        db: Number(url.pathname.slice(1)),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || fallbackPassword,
        tls: secure ? tlsOptionsFor(host) : undefined,
      },
    };
  } catch {
    return undefined;
  }
}

/** A provider that serves many databases at one address tells them apart by the server name. An IP address is none. */
function tlsOptionsFor(host: string): RedisOptions['tls'] {
  return /^[\d.]+$|:/.test(host) ? {} : { servername: host };
}

/** An error whose message names Redis by `shown`. It is printed as it is, since an @ in it follows no password. */
export class RedisTrouble extends Error {}

/** For text that may quote a URL which was typed in the wrong place. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/*).*@/gi, '$1***@');
}
