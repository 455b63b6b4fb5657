import type { RunRecord } from "@perennial/store";
import { Redis } from "ioredis";
import { InputError, messageOf } from "../errors.ts";
import type { PlannedRun } from "../plan/plan.ts";
import { Faults } from "./faults.ts";
import { parseRedisAddress } from "./redis-address.ts";

export const QUEUE_NAME = "perennial";

/** Of what jobs and their results hold. */
export const JOB_VERSION = 1;

export interface JobData {
  readonly version: number;
  readonly run: PlannedRun;
  /** The names of the workers that cannot do it. */
  readonly refusedBy?: readonly string[];
}

export type JobResult = Omit<RunRecord, keyof PlannedRun>;

const CONNECT_MILLISECONDS = 10_000;

/** What `reconnectOnError` answers to have a command sent again. */
const RESEND = 2;

export interface Link {
  /** For BullMQ's classes. */
  readonly options: { readonly connection: Redis; readonly skipVersionCheck: boolean };
  readonly faults: Faults;
  /** Closes the connection, and gives the error for a server that turns out to be of no use. */
  readonly giveUp: (error: unknown) => InputError;
}

/** Fails at once if the server cannot be reached now. Later outages are reported and waited out. */
export async function connectRedis(address: string, notice: (message: string) => void): Promise<Link> {
  const { server, ...target } = parseRedisAddress(address);
  const redis = new Redis({
    ...target,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    enableReadyCheck: false,
    // Without the ready check, only this reply shows that a server is still reading its data.
    reconnectOnError: ({ message }) => message.startsWith("LOADING") && RESEND,
  });
  function giveUp(error: unknown, advice = "The queue needs to run scripts and to write the keys bull:perennial:*.") {
    redis.disconnect();
    return new InputError(`Cannot use Redis at ${server}: ${reasonOf(error)}. ${advice}`);
  }
  let hasInfo: boolean;
  try {
    hasInfo = await new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS).unref();
      redis.on("error", reject);
      redis.connect().then(() => resolve(allowsInfo(redis)), reject);
    });
  } catch (error) {
    const certificates =
      ", and the certificates: ssl_ca_certs for the server's, ssl_certfile and ssl_keyfile for yours";
    throw giveUp(error, `Check the address and the password${target.tls ? certificates : ""}.`);
  }
  // The ready check of ioredis and the version check of BullMQ both ask for INFO.
  redis.options.enableReadyCheck = hasInfo;

  const faults = new Faults(notice);
  let [connected, reported] = [true, false];
  redis.on("reconnecting", () => {
    if (connected) reported = faults.report(`Lost Redis at ${server}. Waiting for it to return.`);
    connected = false;
  });
  redis.on("ready", () => {
    if (reported) notice(`Redis at ${server} is back.`);
    [connected, reported] = [true, false];
  });
  return { options: { connection: redis, skipVersionCheck: !hasInfo }, faults, giveUp };
}

async function allowsInfo(redis: Redis): Promise<boolean> {
  try {
    await redis.info();
    return true;
  } catch {
    return false;
  }
}

/** Without OpenSSL's codes, and without the arguments that Redis repeats, among which may be a password. */
export function reasonOf(error: unknown): string {
  const { library, reason, code } = Object(error) as Record<string, string | undefined>;
  return ((library && reason) || messageOf(error) || `${code}`).replace(/, with args beginning.*|\.?\s*$/s, "");
}
