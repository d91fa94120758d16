/** The submitter's disk is the record of what is done. Redis may forget anything, and is told again. */

import { setTimeout } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import * as v from "valibot";
import { jsonText, parseJson } from "../cli/json.js";
import { tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import {
  filesOf,
  type LocalWork,
  type Outcome,
  outcomeSchema,
  portable,
  type Runner,
} from "../jobs/work.js";
import { connect, OUTCOMES, QUEUE } from "./broker.js";
import { upload } from "./files.js";

const POLL_MILLISECONDS = 200;
/** Between two offers of all that is unfinished. BullMQ ignores a job that it still has. */
const OFFER_MILLISECONDS = 30_000;
const BATCH = 500;

interface Channel {
  readonly redis: Redis;
  readonly queue: Queue<string>;
}

/** @param force - Discards outcomes that are waiting from an earlier submitter. */
export function queueRunner(address: string, force: boolean): Runner {
  return async (works, onOutcome) => {
    const { redis, refusal, report } = await connect(address);
    const queue = new Queue<string>(QUEUE, { connection: redis });
    // `connect` reports outages, and a command that fails rejects.
    queue.on("error", report);
    const collected = collect({ redis, queue }, works, onOutcome, force);
    try {
      await Promise.race([
        refusal,
        collected.catch((error) => (report(error) ? refusal : Promise.reject(error))),
      ]);
    } finally {
      await queue.close();
      redis.disconnect();
    }
  };
}

/** Offers the jobs until each has an outcome. */
async function collect(
  channel: Channel,
  works: ReadonlyMap<string, LocalWork>,
  onOutcome: Parameters<Runner>[1],
  force: boolean,
): Promise<void> {
  const { redis, queue } = channel;
  const pending = new Map(works);
  let offerDue = 0;
  redis.on("ready", () => {
    offerDue = 0;
  });
  // An earlier submitter's failures are tried again, as they are on one machine.
  for await (const [id, outcome] of outcomesOf(channel, pending))
    if (force || "failure" in outcome) {
      await queue.remove(id);
      await redis.hdel(OUTCOMES, id);
    }
  await noteIfUnattended(queue);
  while (pending.size > 0) {
    for await (const [id, outcome] of outcomesOf(channel, pending)) {
      // A job that a worker still holds would be done again once its outcome was gone.
      if (!(await queue.remove(id))) continue;
      await onOutcome(id, outcome);
      pending.delete(id);
      await redis.hdel(OUTCOMES, id);
    }
    if (performance.now() >= offerDue) {
      offerDue = performance.now() + OFFER_MILLISECONDS;
      await offer(channel, pending);
    }
    if (pending.size > 0) await setTimeout(POLL_MILLISECONDS);
  }
}

async function offer(
  { redis, queue }: Channel,
  works: ReadonlyMap<string, LocalWork>,
): Promise<void> {
  await upload(redis, [...works.values()].flatMap(filesOf));
  const jobs = [...works].map(([id, work]) => ({
    name: work.recipe.kind,
    data: jsonText(portable(work)),
    opts: { jobId: id, removeOnComplete: true },
  }));
  for (let first = 0; first < jobs.length; first += BATCH)
    await queue.addBulk(jobs.slice(first, first + BATCH));
}

/** What workers have left for these jobs, and the jobs that BullMQ has given up on. */
async function* outcomesOf(
  { redis, queue }: Channel,
  wanted: ReadonlyMap<string, unknown>,
): AsyncIterable<[id: string, outcome: Outcome]> {
  for (const id of await redis.hkeys(OUTCOMES)) {
    const text = wanted.has(id) ? await redis.hget(OUTCOMES, id) : null;
    if (text !== null) yield [id, v.parse(outcomeSchema, parseJson(text))];
  }
  for (const { id = "", failedReason } of (await queue.getFailed()).filter(Boolean))
    if (wanted.has(id))
      yield [id, { failure: `No worker could finish it: ${failedReason}`, badInput: false }];
}

async function noteIfUnattended(queue: Queue<string>): Promise<void> {
  // Some hosts do not let clients list each other.
  if ((await queue.getWorkersCount().catch(() => undefined)) !== 0) return;
  tell(
    `Note: no worker of Ballast ${VERSIONS.ballast} is there yet. Start some with ballast bench worker --queue ADDRESS.`,
  );
}
