/** Takes jobs from the queue and checks them on threads, under the same budgets as a local run. It reads no file. */
import { Worker, type Job } from 'bullmq';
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

/** Resolves once the worker takes jobs. `stop` finishes the jobs that are under way. */
export async function startQueueWorker({ address, jobs, log }: WorkerSettings): Promise<{ stop(): Promise<void> }> {
  const redis = await connect(address, { maxRetriesPerRequest: null });
  const threads = new IdleThreads();

  async function answer({ id, data }: Job<JobData>): Promise<void> {
    const reply: Reply = { jobId: id!, answer: await threads.run(decodeTask(data.task)) };
    const answers = answersOf(data.run);
    await redis.multi().rpush(answers, JSON.stringify(reply)).expire(answers, ANSWER_SECONDS).exec();
  }

  const worker = new Worker(QUEUE, answer, {
    connection: redis,
    concurrency: jobs,
    lockDuration: SILENCE_MILLISECONDS,
    stalledInterval: SILENCE_MILLISECONDS / 2,
    maxStalledCount: 2,
    runRetryDelay: 1000,
  });

  let lastTrouble: string | undefined;
  const complain = (error: Error): void => {
    const trouble = troubleWith(address, error);
    if (trouble !== lastTrouble) log(`Redis at ${address.shown} ${trouble} The worker keeps trying.`);
    lastTrouble = trouble;
  };
  worker.on('error', complain);
  redis.on('ready', () => {
    lastTrouble = undefined;
    log(`Redis at ${address.shown} is back.`);
  });

  const beat = (): void => {
    if (redis.status === 'ready') redis.set(HEARTBEAT, 1, 'PX', SILENCE_MILLISECONDS).catch(complain);
  };
  const heartbeat = setInterval(beat, SILENCE_MILLISECONDS / 5);
  beat();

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

/** A thread's memory is fixed when it starts, so a task with another budget needs another thread. */
class IdleThreads {
  private readonly idle: { runner: TaskRunner; memory: number }[] = [];

  async run(task: Task): Promise<TaskAnswer> {
    const { memory } = task.options;
    const last = this.idle.pop();
    if (last?.memory !== memory) await last?.runner.close();
    const runner = last?.memory === memory ? last.runner : await localRunner(1, memory);
    const answer = await runner.run(task);
    this.idle.push({ runner, memory });
    return answer;
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.map(({ runner }) => runner.close()));
  }
}
