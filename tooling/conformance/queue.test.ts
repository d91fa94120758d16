// One sweep through a real Redis on loopback, while each party dies in turn.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createConnection, createServer } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { createServer as createTlsServer } from "node:tls";
import { afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { BALLAST, ballast, root, scratchFolder, started } from "../testing/command.js";

const load = createRequire(join(root, "apps/bench/package.json"));
const [{ Queue }, { Redis }] = ["bullmq", "ioredis"].map((name) => load(name));
const folder = scratchFolder();
const JOBS = 42;
const GATE = join(folder, "gate");
const until = (check) => vi.waitUntil(check, { timeout: 200_000, interval: 20 });

// A worker that is told of the gate stops in the middle of a job while the gate is there.
writeFileSync(
  join(folder, "coin.mjs"),
  `import { existsSync, writeFileSync } from "node:fs";
   export default (random) => {
     let time = 0;
     return {
       observationSpace: { kind: "box", low: [0], high: [5] },
       actionSpace: { kind: "discrete", size: 2 },
       random,
       reset: () => [(time = 0)],
       step(action) {
         while (process.env.GATE && existsSync(process.env.GATE)) {
           writeFileSync("held", "");
           Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
         }
         const reward = action * random.uniform();
         return { observation: [++time], reward, terminated: time === 5, truncated: false };
       },
     };
   };`,
);
writeFileSync(join(folder, "pump.csv"), readFileSync(join(root, "examples/pump.csv")));
writeFileSync(
  join(folder, "sweep.yaml"),
  `methods:
  - { method: q-learning, envs: [pump.csv, frozen-lake] }
  - { method: arq, grid: { radius: [0.1, 0.2] }, envs: [pump.csv, frozen-lake] }
  - { method: dqn, envs: coin.mjs, options: { hidden: [4], warmupSteps: 150, trainEvery: 25, gradientSteps: 1 } }
envs: [pump.csv, coin.mjs, frozen-lake]
steps: 200
seeds: 6
episodes: 4
tests: { randomActions: 0.2 }
`,
);

let port = 0;
let children = [];
const address = () => `redis://:secret@127.0.0.1:${port}`;

function start(program, args, options) {
  const child = spawn(program, args, options);
  const handle = { log: "", exit: once(child, "close").then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => {
      handle.log += text;
    });
  handle.kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return handle.exit;
  };
  children.push(handle);
  return handle;
}

/** It keeps nothing on disk, so a restart forgets the queue. */
async function startRedis(...more) {
  const settings = `--bind 127.0.0.1 --port ${port} --requirepass secret --dir ${folder} --save`;
  const server = start("redis-server", [...settings.split(" "), "", ...more]);
  await Promise.race([until(() => server.log.includes("Ready to accept")), server.exit]);
  expect(server.log).toContain("Ready to accept");
  return server;
}

const command = (args, cwd, env) =>
  start(process.execPath, [BALLAST, ...args.split(" "), "--queue", address()], {
    cwd,
    env: { ...process.env, ...env },
  });
const submit = (out, file = "sweep.yaml") => command(`bench run ${file} --out ${out}`, folder);

function startWorker(name, { gated = false, flags = "--allow-modules" } = {}) {
  const home = join(folder, name);
  mkdirSync(home);
  if (gated) writeFileSync(GATE, "");
  const worker = command(
    `bench worker --workers 1 --lease 5 ${flags}`.trim(),
    home,
    gated && { GATE },
  );
  worker.held = () => until(() => existsSync(join(home, "held")));
  return worker;
}

const idsOf = (event, ...workers) =>
  workers.flatMap(({ log }) => log.match(new RegExp(`(?<=${event} )\\w+`, "g")) ?? []);

function storedIn(out) {
  const jobs = join(folder, out, "jobs/sweeps");
  return existsSync(jobs) ? readdirSync(jobs).filter((name) => name.endsWith(".json")).length : 0;
}

