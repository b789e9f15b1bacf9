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
    return {
      shown: `${url.protocol}//${url.hostname}:${port}`,
      options: {
        host: url.hostname.replace(/^\[|\]$/g, ''),
        port,
        db: Number(url.pathname.slice(1)),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || fallbackPassword,
        tls: secure ? {} : undefined,
      },
    };
  } catch {
    return undefined;
  }
}

/** For text that may quote a URL which was typed in the wrong place. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/*).*@/gi, '$1***@');
}
