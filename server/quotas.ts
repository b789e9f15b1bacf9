/** What the server takes on. The health route states these in its field `limits`, and each has its own refusal. */
export interface Quotas {
  /** The size of one request body. */
  bodyBytes: number;
  /** The solving time of one request; past it the verdict is `unknown`. */
  seconds: number;
  /** The memory of one worker. */
  megabytes: number;
  /** How many requests are solved at once. */
  workers: number;
  /** How many more may wait for a worker. */
  queue: number;
}
