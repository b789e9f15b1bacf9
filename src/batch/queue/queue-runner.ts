/** Has tasks run by the workers of a queue. BullMQ gives the job of a worker that dies to another. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Deadline } from '../../common/deadline.js';
import { VERSION } from '../../common/version.js';
import { stoppedReport } from '../../pipeline/report/verdict-report.js';
import type { TaskAnswer, TaskRunner, Task } from '../run/task.js';
import { RedisTrouble, type RedisAddress } from './address.js';
import { connect, type Connection } from './connect.js';
import { answersOf, encodeTask, HEARTBEAT, QUEUE, QUEUE_OPTIONS, type JobData, type Reply } from './protocol.js';
import { troubleOf } from './trouble.js';

export interface QueueSettings {
  address: RedisAddress;
  capacity: number;
  /** How long to go on without any worker, in seconds. */
  waitSeconds: number;
}

interface Waiting {
  path: string;
  resolve(answer: TaskAnswer): void;
  reject(error: Error): void;
}

/** A job that fails is tried again a second later. Redis keeps no model once its job is over. */
const JOB = { attempts: 3, backoff: 1000, removeOnComplete: true, removeOnFail: true };
/** After this long without an answer, the run looks whether its workers and its jobs are still there. */
const POLL_SECONDS = 1;
/** How often a run without a worker looks for one. */
const WORKER_POLL_MILLISECONDS = 100;
/** The longest that a run waits for Redis to remove its jobs. */
const CLEAN_UP_MILLISECONDS = 3000;

export async function queueRunner(settings: QueueSettings): Promise<TaskRunner> {
  const redis = await connect(settings.address, 'run');
  try {
    await waitForWorker(redis, settings);
    return new QueueRunner(settings, redis, await connect(settings.address, 'run'));
  } catch (error) {
    redis.disconnect();
    throw troubleOf(settings.address, error as Error);
  }
}

async function waitForWorker(redis: Connection, { address, waitSeconds }: QueueSettings): Promise<void> {
  const deadline = new Deadline(waitSeconds);
  while (!(await redis.exists(HEARTBEAT))) {
    if (deadline.hasPassed)
      throw new RedisTrouble(
        `No worker of version ${VERSION} has shown up at ${address.shown} for ${waitSeconds} s. ` +
          'Start one with "ontime worker --queue" and the same URL.',
      );
    await sleep(WORKER_POLL_MILLISECONDS, undefined, { ref: false });
  }
}

class QueueRunner implements TaskRunner {
  readonly capacity: number;
  private readonly id = randomUUID();
  private readonly queue: Queue<JobData>;
  private readonly waiting = new Map<string, Waiting>();
  /** The jobs that Redis has taken and that have no answer yet. */
  private readonly queued = new Set<string>();
  private jobs = 0;
  private failure?: Error;

  /** `listener` is a connection of its own, since waiting for an answer blocks it. */
  constructor(
    private readonly settings: QueueSettings,
    private readonly redis: Connection,
    private readonly listener: Connection,
  ) {
    this.capacity = settings.capacity;
    this.queue = new Queue(QUEUE, { ...QUEUE_OPTIONS, connection: redis });
    this.queue.on('error', () => {});
    this.listen().catch((error) => this.fail(error));
  }

  run(task: Task): Promise<TaskAnswer> {
    if (this.failure) return Promise.reject(this.failure);
    const jobId = `${this.id}-${this.jobs++}`;
    return new Promise((resolve, reject) => {
      this.waiting.set(jobId, { path: task.file.path, resolve, reject });
      this.queue.add('check', { run: this.id, task: encodeTask(task) }, { ...JOB, jobId }).then(
        () => this.waiting.has(jobId) && this.queued.add(jobId),
        (error) => this.fail(error),
      );
    });
  }

  /** Takes the models that still wait out of Redis. */
  async close(): Promise<void> {
    this.listener.disconnect();
    const removals = [...this.waiting.keys()].map((jobId) => this.queue.remove(jobId));
    const cleared = Promise.allSettled([...removals, this.redis.del(answersOf(this.id))]);
    await Promise.race([cleared, sleep(CLEAN_UP_MILLISECONDS, undefined, { ref: false })]);
    this.redis.disconnect();
  }

  private async listen(): Promise<never> {
    for (;;) {
      const popped = await this.listener.blpop(answersOf(this.id), POLL_SECONDS);
      if (popped) this.settle(JSON.parse(popped[1]));
      else {
        await waitForWorker(this.listener, this.settings);
        await this.settleLostJobs();
      }
    }
  }

  /** A job that ran twice is answered twice; the first answer counts. */
  private settle({ jobId, answer }: Reply): void {
    this.waiting.get(jobId)?.resolve(answer);
    this.waiting.delete(jobId);
    this.queued.delete(jobId);
  }

  /** A job that takes down one worker after another is dropped by BullMQ, and leaves no answer. */
  private async settleLostJobs(): Promise<void> {
    const jobIds = [...this.queued];
    const states = await Promise.all(jobIds.map((jobId) => this.queue.getJobState(jobId)));
    if (await this.listener.exists(answersOf(this.id))) return;
    for (const jobId of jobIds.filter((_, i) => states[i] === 'unknown')) {
      const message = 'The queue lost this file: its workers died while checking it, or Redis was emptied.';
      this.settle({ jobId, answer: { report: stoppedReport(this.waiting.get(jobId)!.path, 'lost-job', message) } });
    }
  }

  private fail(error: Error): void {
    this.failure ??= troubleOf(this.settings.address, error);
    for (const { reject } of this.waiting.values()) reject(this.failure);
  }
}
