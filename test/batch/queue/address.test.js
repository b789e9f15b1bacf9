import { parseRedisUrl, withoutPasswords } from '../../../src/batch/queue/address.js';

test('a URL is taken apart, and shown without its password', () => {
  expect(parseRedisUrl('rediss://ci:p%40ss@[::1]:7000/3')).toEqual({
    shown: 'rediss://[::1]:7000',
    options: { host: '::1', port: 7000, db: 3, username: 'ci', password: 'p@ss', tls: {} },
  });
  expect(parseRedisUrl('redis://cache', 'from-env').options).toMatchObject({ port: 6379, db: 0, password: 'from-env' });
});

test.each([
  'cache:6379',
  'http://cache',
  'redis://',
  'redis://:a/b@cache',
  'redis://ci:12#3@cache',
  'redis://:%@cache',
])('%s is no address', (text) => expect(parseRedisUrl(text)).toBeUndefined());

test('a quoted URL loses its password, however that is written', () => {
  expect(withoutPasswords("unknown option '--queu=redis://:a b@c/d@cache'")).toBe(
    "unknown option '--queu=redis://***@cache'",
  );
});
