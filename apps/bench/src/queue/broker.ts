/** What a submitter and its workers keep in Redis, beside BullMQ's own keys. */
import { InputError } from "@ballast-rl/core-mdp";
import { Redis } from "ioredis";
import { tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";

/** Each version has its own, since another may give other results. */
export const QUEUE = `ballast-${VERSIONS.ballast}`;

/**
 * A hash from a job's id to its outcome. BullMQ would drop the result of a job that it has
 * forgotten in a restart, or has given to another worker.
 */
export const OUTCOMES = `${QUEUE}:outcomes`;

export const fileKey = (sha256: string): string => `ballast:file:${sha256}`;

const RETRY_MILLISECONDS = 500;

/** Fails at once if Redis is not there. After that, commands wait out any outage. */
export async function connect(address: string): Promise<Redis> {
  // The address may hold a password, so messages name only its host.
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^rediss?:$/.test(url.protocol) || url.host === "")
    throw new InputError("--queue takes an address such as redis://HOST or rediss://HOST:PORT.");
  const redis = new Redis(address, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
  });
  try {
    await new Promise((resolve, reject) => {
      redis.on("error", reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
  } catch (cause) {
    redis.disconnect();
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new InputError(`Cannot use Redis at ${url.host}: ${message || code}`, { cause });
  }

  let lost = false;
  redis.on("reconnecting", () => {
    if (!lost) tell(`Note: Redis at ${url.host} has gone. Waiting for it to come back.`);
    lost = true;
  });
  redis.on("ready", () => {
    if (lost) tell("Note: Redis is back.");
    lost = false;
  });
  return redis;
}