/** Every job, table, score and picture. A network's file also says where its module lay. */
function contentsOf(out) {
  const files = readdirSync(join(folder, out), { recursive: true }).filter((name) =>
    /\.(json|csv|html)$/.test(name),
  );
  return Object.fromEntries(
    files.map((name) => [name, readFileSync(join(folder, out, name), "utf8")]),
  );
}

async function expectWhole(submitter, out) {
  expect(await submitter.exit, submitter.log).toBe(0);
  expect(contentsOf(out)).toEqual(contentsOf("local"));
}

beforeAll(() => {
  const { json, stderr } = ballast("bench run sweep.yaml --out local --json", folder);
  expect(json?.jobs, stderr).toEqual({ done: JOBS, reused: 0, failed: 0 });
}, 200_000);

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

beforeEach(async () => {
  port = await freePort();
});

afterEach(async () => {
  await Promise.all(children.map((child) => child.kill()));
  children = [];
  rmSync(GATE, { force: true });
});

test("shards that run at once give the results of one machine", async () => {
  const shards = [1, 2, 3].map((shard) => {
    const args = `bench run sweep.yaml --out shards --workers 1 --shard ${shard}/3`;
    return start(process.execPath, [BALLAST, ...args.split(" ")], { cwd: folder });
  });
  await Promise.all(shards.map(({ exit }) => exit));
  for (const shard of shards) {
    expect(shard.log).toContain(`${JOBS / 3} jobs to run`);
    await expectWhole(shard, "shards");
  }
});

test("a worker that is killed in the middle of a job loses it to another", async () => {
  await startRedis();
  const submitter = submit("killed");
  const doomed = startWorker("doomed", { gated: true });
  await doomed.held();
  const heir = startWorker("heir");
  await doomed.kill();
  await expectWhole(submitter, "killed");
  expect(await heir.kill("SIGTERM")).toBe(0);
  expect(idsOf("Finished", heir)).toContain(idsOf("Started", doomed).at(-1));
  expect(idsOf("Finished", doomed, heir)).toHaveLength(JOBS);
});

test("when Redis restarts empty, the work goes on, and the job in hand is not done again", async () => {
  const redis = await startRedis();
  const submitter = submit("restarted");
  const first = startWorker("first", { gated: true });
  await first.held();
  const before = idsOf("Finished", first).length;
  await until(() => storedIn("restarted") === before);
  await redis.kill();
  await until(() => submitter.log.includes("has gone"));
  rmSync(GATE);
  await startRedis();
  await until(() => idsOf("Finished", first).length > before);
  const second = startWorker("second");
  await expectWhole(submitter, "restarted");
  await Promise.all([first.kill("SIGTERM"), second.kill("SIGTERM")]);
  expect(idsOf("Finished", first, second)).toHaveLength(JOBS);
  expect(submitter.log + first.log).not.toContain("secret");
});

test("work that ends while the submitter is dead is collected, and not done again", async () => {
  await startRedis();
  const doomed = submit("resubmitted");
  const workers = [startWorker("left", { gated: true }), startWorker("right", { gated: true })];
  await Promise.all(workers.map(({ held }) => held()));
  await doomed.kill();
  rmSync(GATE);
  await until(() => idsOf("Finished", ...workers).length === JOBS);
  await expectWhole(submit("resubmitted"), "resubmitted");
  expect(idsOf("Started", ...workers)).toHaveLength(JOBS);
});

test("a worker runs no module unless its owner allows it, and does the rest", async () => {
  await startRedis();
  const submitter = submit("strict");
  startWorker("careful", { flags: "" });
  expect(await submitter.exit).toBe(2);
  expect(submitter.log).toMatch(/"coin.mjs" is code.*--allow-modules/);
  expect(storedIn("strict")).toBe(JOBS - 6);
});

