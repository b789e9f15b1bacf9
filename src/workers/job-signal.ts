const STARTED = 0;
const CANCELLED = 1;

/** Two flags that the request thread and a worker share for one job. A solving worker reads no messages. */
export class JobSignal {
  private readonly flags: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)) {
    this.flags = new Int32Array(buffer);
  }

  get started(): boolean {
    return Atomics.load(this.flags, STARTED) === 1;
  }

  get cancelled(): boolean {
    return Atomics.load(this.flags, CANCELLED) === 1;
  }

  start(): void {
    Atomics.store(this.flags, STARTED, 1);
  }

  cancel(): void {
    Atomics.store(this.flags, CANCELLED, 1);
  }
}
