// Runs `ontime serve` as a child process that can be restarted on the same port.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

export class DevServer {
  #command;
  #args;
  /** The port of the first start. Later starts keep it even under `--port 0`, so that open pages find the server. */
  #port;
  #child;
  #closed;

  constructor(command, args) {
    this.#command = command;
    this.#args = args;
  }

  /** Resolves once the new server listens, or has ended with an error that it printed itself. */
  async restart() {
    await this.stop();
    const args = [...this.#args, ...(this.#port ? ['--port', this.#port] : [])];
    this.#child = spawn(process.execPath, ['--enable-source-maps', this.#command, 'serve', ...args], {
      env: { ...process.env, ONTIME_DEBUG: '1' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.#closed = once(this.#child, 'close');
    this.#child.stdout.pipe(process.stdout);
    const failed = this.#closed.then(() => false);
    const isListening = await Promise.race([this.#listening(), failed]);
    if (!isListening) console.error('The server did not start. The next change to its code tries again.');
  }

  async stop() {
    this.#child?.kill();
    await this.#closed;
  }

  #listening() {
    let output = '';
    return new Promise((resolve) =>
      this.#child.stdout.on('data', (chunk) => {
        output += chunk;
        const [, url] = /is at (http:\S+)\s/.exec(output) ?? [];
        if (!url) return;
        this.#port = new URL(url).port;
        resolve(true);
      }),
    );
  }
}