test("a job names nothing on a worker's own disk, and writes nowhere else", async () => {
  await startRedis();
  const { version } = JSON.parse(readFileSync(join(root, "apps/bench/package.json"), "utf8"));
  const recipe = { kind: "training", method: "dqn", options: {}, seed: 1, scoring: { tests: {} } };
  const escaping = { name: "a.csv", parts: { "../a.csv": "0".repeat(64) } };
  const cases = [
    [{ env: join(folder, "coin.mjs") }, {}, "is not registered"],
    [{ env: "cliff", options: { termination: "../coin.mjs" } }, {}, "is not registered"],
    [{ env: "gym:CartPole-v1" }, {}, "is code"],
    [{}, { env: escaping }, "malformed at its inputs.env.parts"],
  ];
  const queue = new Queue(`ballast-${version}`, { connection: { url: address() } });
  for (const [changes, inputs] of cases)
    await queue.add("training", JSON.stringify({ recipe: { ...recipe, ...changes }, inputs }));
  await queue.close();
  const worker = startWorker("wary", { flags: "--idle 2" });
  expect(await worker.exit).toBe(0);
  expect(worker.log.match(/^Failed.*/gm)).toEqual(
    cases.map(([, , message]) => expect.stringContaining(message)),
  );
});

test("the papers' experiments go through the queue too", async () => {
  await startRedis();
  startWorker("scholar", { flags: "" });
  const submitter = submit("paper", "entropic-total");
  expect(await submitter.exit, submitter.log).toBe(0);
  ballast("bench run entropic-total --out paper-local", folder);
  expect(contentsOf("paper")).toEqual(contentsOf("paper-local"));
});

test("a Redis that is absent, or refuses the password, is named without it", async () => {
  const absent = submit("absent");
  expect([await absent.exit, absent.log]).toEqual([2, expect.stringMatching(/Cannot use Redis/)]);
  await startRedis();
  const { status, stderr } = ballast(
    `bench worker --queue ${address().replace("secret", "guess")}`,
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot use Redis.*WRONGPASS/)]);
  expect(stderr).not.toContain("guess");
});

/** The exit status, and what was said beside the usual progress. */
const outcomeOf = async (party) => [
  await party.exit,
  party.log.replace(
    /^(\d+ jobs to run|Working on|Started|Finished|Note: no worker|Note: the run ended).*\n/gm,
    "",
  ),
];
const oneMessage = (words) =>
  expect.stringMatching(new RegExp(`^ballast: [^\n]*${words}[^\n]*\n$`));

test("a Redis in cluster mode is refused", async () => {
  await startRedis("--cluster-enabled", "yes", "--cluster-port", String(await freePort()));
  expect(await outcomeOf(startWorker("clustered"))).toEqual([2, oneMessage("cluster mode")]);
});

test("a Redis that fills up fails each party with one message", async () => {
  await startRedis();
  const busy = startWorker("busy", { gated: true });
  const submitter = submit("filled");
  await busy.held();
  await submitter.kill();
  const redis = new Redis(address());
  await redis.config("SET", "maxmemory", 1);
  redis.disconnect();
  rmSync(GATE);
  for (const party of [busy, startWorker("late"), submit("filled")])
    expect(await outcomeOf(party)).toEqual([1, oneMessage("out of memory")]);
});

test("rediss:// names its server, and the password may come from the environment", async () => {
  await startRedis();
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(folder, name));
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], {
    stdio: "ignore",
  });
  const names = new Set();
  const proxy = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
    names.add(socket.servername);
    pipeline(socket, createConnection(port, "127.0.0.1"), socket, () => {});
  }).listen(0, "localhost");
  await once(proxy, "listening");
  const { status, stderr } = await started(
    `bench worker --idle 0.2 --queue rediss://localhost:${proxy.address().port}`,
    folder,
    { variables: { NODE_EXTRA_CA_CERTS: cert, BALLAST_REDIS_PASSWORD: "secret" } },
  ).ended;
  proxy.close();
  expect(status, stderr).toBe(0);
  expect([...names]).toEqual(["localhost"]);
});
