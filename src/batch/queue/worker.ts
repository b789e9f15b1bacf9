/** Takes jobs from the queue and checks them on threads, under the same budgets as a local run. It reads no file. */
import { Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { localRunner } from '../run/local-runner.js';
import type { TaskAnswer, TaskRunner, Task } from '../run/task.js';
import type { RedisAddress } from './address.js';
import { connect, troubleWith } from './connect.js';
import { answersOf, decodeTask, HEARTBEAT, QUEUE, type JobData, type Reply } from './protocol.js';

export interface WorkerSettings {
  address: RedisAddress;
  jobs: number;
  log(message: string): void;
}

/** A worker that has been silent for this long is taken for dead. Checks run on threads, so they never silence it. */
const SILENCE_MILLISECONDS = 5000;
/** Answers that no run collects are deleted after this long. */
const ANSWER_SECONDS = 3600;

/** Several heartbeats fit into the silence, so that a late one does not count as a death. */
const HEARTBEAT_MILLISECONDS = SILENCE_MILLISECONDS / 5;

const BULLMQ_OPTIONS = {
  lockDuration: SILENCE_MILLISECONDS,
  stalledInterval: SILENCE_MILLISECONDS / 2,
  // A job is given up when a third worker dies on it.
  maxStalledCount: 2,
  // The pause in milliseconds after Redis has failed.
  runRetryDelay: 1000,
};

/** Resolves once the worker takes jobs. `stop` finishes the jobs that are under way. */
export async function startQueueWorker(settings: WorkerSettings): Promise<{ stop(): Promise<void> }> {
  const redis = await connect(settings.address, { maxRetriesPerRequest: null });
  const threads = new IdleThreads();
  const worker = new Worker<JobData>(QUEUE, (job) => answerJob(job, threads, redis), {
    ...BULLMQ_OPTIONS,
    connection: redis,
    concurrency: settings.jobs,
  });
  const logTrouble = troubleLogger(redis, settings);
  worker.on('error', logTrouble);
  const heartbeat = startHeartbeat(redis, logTrouble);

  return {
    async stop() {
      // Without Redis no answer can be handed in, so there is nothing to wait for.
      await worker.close(redis.status !== 'ready');
      clearInterval(heartbeat);
      redis.disconnect();
      await threads.close();
    },
  };
}

/** Checks the job's file, and pushes the answer on the list of the run that sent it. */
async function answerJob({ id, data }: Job<JobData>, threads: IdleThreads, redis: Redis): Promise<void> {
  const reply: Reply = { jobId: id!, answer: await threads.run(decodeTask(data.task)) };
  const answers = answersOf(data.run);
  await redis.multi().rpush(answers, JSON.stringify(reply)).expire(answers, ANSWER_SECONDS).exec();
}

/** Logs an error of Redis once however often it repeats, and logs when Redis is back. */
function troubleLogger(redis: Redis, { address, log }: WorkerSettings): (error: Error) => void {
  let lastTrouble: string | undefined;
  redis.on('ready', () => {
    lastTrouble = undefined;
    log(`Redis at ${address.shown} is back.`);
  });
  return (error) => {
    const trouble = troubleWith(address, error);
    if (trouble !== lastTrouble) log(`Redis at ${address.shown} ${trouble} The worker keeps trying.`);
    lastTrouble = trouble;
  };
}

/** Keeps renewing the key by which a run knows that some worker is there. */
function startHeartbeat(redis: Redis, onError: (error: Error) => void): NodeJS.Timeout {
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
