/** Takes jobs from the queue and checks them on threads, under the same budgets as a local run. It reads no file. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker, type Job } from 'bullmq';
import { localRunner } from '../run/local-runner.js';
import type { TaskAnswer, TaskRunner, Task } from '../run/task.js';
import type { RedisAddress } from './address.js';
import { connect, type Connection } from './connect.js';
import { answersOf, decodeTask, HEARTBEAT, QUEUE, QUEUE_OPTIONS, type JobData, type Reply } from './protocol.js';
import { isRefusal, troubleOf } from './trouble.js';

export interface WorkerSettings {
  address: RedisAddress;
  jobs: number;
  log(message: string): void;
}

/** A worker that has been silent for this long is taken for dead. Checks run on threads, so they never silence it. */
const SILENCE_MILLISECONDS = 5000;
/** Answers that no run collects are deleted after this long. */
const ANSWER_SECONDS = 3600;
/** Both in one step, so that no list is ever left without its expiry. */
const PUSH_ANSWER = "redis.call('RPUSH', KEYS[1], ARGV[1]) redis.call('EXPIRE', KEYS[1], ARGV[2])";

/** Several heartbeats fit into the silence, so that a late one does not count as a death. */
const HEARTBEAT_MILLISECONDS = SILENCE_MILLISECONDS / 5;

const BULLMQ_OPTIONS = {
  ...QUEUE_OPTIONS,
  lockDuration: SILENCE_MILLISECONDS,
  stalledInterval: SILENCE_MILLISECONDS / 2,
  // A job is given up when a third worker dies on it.
  maxStalledCount: 2,
  // The pause in milliseconds after Redis has failed.
  runRetryDelay: 1000,
};

export interface RunningWorker {
  /** Resolves if Redis refuses what the worker has to do, which no waiting will cure. */
  refused: Promise<Error>;
  /** Finishes the jobs that are under way. */
  stop(): Promise<void>;
}

/** Resolves once the worker takes jobs. */
export async function startQueueWorker(settings: WorkerSettings): Promise<RunningWorker> {
  const redis = await connect(settings.address, 'worker');
  const threads = new IdleThreads();
  const worker = new Worker<JobData>(QUEUE, (job) => answerJob(job, threads, redis), {
    ...BULLMQ_OPTIONS,
    connection: redis,
    concurrency: settings.jobs,
  });
  const logTrouble = troubleLogger(redis, settings);
  const heartbeat = startHeartbeat(redis, (error) => worker.emit('error', error));
  const refused = new Promise<Error>((resolve) => {
    const onError = (error: Error): void => {
      if (worker.closing) return;
      if (isRefusal(error)) resolve(troubleOf(settings.address, error));
      else logTrouble(error);
      if (error.name === 'ReplyError') void pauseBriefly(worker);
    };
    worker.on('error', onError).on('failed', (_, error) => onError(error));
  });

  return {
    refused,
    async stop() {
      // Without Redis no answer can be handed in, so there is nothing to wait for.
      await worker.close(redis.status !== 'ready');
      clearInterval(heartbeat);
      redis.disconnect();
      await threads.close();
    },
  };
}

/** If Redis answers with an error, as it does while it loads or is full, BullMQ would ask again without any delay. */
async function pauseBriefly(worker: Worker): Promise<void> {
  if (worker.isPaused()) return;
  await worker.pause(true);
  await sleep(BULLMQ_OPTIONS.runRetryDelay, undefined, { ref: false });
  if (!worker.closing) await worker.resume();
}

/** Checks the job's file, and pushes the answer on the list of the run that sent it. */
async function answerJob({ id, data }: Job<JobData>, threads: IdleThreads, redis: Connection): Promise<void> {
  const reply: Reply = { jobId: id!, answer: await threads.run(decodeTask(data.task)) };
  const answers = answersOf(data.run);
  await redis.eval(PUSH_ANSWER, 1, answers, JSON.stringify(reply), ANSWER_SECONDS);
}

/** Logs an error of Redis once however often it repeats, and logs when Redis is back. */
function troubleLogger(redis: Connection, { address, log }: WorkerSettings): (error: Error) => void {
  let lastTrouble: string | undefined;
  redis.on('ready', () => {
    lastTrouble = undefined;
    log(`Redis at ${address.shown} is back.`);
  });
  return (error) => {
    const trouble = troubleOf(address, error).message;
    if (trouble !== lastTrouble) log(`${trouble} The worker keeps trying.`);
    lastTrouble = trouble;
  };
}

/** Keeps renewing the key by which a run knows that some worker is there. */
function startHeartbeat(redis: Connection, onError: (error: Error) => void): NodeJS.Timeout {
  const beat = (): void => {
    if (redis.status === 'ready') redis.set(HEARTBEAT, 1, 'PX', SILENCE_MILLISECONDS).catch(onError);
  };
  beat();
  return setInterval(beat, HEARTBEAT_MILLISECONDS);
}

/** A thread's memory is fixed when it starts, so a task with another budget needs another thread. */
class IdleThreads {
  private readonly idle: { runner: TaskRunner; memory: number }[] = [];

  async run(task: Task): Promise<TaskAnswer> {
    const { memory } = task.options;
    const last = this.idle.pop();
    if (last?.memory !== memory) await last?.runner.close();
    const runner = last?.memory === memory ? last.runner : localRunner(1, memory);
    const answer = await runner.run(task);
    this.idle.push({ runner, memory });
    return answer;
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.map(({ runner }) => runner.close()));
  }
}
