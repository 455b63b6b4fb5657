import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { runId } from "@perennial/store";
import { DelayedError, type Job, Queue, Worker } from "bullmq";
import type { Executor } from "../execute/executor.ts";
import { nameOf } from "../execute/session.ts";
import { obstacleTo } from "../plan/obstacle.ts";
import type { Workspace } from "../workspace.ts";
import { connectRedis, JOB_VERSION, type JobData, type JobResult, QUEUE_NAME, reasonOf } from "./redis.ts";
import { BEAT_MILLISECONDS, Roster } from "./roster.ts";

/** A run that has taken so many workers down with it is given up. */
const MOST_STALLS = 10;
const LONGEST_RENEWAL_MILLISECONDS = 15_000;
const PROGRESS_MILLISECONDS = 1000;
/** How long a worker rests after handing a job back, so that another gets to it first. */
const REST_MILLISECONDS = 500;

export interface ServeOptions {
  readonly url: string;
  readonly stallSeconds: number;
  readonly workspace: Workspace;
  /** Carries out the runs. */
  readonly executor: Executor;
  readonly log: (message: string) => void;
  readonly signal: AbortSignal;
}

/** Takes runs from the queue until `signal` aborts, and then hands back those in progress. */
export async function serveQueue({ url, stallSeconds, workspace, executor, log, signal }: ServeOptions): Promise<void> {
  const { options, faults, giveUp } = await connectRedis(url, log);
  const { connection } = options;
  const name = randomUUID();
  const queue = new Queue(QUEUE_NAME, options);
  const roster = new Roster(connection, queue);

  async function handBack(job: Job<JobData>, token?: string): Promise<never> {
    await job.moveToDelayed(Date.now(), token);
    if (!signal.aborted) await sleep(REST_MILLISECONDS);
    throw new DelayedError();
  }

  /** The run fails only when every worker that is connected has refused it. */
  async function refuse(job: Job<JobData>, reason: string, token?: string): Promise<never> {
    const refusedBy = new Set(job.data.refusedBy);
    if (!refusedBy.has(name)) {
      log(`Refused ${job.id}: ${reason}.`);
      await job.updateData({ ...job.data, refusedBy: [...refusedBy.add(name)] });
    }
    const others = (await roster.names()).filter((other) => !refusedBy.has(other));
    if (others.length === 0) throw new Error(`Every worker refused the run: ${reason}.`);
    return handBack(job, token);
  }

  async function perform(job: Job<JobData, JobResult>, token?: string): Promise<JobResult> {
    const obstacle = formObstacle(job.data) ?? (await obstacleTo(job.data.run.spec, workspace));
    if (obstacle) return refuse(job, obstacle, token);
    const { run } = job.data;
    log(`Started ${nameOf(run)}.`);
    let result: JobResult | undefined;
    let reportedAt = 0;
    await executor.execute(run, {
      notice: (message) => log(`${nameOf(run)}: ${message}`),
      progress(fraction) {
        if (performance.now() - reportedAt < PROGRESS_MILLISECONDS) return;
        reportedAt = performance.now();
        job.updateProgress(fraction).catch(() => {});
      },
      finished({ outcome, windows, matrix, provenance }) {
        result = { outcome, windows, matrix, provenance };
        log(`Ended ${nameOf(run)}: ${outcome.status}.`);
      },
    });
    return result ?? handBack(job, token);
  }

  /** When Redis refuses to hand out a job, BullMQ asks again without a pause. */
  class PacedWorker extends Worker<JobData, JobResult> {
    protected override moveToActive(token: string, workerName?: string) {
      return faults.paced(super.moveToActive(token, workerName), signal);
    }
  }

  const stall = Math.ceil(stallSeconds * 1000);
  const worker = new PacedWorker(QUEUE_NAME, perform, {
    ...options,
    name,
    autorun: false,
    concurrency: executor.slots,
    // A run has stalled when its own lock has lapsed. The interval of the check is shared by the whole queue.
    lockDuration: stall,
    lockRenewTime: Math.min(stall / 2, LONGEST_RENEWAL_MILLISECONDS),
    stalledInterval: BEAT_MILLISECONDS,
    maxStalledCount: MOST_STALLS,
  });
  let serving = false;
  function report(error: Error): void {
    // The connection reports its own outages, but not why a server that is there turns it away.
    const news = connection.status === "ready" || error.name === "ReplyError";
    if (serving && news) faults.report(`Redis: ${reasonOf(error)}.`);
  }
  worker.on("error", report);
  queue.on("error", () => {});
  try {
    await Promise.all([worker.waitUntilReady(), roster.beat(name)]);
  } catch (error) {
    await worker.close(true);
    throw giveUp(error);
  }
  serving = true;
  const beat = (): void => void (connection.status === "ready" && roster.beat(name).catch(report));
  const beating = setInterval(beat, BEAT_MILLISECONDS);
  worker.run().catch(report);
  log(`Waiting for runs, up to ${executor.slots} at once.`);

  if (!signal.aborted) await once(signal, "abort");
  clearInterval(beating);
  roster.leave(name).catch(() => {});
  executor.stop();
  await worker.close(connection.status !== "ready");
  connection.disconnect();
}

function formObstacle({ version, run }: JobData): string | undefined {
  if (version !== JOB_VERSION) return `it comes from another release of Perennial (job format ${version})`;
  return run.id === runId(run.spec) ? undefined : "its settings do not match its id";
}
