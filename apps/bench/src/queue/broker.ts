/** What a submitter and its workers keep in Redis, beside BullMQ's own keys. */
import { isIP } from "node:net";
import { InputError } from "@ballast-rl/core-mdp";
import { Redis } from "ioredis";
import { ServiceError } from "../cli/errors.js";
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

/** Replies that end by themselves: a restart, a long script, and a blocked client's reconnection. */
const PASSING = /^(LOADING|BUSY|UNBLOCKED) /;

const CLUSTER = "it is in cluster mode, and the queue needs a single server.";

export interface Broker {
  readonly redis: Redis;
  /** Rejects once Redis has refused a command, which waiting would not mend. */
  readonly refusal: Promise<never>;
  /** Takes any error that was met in the background. Returns whether it was such a refusal. */
  report(error: unknown): boolean;
}

/** Fails at once if Redis is not there. After that, commands wait out any outage. */
export async function connect(address: string): Promise<Broker> {
  // The address may hold a password, so messages name only its host.
  const url = urlOf(address);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const redis = new Redis(url.href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
  });
  // Node sends no server name unless told to, and hosted services route by it.
  if (url.protocol === "rediss:") redis.options.tls = isIP(host) ? {} : { servername: host };
  try {
    await new Promise((resolve, reject) => {
      redis.on("error", reject);
      redis
        .connect()
        .then(() => redis.info())
        .then(
          (info) =>
            info.includes("cluster_enabled:1") ? reject(new Error(CLUSTER)) : resolve(info),
          reject,
        );
    });
  } catch (cause) {
    redis.disconnect();
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new InputError(`Cannot use Redis at ${url.host}: ${explained(message || String(code))}`, {
      cause,
    });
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

  let refuse: (error: Error) => void;
  const refusal = new Promise<never>((_, reject) => {
    refuse = reject;
  });
  refusal.catch(() => {});
  function report(cause: unknown): boolean {
    if (!(cause instanceof Error) || cause.name !== "ReplyError" || PASSING.test(cause.message))
      return false;
    refuse(
      new ServiceError(`Redis at ${url.host} has failed: ${explained(cause.message)}`, { cause }),
    );
    return true;
  }
  redis.on("error", report);
  return { redis, refusal, report };
}

function urlOf(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // An @ past the host shows that a / or a # in the password was taken for the host's end.
  if (
    !url ||
    !/^rediss?:$/.test(url.protocol) ||
    url.host === "" ||
    `${url.pathname}${url.search}${url.hash}`.includes("@")
  ) {
    throw new InputError(
      "--queue takes an address such as redis://HOST or rediss://HOST:PORT. Put any password in BALLAST_REDIS_PASSWORD.",
    );
  }
  url.password ||= encodeURIComponent(process.env.BALLAST_REDIS_PASSWORD ?? "");
  return url;
}

function explained(reply: string): string {
  if (/CROSSSLOT|^(MOVED|CLUSTERDOWN) /.test(reply)) return CLUSTER;
  if (/\bOOM\b/.test(reply)) return "it is out of memory. Raise its maxmemory, or free some.";
  if (reply.startsWith("NOAUTH")) return "it needs a password. Put that in BALLAST_REDIS_PASSWORD.";
  return reply;
}
