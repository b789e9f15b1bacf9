/**
 * Lets the browser paint and take input, and rejects if `signal` has aborted by then. Unlike a timer, a message is not
 * delayed when it is one of many, or when the tab is hidden.
 */
export async function nextTask(signal: AbortSignal): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  await new Promise((resolve) => (port1.onmessage = resolve));
  port1.close();
  signal.throwIfAborted();
}
