// Files that each release wrote, opened by today's code. See docs/releasing.md.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import { createRuntime } from "@ballast-rl/nn";
import { decodeDynamics, encodeDynamics } from "@ballast-rl/offline-mbrl";
import { describe, expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../testing/command.js";
import { outputsIn } from "./outputs.js";

const STORED = join(root, "tooling/formats/stored");
/** Back ends differ in their last bits, which a few steps of training enlarge. */
const TOLERANCE = 1e-4;
/** Results whose numbers a later release corrected, with the flags that its changelog gives. They keep their fields. */
const CORRECTED = { 0.1: { learn: " --method quantile --prior 1 --reward-source log" } };
/** Release 0.1 played a policy at the default parameters, and not at those that it trained with. */
const SETTINGS = {
  0.1: { evaluate: " --param mass=1", certify: " --param mass=1", audit: " --param mass=1" },
};
/** Fields whose numbers a later release corrected, in every result. Release 0.1's intervals were too narrow. */
const WIDENED = { 0.1: "interval" };
/** Release 0.1 certified nothing under a horizon. The audit now plays a certificate's episodes, and has no reason to give. */
const CHANGED = { 0.1: { audit: [".policies.0.certificate.reason", ".policies.0.steps"] } };
const scratch = scratchFolder();

const json = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const tensors = (...path) => decodeSafetensors(readFileSync(join(...path)), path.at(-1));

/** Where `found` lacks a field of `stored`, or has another type or number. It may have more, and other words. */
function differences(stored, found, path = "", tolerance = TOLERANCE) {
  if (tolerance === Infinity && Array.isArray(stored) && Array.isArray(found))
    return differences(stored.slice(0, found.length), { ...found }, path, tolerance);
  if (stored === null || found === null || typeof stored !== typeof found)
    return stored === found ? [] : [`${path}: ${stored} became ${found}`];
  if (typeof stored === "object")
    return Object.keys(stored).flatMap((key) =>
      differences(stored[key], found[key], `${path}.${key}`, tolerance),
    );
  if (
    typeof stored === "string" ||
    /seconds|peakBytes|sweeps/.test(path) ||
    Object.is(stored, found)
  )
    return [];
  const isClose = Math.abs(stored - found) <= tolerance * Math.max(1, Math.abs(stored));
  return isClose ? [] : [`${path}: ${stored} became ${found}`];
}

/** An audit gains tests and levels, so only those that the stored one has are compared. */
function withTestsOf(stored, today) {
  if (!stored.findings) return today;
  const among = (keys, old, now) =>
    old.map((one) => now.find((other) => keys.every((key) => other[key] === one[key])));
  return {
    ...today,
    findings: among(["kind", "name", "level"], stored.findings, today.findings),
    policies: today.policies.map((policy, i) => ({
      ...policy,
      halved: among(["kind", "name"], stored.policies[i].halved, policy.halved),
      // A test that was left out may since have been made to fit.
      leftOut: stored.policies[i].leftOut.map((one) =>
        today.findings.some(({ name }) => name === one.name)
          ? one
          : policy.leftOut.find(({ name }) => name === one.name),
      ),
    })),
  };
}

describe.each(readdirSync(STORED))("the files of release %s", (release) => {
  const stored = join(STORED, release);
  const { runs, results } = json(stored, "commands.json");
  let copies = 0;
  function copy() {
    const folder = join(scratch, `${release}-${copies++}`);
    cpSync(stored, folder, { recursive: true });
    return folder;
  }
  const resume = (name, folder) =>
    ballast(
      `train ${json(stored, name, "config.json").method} --resume ${name} --steps ${runs[name].further} --json`,
      folder,
    );

  function expectUnbroken(name, folder) {
    const { status, stderr, json: result } = resume(name, folder);
    expect(status, stderr).toBe(0);
    expect(result.steps).toBeGreaterThanOrEqual(runs[name].further);
    expect(Object.keys(result)).toEqual(
      expect.arrayContaining(Object.keys(json(stored, name, "result.json"))),
    );
    const state = (...path) => tensors(...path, name, "checkpoint.safetensors").arrays;
    expect(differences(state(stored, "unbroken"), state(folder))).toEqual([]);
    // A run that began again would get there too, but without the stored line of metrics.
    const metrics = (place) => readFileSync(join(place, name, "metrics.jsonl"), "utf8");
    expect(metrics(folder).split("\n").slice(0, -2)).toEqual(
      metrics(stored).split("\n").slice(0, -1),
    );
  }

  test.each(Object.keys(runs))("the %s run resumes, and ends where an unbroken one did", (name) => {
    expectUnbroken(name, copy());
  });

  /** Edits the network run as if its release had lacked an option and a parameter. */
  function withoutSettings(folder, { inConfig }) {
    const path = join(folder, "network/checkpoint.safetensors");
    const { arrays, metadata } = tensors(path);
    const {
      "options.targetRate": _option,
      "param.gravity": _parameter,
      ...settings
    } = JSON.parse(metadata.settings);
    writeFileSync(
      path,
      encodeSafetensors(arrays, { ...metadata, settings: JSON.stringify(settings) }),
    );
    const config = json(folder, "network/config.json");
    config.options.targetRate = inConfig;
    config.param.gravity = undefined;
    writeFileSync(join(folder, "network/config.json"), JSON.stringify(config));
    return folder;
  }

  test("a run resumes in a release that has gained an option and a parameter", () => {
    expectUnbroken("network", withoutSettings(copy(), { inConfig: undefined }));
  });

  test("but not if its config sets that option", () => {
    const folder = withoutSettings(copy(), { inConfig: 0.5 });
    expect(resume("network", folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("options.targetRate was not set, and is 0.5"),
    });
  });

  test("nor with an edited parameter", () => {
    const folder = copy();
    const config = json(folder, "network/config.json");
    config.param.mass = 2;
    writeFileSync(join(folder, "network/config.json"), JSON.stringify(config));
    expect(resume("network", folder).stderr).toContain("param.mass was 1.2, and is 2");
  });

  // These commands open the stored policies and the data set.
  test.each(Object.entries(results))(
    "the result of %s has its fields and values",
    (name, command) => {
      const folder = copy();
      const flags = CORRECTED[release]?.[name] ?? "";
      const { status, stderr } = ballast(
        `${command}${flags}${SETTINGS[release]?.[name] ?? ""} --out today`,
        folder,
      );
      expect(status, stderr).toBe(0);
      const read = (...path) =>
        JSON.parse(readFileSync(join(...path, "result.json"), "utf8"), (key, value) =>
          key === WIDENED[release] ? value.length : value,
        );
      const [result, today] = [read(stored, "results", name), read(folder, "today")];
      const found = differences(
        result,
        withTestsOf(result, today),
        "",
        flags ? Infinity : TOLERANCE,
      );
      expect(found).toEqual(
        (CHANGED[release]?.[name] ?? []).map((path) => expect.stringContaining(`${path}: `)),
      );
    },
  );

  test("each network gives the outputs that it gave", async () => {
    expect(differences(json(stored, "outputs.json"), await outputsIn(stored))).toEqual([]);
  });

  test("the dynamics model opens with every weight", async () => {
    const file = join(stored, "offline/dynamics.safetensors");
    const dynamics = decodeDynamics(await createRuntime(), readFileSync(file));
    const { heldOutError } = json(stored, "offline/result.json");
    expect((dynamics.heldOutErrors[0] + dynamics.heldOutErrors[1]) / 2).toBeCloseTo(
      heldOutError,
      6,
    );
    expect(decodeSafetensors(encodeDynamics(dynamics), "today's").arrays).toEqual(
      tensors(file).arrays,
    );
  });

  test("the summary of an experiment opens whole", () => {
    const { json: report, stderr } = ballast("bench report bench --json", copy());
    expect(report?.experiments, stderr).toMatchObject([json(stored, "bench/coin.json")]);
  });
});
