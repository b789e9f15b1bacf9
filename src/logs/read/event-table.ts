/** The events of a log in typed arrays, which take about 33 bytes for each. */
import { MAX_EVENTS, refuseAsTooLarge } from './size.js';

/** What an event tells: both times of an activity, or one of them. */
export const [INTERVAL, START, COMPLETE, ABORT] = [0, 1, 2, 3];

const FIRST_CAPACITY = 1024;

export class EventTable {
  length = 0;
  /** Positions in the log's lists of cases and of activities. */
  case = new Int32Array(FIRST_CAPACITY);
  activity = new Int32Array(FIRST_CAPACITY);
  kind = new Uint8Array(FIRST_CAPACITY);
  /** Instants. An event with one time has it in both. */
  start = new Float64Array(FIRST_CAPACITY);
  end = new Float64Array(FIRST_CAPACITY);
  /** How many minutes the local clock was ahead of UTC. */
  startOffset = new Int16Array(FIRST_CAPACITY);
  endOffset = new Int16Array(FIRST_CAPACITY);
  /** A checksum of the id of the activity instance, or 0. */
  instance = new Uint32Array(FIRST_CAPACITY);

  /** Makes room for one more event, and returns its position. */
  append(): number {
    if (this.length === MAX_EVENTS) refuseAsTooLarge(`${MAX_EVENTS.toLocaleString('en')} events`);
    if (this.length === this.case.length) {
      const capacity = Math.min(2 * this.length, MAX_EVENTS);
      for (const [name, old] of Object.entries(this)) {
        if (name === 'length') continue;
        const column = new old.constructor(capacity);
        column.set(old);
        Object.assign(this, { [name]: column });
      }
    }
    return this.length++;
  }
}
