import type { Queue } from "bullmq";
import type { Redis } from "ioredis";

/** How long a worker that has died stays on the roster. */
const PRESENCE_MILLISECONDS = 15_000;

/** How often a worker renews its presence, and looks for runs whose worker has gone silent. */
export const BEAT_MILLISECONDS = 1000;

/**
 * BullMQ lets one worker at a time look for stalled jobs, and that one bars the others for its own interval. An older
 * worker bars them for its whole `--stall-after`, so a beat cuts that short.
 */
const BEAT = `
redis.call("SET", KEYS[1], 1, "PX", ${PRESENCE_MILLISECONDS})
redis.call("SADD", KEYS[2], ARGV[1])
if redis.call("PTTL", KEYS[3]) > ${BEAT_MILLISECONDS} then redis.call("PEXPIRE", KEYS[3], ${BEAT_MILLISECONDS}) end`;

/** The workers of one queue. BullMQ's own list spans all databases, and needs CLIENT LIST, which many servers deny. */
export class Roster {
  constructor(
    private readonly redis: Redis,
    private readonly queue: Pick<Queue, "toKey" | "getWorkers">,
  ) {}

  async beat(name: string): Promise<void> {
    await this.redis.eval(BEAT, 3, this.#key(name), this.#key(), this.queue.toKey("stalled-check"), name);
  }

  async leave(name: string): Promise<void> {
    await Promise.all([this.redis.srem(this.#key(), name), this.redis.del(this.#key(name))]);
  }

  async names(): Promise<string[]> {
    const listed = await this.redis.smembers(this.#key());
    const present = await Promise.all(listed.map((name) => this.redis.exists(this.#key(name))));
    const gone = listed.filter((_, at) => !present[at]);
    if (gone.length > 0) await this.redis.srem(this.#key(), gone);
    return [...new Set([...listed.filter((_, at) => present[at]), ...(await this.#connected())])];
  }

  /** Workers that do not beat show only by the names of their connections. */
  async #connected(): Promise<string[]> {
    const clients = await this.queue.getWorkers().catch(() => []);
    return clients
      .filter(({ db }) => Number(db) === this.redis.options.db)
      .map(({ rawname }) => rawname.slice(rawname.lastIndexOf(":") + 1));
  }

  #key(name?: string): string {
    return this.queue.toKey(name ? `workers:${name}` : "workers");
  }
}
