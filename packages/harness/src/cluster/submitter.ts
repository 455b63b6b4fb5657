import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { InputError } from "../errors.ts";
import { type Executor, failedRecord, type RunListener } from "../execute/executor.ts";
import type { PlannedRun } from "../plan/plan.ts";
import { connectRedis, JOB_VERSION, type JobData, type JobResult, type Link, QUEUE_NAME, reasonOf } from "./redis.ts";
import { Roster } from "./roster.ts";

const POLL_MILLISECONDS = 250;
/** Every so many polls all jobs are added again, in case Redis has lost them. Adding a job that exists does nothing. */
const POLLS_BETWEEN_OFFERS = 40;

interface Waiting {
  readonly run: PlannedRun;
  readonly listener: RunListener;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
  offered: boolean;
}

/**
 * Hands runs to workers through Redis. A job is named after its run and stays there until its result is in the store,
 * so a submitter that restarts finds its results instead of asking for them twice. It polls, because events that are
 * sent while it is away would be lost.
 */
export class QueueExecutor implements Executor {
  readonly slots = 2000;
  readonly #redis: Redis;
  readonly #queue: Queue<JobData, JobResult>;
  /** By job id. */
  readonly #waiting = new Map<string, Waiting>();
  #stopped = false;

  static async connect(url: string, notice: (message: string) => void): Promise<QueueExecutor> {
    const link = await connectRedis(url, notice);
    const executor = new QueueExecutor(link);
    const workers = await new Roster(executor.#redis, executor.#queue).names().catch((error) => {
      throw link.giveUp(error);
    });
    if (workers.length === 0) notice('No worker has joined yet. Start one with "perennial worker --queue URL".');
    void executor.#poll();
    return executor;
  }

  private constructor({ options }: Link) {
    this.#redis = options.connection;
    this.#queue = new Queue(QUEUE_NAME, options);
    // The connection reports its own outages.
    this.#queue.on("error", () => {});
  }

  execute(run: PlannedRun, listener: RunListener): Promise<void> {
    if (this.#stopped) return Promise.resolve();
    // BullMQ refuses an id that is all digits, as a run's may be.
    return new Promise((resolve, reject) => {
      this.#waiting.set(`run-${run.id}`, { run, listener, resolve, reject, offered: false });
    });
  }

  /** The jobs stay in the queue, and their results wait there for the next command. */
  stop(): void {
    this.#stopped = true;
    for (const { resolve } of this.#waiting.values()) resolve();
    this.#waiting.clear();
  }

  async close(): Promise<void> {
    this.stop();
    this.#redis.disconnect();
  }

  async #poll(): Promise<void> {
    for (let polls = 1; !this.#stopped; polls++) {
      await sleep(POLL_MILLISECONDS);
      try {
        await this.#offer(polls % POLLS_BETWEEN_OFFERS === 0);
        for (const id of await this.#queue.getRanges(["active", "completed", "failed"], 0, -1)) await this.#look(id);
      } catch (error) {
        // A reply that Redis means, such as "out of memory", does not go away by asking again.
        if (this.#redis.status !== "ready") continue;
        for (const { reject } of this.#waiting.values()) reject(new InputError(`Redis refused: ${reasonOf(error)}`));
      }
    }
  }

  async #offer(again: boolean): Promise<void> {
    const due = [...this.#waiting].filter(([, { offered }]) => again || !offered);
    if (due.length === 0) return;
    await this.#queue.addBulk(
      due.map(([jobId, { run }]) => ({ name: "run", data: { version: JOB_VERSION, run }, opts: { jobId } })),
    );
    for (const [, waiting] of due) waiting.offered = true;
  }

  async #look(id: string): Promise<void> {
    const waiting = this.#waiting.get(id);
    const job = waiting && (await this.#queue.getJob(id));
    if (!waiting || !job || this.#stopped) return;
    const { run, listener } = waiting;
    if (!job.finishedOn) return listener.progress?.(Number(job.progress));
    try {
      listener.finished(job.returnvalue ? { ...job.returnvalue, ...run } : failedRecord(run, job.failedReason, "none"));
    } catch (error) {
      this.#waiting.delete(id);
      return waiting.reject(error);
    }
    await this.#queue.remove(id);
    this.#waiting.delete(id);
    waiting.resolve();
  }
}
