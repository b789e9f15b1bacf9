import { jest } from '@jest/globals';
import { Progress } from '../../src/cli/progress.js';

function screenAfter(isTTY, steps) {
  let written = '';
  jest.useFakeTimers();
  const progress = new Progress(4, { isTTY, columns: 26, write: (text) => (written += text) });
  steps(progress);
  jest.useRealTimers();
  return written.split('\r\x1b[2K');
}

function halfway(progress) {
  progress.advance();
  progress.advance();
  jest.advanceTimersByTime(100);
  progress.stop();
}

test('on a terminal the bar fits one line, and is gone at the end', () => {
  expect(screenAfter(true, halfway)).toEqual(['', '█████░░░░░ 2/4 files, 0 s', '']);
});

test('a log gets no bar, and nor does a run that is over at once', () => {
  expect(screenAfter(false, halfway)).toEqual(['']);
  expect(screenAfter(true, (progress) => progress.stop())).toEqual(['']);
});
