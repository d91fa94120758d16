import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../testing/browser.js";
import { ballast, scratchFolder } from "../testing/command.js";
import { FORMULA, SCRIPT, writeInputs } from "./inputs.js";
import { pageFaults } from "./page-faults.js";

const options = (...all) => all.map((option) => `--option ${option}`).join(" ");
const PUMP = `--discount 0.9 --start ${SCRIPT}`;
const PUMPS = "pump.csv pump-in-sand.csv";
const PPO = `ppo --env aim.mjs ${options("rolloutSteps=100", "hidden=8", "learningRate=0.01", "discount=0")}`;
const POLE = "examples/pole.onnx --env CartPole-v0";
const OFFLINE = options(
  "hidden=8",
  "batchSize=8",
  "estimateSteps=20",
  "modelHidden=8",
  "modelMaxEpochs=1",
  "rolloutStarts=20",
);

/**
 * Each kind of report, in an order in which later commands can use what earlier ones wrote.
 * The last command of a row writes `report.html` in its `--out`, which is `out` or else the name.
 * `shows` is a name of the user's that the report must have, as text.
 */
const REPORTS = [
  { name: "solve-robust", run: `solve pump.csv ${PUMP} --radius 0.2`, shows: SCRIPT },
  { name: "solve-intervals", run: "solve examples/rover.drn --target camp" },
  { name: "solve-risk", run: `solve pump.csv --horizon 10 --risk evar --level 0.2`, shows: SCRIPT },
  {
    name: "solve-static-cvar",
    run: "solve pump.csv --horizon 20 --risk static-cvar --level 0.2",
    shows: SCRIPT,
  },
  { name: "solve-budget", run: "solve small-inventory --unsafe 0 --budget 2 --radius 0.2" },
  { name: "solve-average", run: "solve pump.csv --criterion average --radius 0.1", shows: SCRIPT },
  { name: "solve-many-models", run: `solve ${PUMPS} --method cadp --horizon 10`, shows: SCRIPT },
  {
    name: "solve-transfer",
    run: `solve ${PUMPS} ${PUMP} --method transfer-max --radius 0.2 --test pump.csv`,
    shows: SCRIPT,
  },
  {
    name: "learn",
    run: `learn pump-log.csv --structure pump-structure.csv ${PUMP}`,
    shows: SCRIPT,
  },
  {
    name: "learn-episodes",
    run: "learn examples/trials-records.csv --discount 1 --return-range 0,1 --last-row ended --columns episode=customer,state=set_up+hours,action=contact,cost=subscribed --bins hours=1,5",
  },
  { name: "learn-logged", run: "learn examples/trials-log.csv --discount 1 --policy logged" },
  {
    name: "train-risk",
    run: "train erm-q --env gamblers-ruin --beta 0.5 --steps 2000 --config rarely.json",
  },
  { name: "train-arq", run: `train arq --env pump.csv ${PUMP} --steps 1000`, shows: SCRIPT },
  {
    name: "train-average",
    run: `train average-batch-q --env pump.csv ${options("radius=0.1")} --steps 1000 --config rarely.json`,
  },
  { name: "train-aq-brmdp", run: "train aq-brmdp --env online-river-swim --steps 10" },
  {
    name: "train-constrained",
    run: `train rc-ac --env pump.csv ${PUMP} --steps 2000 ${options(`unsafe=${FORMULA}`, "budget=9")}`,
  },
  {
    name: "train-alpha-rvi",
    run: `train alpha-rvi --env pump.csv ${PUMP} --steps 10 ${options("alpha=0.3", "radius=0.6")}`,
  },
  {
    name: "train-neural",
    run: `train ${PPO} --steps 1000 --config rarely.json`,
    out: SCRIPT,
    shows: SCRIPT,
  },
  {
    name: "data",
    first: "data collect --env aim.mjs --steps 300 --out aims.csv",
    run: "data inspect aims.csv",
  },
  {
    name: "train-offline",
    run: `train mobile --data aims.csv --env aim.mjs --steps 3 ${OFFLINE} ${options("termination=none")}`,
    out: FORMULA,
  },
  {
    name: "train-team",
    run: `train qmix --env combat-3v3 --steps 400 ${options("hidden=8", "envs=4")}`,
    out: `${SCRIPT}team`,
  },
  {
    name: "evaluate",
    run: `evaluate ${SCRIPT} --env aim.mjs --attack pgd --epsilon 0.1`,
    shows: SCRIPT,
  },
  {
    name: "evaluate-team",
    run: `evaluate ${SCRIPT}team --attack fgsm --episodes 5`,
    shows: SCRIPT,
  },
  {
    name: "certify",
    run: `certify ${SCRIPT} --env aim.mjs --sigma 0.1 --episodes 200`,
    shows: SCRIPT,
  },
  { name: "audit", run: `audit ${POLE} --episodes 2 --horizon 40` },
  {
    name: "audit-several",
    run: `audit ${SCRIPT} ${FORMULA} --env aim.mjs --episodes 3`,
    shows: SCRIPT,
  },
  {
    name: "harden",
    run: `harden ${POLE} --vary poleLength=0.5:4 --horizon 40 --steps 25000 --episodes 5`,
  },
  { name: "audit-team", run: `audit ${SCRIPT}team --episodes 2`, shows: SCRIPT },
  {
    name: "bench",
    first: "bench run arms.mjs --workers 1 --out arms",
    run: "bench report arms",
    shows: SCRIPT,
  },
  { name: "sweep", run: "bench run sweep.json --workers 1", shows: SCRIPT },
  { name: "bench-published", run: "bench report published" },
];

const SCREENS = { laptop: { width: 1280, height: 800 }, phone: { width: 390, height: 844 } };
/** A folder in which to keep a picture of each report on each screen. */
const PICTURES = process.env.BALLAST_SCREENSHOTS;

const folder = scratchFolder();
let browser: Browser;
beforeAll(async () => {
  writeInputs(folder);
  browser = await launchChromium();
}, 120_000);
afterAll(() => browser?.close(), 120_000);

test.each(REPORTS)("the report of $name", async ({ name, first, run, out = name, shows = "" }) => {
  for (const command of [first, `${run} --out ${out}`].filter(Boolean)) {
    const { status, stderr } = ballast(command, folder);
    expect(status, stderr).toBe(0);
  }

  const url = pathToFileURL(join(folder, out, "report.html")).href;
  const page = await browser.newPage({ offline: true });
  const noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  page.on("request", (request) => request.url() !== url && noise.push(request.url()));
  await page.goto(url);
  await page.$$eval("details", (all) => all.map((details) => details.setAttribute("open", "")));
  for (const [screen, size] of Object.entries(SCREENS)) {
    await page.setViewportSize(size);
    expect.soft(await page.evaluate(pageFaults), `On a ${screen}`).toEqual([]);
    if (PICTURES) {
      const path = join(PICTURES, `${name}-${screen}.png`);
      await page.screenshot({ path, fullPage: true, clip: { x: 0, y: 0, ...size, height: 9000 } });
    }
  }
  expect(await page.innerText("body")).toContain(shows);
  await page.close();
  expect(noise).toEqual([]);
});

test("no cell of a table that those commands wrote is a formula", () => {
  const written = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => readdirSync(join(folder, name)).map((file) => join(name, file)))
    .filter((path) => path.endsWith(".csv"));
  const cells = written.flatMap((path) => readFileSync(join(folder, path), "utf8").split(/[,\n]/));
  expect(cells).toContain(`'${FORMULA}`);
  expect(cells.filter((cell) => /^"?[=+@-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
});
