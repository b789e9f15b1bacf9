import { send } from '../support/load.js';
import { startServer, useServer } from '../support/server.js';

const server = useServer();

/** A server that starts after all is stopped, and gives no failure. */
const failureOf = (...args) =>
  startServer(...args).then(
    (started) => started.stop(),
    ({ status, message }) => ({ status, message }),
  );

test('a busy port is explained', async () => {
  const message = expect.stringMatching(new RegExp(`^ontime: Port ${server.port} is in use.*--port 0.*\n$`));
  expect(await failureOf('--port', server.port)).toEqual({ status: 1, message });
});

test.each([
  [['no-such.bpmn'], /no-such.bpmn cannot be served. There is no such file or folder/],
  [['--allow-origin', '*'], /--allow-origin takes one origin/],
  [['--allow-origin', 'localhost:3000'], /--allow-origin takes one origin/],
  [['--allow-host', 'ward:80'], /without a port/],
  [['--host', ''], /--host takes an address/],
  [['--port', '70000'], /from 0 to 65535/],
])('%j is a wrong call', async (args, message) => {
  expect(await failureOf(...args)).toEqual({ status: 2, message: expect.stringMatching(message) });
});

test('without a path it serves no file', async () => {
  expect((await send(`${server.url}served/file?path=fixtures/stroke.bpmn`)).status).toBe(404);
});
