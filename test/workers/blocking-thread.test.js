import { BlockingThread } from '../../src/workers/blocking-thread.js';

test('a thread that ignores its time budget fails its own job and is replaced', () => {
  const thread = new BlockingThread({ entry: new URL('unruly-thread.js', import.meta.url), megabytes: 32 });
  expect(thread.run('behave', { seconds: 60 })).toBe('done');
  expect(() => thread.run('hang', { seconds: 0.01 })).toThrow('The check needs more than 0.01 s or 32 MB.');
  expect(thread.run('behave', { seconds: 60 })).toBe('done');
});
