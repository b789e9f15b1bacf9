/** Lets the browser paint and take input. Unlike a timer, a message is not delayed when it is one of many, or when the tab is hidden. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}
