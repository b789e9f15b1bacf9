/** Flags in shared memory for one job. They get through where messages do not: to a thread that is busy or blocked. */
const [STARTED, CANCELLED, FINISHED] = [0, 1, 2];
const FLAG_COUNT = 3;

export class JobSignal {
  private readonly flags: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(FLAG_COUNT * Int32Array.BYTES_PER_ELEMENT)) {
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

  finish(): void {
    Atomics.store(this.flags, FINISHED, 1);
    Atomics.notify(this.flags, FINISHED);
  }

  /** Blocks the calling thread until the other calls `finish`, or for `seconds` at most. */
  blockUntilFinished(seconds: number): void {
    Atomics.wait(this.flags, FINISHED, 0, seconds * 1000);
  }
}
