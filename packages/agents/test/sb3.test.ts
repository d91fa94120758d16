import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { episodeActor, InputError, Random } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { decodeSb3 } from "../src/index.js";
import { loadPolicy } from "../src/node/index.js";
import { dtype, instance, named, ndarray, pickle, torchFile } from "./pickle-writer.js";

const nn = await createRuntime();
const scratch = scratchFolder();
const { tanh } = Math;

const pickled = (value) => ({ ":serialized:": pickle(value).toString("base64") });
const space = (kind, state) => pickled(instance(`gymnasium.spaces.${kind}`, state));
const boxOf = (low, high) => space("box.Box", { low: ndarray(low), high: ndarray(high) });
const policyClass = (path) => ({ policy_class: pickled(named(path)) });
const sb3Class = (path) => policyClass(`stable_baselines3.${path}`);
const kwargs = (options) => ({ policy_kwargs: pickled(options) });
const TWO_CHOICES = { action_space: space("discrete.Discrete", { n: 2 }) };

/** Of the observation (x, y): sums of x + 2y + 0.5 and −y, then an output of their difference. */
const hidden = (name) => ({
  [`${name}.weight`]: [
    [1, 2],
    [0, -1],
  ],
  [`${name}.bias`]: [0.5, 0],
});
const last = (name) => ({ [`${name}.weight`]: [[1, -1]], [`${name}.bias`]: [0] });
const outputOf = ([x, y], curve) => curve(x + 2 * y + 0.5) - curve(-y);
const relu = (x) => Math.max(x, 0);
const PPO = { ...hidden("mlp_extractor.policy_net.0"), ...last("action_net"), log_std: [-1] };

function agent(data = {}, tensors = PPO, legacy = false) {
  const json = JSON.stringify({
    ...sb3Class("common.policies.ActorCriticPolicy"),
    policy_kwargs: {},
    observation_space: boxOf([-200, -200], [200, 200]),
    action_space: boxOf([0], [10]),
    clip_range: 0.2,
    ...data,
  });
  return zipSync({
    data: Buffer.from(json.replace("{", '{"max_grad_norm": Infinity, "loss": NaN,')),
    "policy.pth": torchFile(tensors, { legacy }),
  });
}

/** Means of `mean`, and deviations of 2 and 4. */
function vecNormalize(mean = 100, norm_obs = true, old_obs = undefined) {
  const obs_rms = instance("m.RunningMeanStd", {
    mean: ndarray([mean, mean]),
    var: ndarray([3, 15]),
    count: 100,
  });
  return pickle(
    instance("m.VecNormalize", {
      obs_rms,
      norm_obs,
      epsilon: 1,
      clip_obs: 5,
      ...(old_obs && { old_obs: ndarray(old_obs, [1, 2]) }),
    }),
  );
}

const zooConfig = (key, value) =>
  `!!python/object/apply:collections.OrderedDict\n- - - gamma\n    - 0.99\n  - - ${key}\n    - ${value}\n  - - policy\n    - MlpPolicy\n`;
const TIME = "sb3_contrib.common.wrappers.TimeFeatureWrapper";
const act = (policy, observation) => policy.act(observation, new Random(1));

describe("an agent acts by its weights", () => {
  const SAC = sb3Class("sac.policies.SACPolicy");
  const TD3 = sb3Class("td3.policies.TD3Policy");
  const sacHidden = hidden("actor.latent_pi.0");
  const td3 = { ...hidden("actor.mu.0"), ...last("actor.mu.2"), ...last("critic.qf0.0") };
  const sde = { ...PPO, log_std: [[-1], [-1]] };
  const clipped = (x) => Math.max(0, outputOf(x, tanh));
  const squashed = (x) => 5 + 5 * tanh(outputOf(x, relu));

  describe.each([false, true])("legacy stream: %s", (legacy) => {
    test.each([
      ["ppo", "mean", {}, PPO, clipped],
      ["trpo", "mean", { cg_damping: 0.1 }, PPO, clipped],
      [
        "a2c",
        "mean",
        {
          clip_range: undefined,
          ...kwargs({ activation_fn: named("torch.nn.modules.activation.ReLU") }),
        },
        PPO,
        (x) => Math.max(0, outputOf(x, relu)),
      ],
      [
        "ppo",
        "mean",
        {},
        { ...PPO, ...hidden("mlp_extractor.shared_net.0"), ...hidden("mlp_extractor.value_net.0") },
        ([x, y]) => clipped([tanh(x + 2 * y + 0.5), tanh(-y)]),
      ],
      ["ppo", "action", {}, sde, clipped],
      [
        "ppo",
        "action",
        kwargs({ squash_output: true }),
        sde,
        (x) => 5 + 5 * tanh(outputOf(x, tanh)),
      ],
      [
        "sac",
        "squashed",
        SAC,
        { ...sacHidden, ...last("actor.mu"), "actor.log_std.weight": [[3, 3]] },
        squashed,
      ],
      [
        "sac",
        "action",
        SAC,
        { ...sacHidden, ...last("actor.mu.0"), "actor.log_std": [[-1], [-1]] },
        (x) => 5 + 5 * tanh(Math.max(-2, Math.min(outputOf(x, relu), 2))),
      ],
      ["td3", "action", TD3, td3, squashed],
      ["ddpg", "action", { ...TD3, policy_delay: 1, target_noise_clip: 0 }, td3, squashed],
      [
        "ars",
        "action",
        policyClass("sb3_contrib.ars.policies.ARSLinearPolicy"),
        { "action_net.weight": [[2, 1]] },
        ([x, y]) => Math.max(0, 2 * x + y),
      ],
      [
        "dqn",
        "values",
        { ...sb3Class("dqn.policies.DQNPolicy"), ...TWO_CHOICES },
        { ...hidden("q_net.q_net.0"), ...last("q_net_target.q_net.0") },
        ([x, y]) => Number(-y > x + 2 * y + 0.5),
      ],
    ])("%s with a head of %s, case %#", async (method, head, data, tensors, expected) => {
      const policy = await decodeSb3(nn, agent(data, tensors, legacy));
      expect(policy.about).toEqual({ method, source: "stable-baselines3" });
      expect(policy.actor.spec.head).toBe(head);
      for (const x of [
        [0.3, 0.1],
        [2, 1],
        [-1, -3],
        [1.5, -0.4],
      ])
        expect([act(policy, x)].flat()[0]).toBeCloseTo(expected(x), 5);
    });
  });

  test("on a discrete observation, one-hot", async () => {
    const policy = await decodeSb3(nn, agent({ observation_space: TWO_CHOICES.action_space }));
    expect(act(policy, 1)[0]).toBeCloseTo(clipped([0, 1]), 5);
  });
});

test("an action's gradient is in the raw observation's units", async () => {
  const { actor } = await decodeSb3(nn, agent(), { normalizer: vecNormalize() });
  const x = nn.tensor([100.2, 100.4]);
  const action = () =>
    actor.toEnvironment(actor.greedy(actor.network.forward(actor.features(x)).output));
  const [byX, byY] = nn.grad(() => action().sum(), x).toArray();
  const slope = (sum) => 1 - tanh(sum) ** 2;
  expect(byX).toBeCloseTo(slope(0.8) / 2, 4);
  expect(byY).toBeCloseTo((2 * slope(0.8) + slope(-0.1)) / 4, 4);
});

describe("the Zoo's wrappers become part of the policy", () => {
  const linear = { "action_net.weight": [[1, 10]], log_std: [0] };
  const unbounded = { action_space: boxOf([-999], [999]) };
  function play(policy, observations) {
    const act = episodeActor(policy, new Random(1));
    return observations.map((x) => act([x])[0]);
  }

  test("a stack starts with zeros, oldest first", async () => {
    const policy = await decodeSb3(nn, agent(unbounded, linear), { config: "frame_stack: 2" });
    expect(play(policy, [3, 4, 5])).toEqual([30, 43, 54]);
  });

  test("a time feature counts down from a limit that is known, stated or given", async () => {
    const zip = agent({ ...unbounded, observation_space: boxOf([-9, 0], [9, 1]) }, linear);
    const config = zooConfig("env_wrapper", TIME);
    await expect(decodeSb3(nn, zip, { config })).rejects.toThrow("--time-feature STEPS");
    expect(play(await decodeSb3(nn, zip, { config, timeFeature: 4 }), [1, 1])).toEqual([11, 8.5]);

    const folder = join(scratch, "timed");
    mkdirSync(folder);
    const path = join(folder, "Pendulum-v1.zip");
    writeFileSync(path, zip);
    const horizonUnder = async (text) => {
      writeFileSync(join(folder, "config.yml"), text);
      return (await loadPolicy(nn, path)).actor.spec.layers[0].horizon;
    };
    const limit = "- gymnasium.wrappers.TimeLimit:\n    max_episode_steps: 30";
    for (const ending of ["\n", "\r\n", "\r"])
      expect(await horizonUnder(config.replaceAll("\n", ending))).toBe(200);
    expect(await horizonUnder(`env_wrapper:\n${limit}\n- ${TIME}`)).toBe(30);
    expect(await horizonUnder(`env_wrapper:\n- ${TIME}\n${limit}`)).toBe(200);
    expect(await horizonUnder(`env_kwargs: dict(max_episode_steps=70)\nenv_wrapper: ${TIME}`)).toBe(
      70,
    );
  });
});

describe("the normaliser", () => {
  let runs = 0;
  /** Writes some files in a new folder, and loads the first. */
  function load(files, options) {
    const folder = join(scratch, String(runs++));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    const chosen = options?.normalizer && { normalizer: join(folder, options.normalizer) };
    return loadPolicy(nn, join(folder, Object.keys(files)[0]), chosen || options);
  }
  const meanOf = async (...args) => (await load(...args)).actor.normalizer?.mean[0];
  const seen = (values) => pickled(ndarray(values, [1, 2]));
  const FOREIGN = /may be another agent's.*--normalizer FILE.*--no-normalizer/;
  const MISSING = /trained with VecNormalize.*vecnormalize\.pkl beside it.*--normalizer FILE/;

  test.each([
    ["agent.zip", "vecnormalize.pkl"],
    ["agent.zip", "vec_normalize.pkl"],
    ["Hopper-v3_1/Hopper-v3.zip", "Hopper-v3_1/Hopper-v3/vecnormalize.pkl"],
    ["Hopper-v3_12/best_model.zip", "Hopper-v3_12/Hopper-v3/vecnormalize.pkl"],
    ["rl_model_500_steps.zip", "rl_model_vecnormalize_500_steps.pkl"],
  ])("of %s is found at %s", async (zip, file) => {
    const policy = await load({ [zip]: agent(), [file]: vecNormalize() });
    expect(act(policy, [80, 112])[0]).toBeCloseTo(outputOf([-5, 3], tanh), 5);
    expect(policy.normalizerFile.endsWith(file)).toBe(true);
  });

  test("that is chosen, or a checkpoint's own, comes before the run's", async () => {
    const files = {
      "a_5_steps.zip": agent(),
      "vecnormalize.pkl": vecNormalize(1),
      "a_vecnormalize_5_steps.pkl": vecNormalize(2),
      "other.pkl": vecNormalize(3),
    };
    expect(await meanOf(files)).toBe(2);
    expect(await meanOf(files, { normalizer: "other.pkl" })).toBe(3);
    expect(await meanOf(files, { normalizer: false })).toBeUndefined();
    await expect(load(files, { normalizer: "none.pkl" })).rejects.toThrow("no such file");
    await expect(load(files, { normalizer: "a_5_steps.zip" })).rejects.toThrow("not a pickle");
  });

  test.each([
    [zooConfig("normalize", "true"), true],
    [zooConfig("normalize", "dict(norm_obs=True, norm_reward=False)"), true],
    [zooConfig("normalize", "norm_obs: true\n      norm_reward: false"), true],
    ["\uFEFFnormalize: true\r\npolicy: MlpPolicy\r\n", true],
    [zooConfig("normalize", "false"), false],
    [zooConfig("normalize", "'{''norm_obs'': False, ''norm_reward'': True}'"), false],
    [zooConfig("normalize_advantage", "true"), false],
    [Buffer.from("\ufeffnormalize: true\r\n", "utf16le"), true],
  ])("is required as the config says, case %#", async (config, required) => {
    const files = { "agent.zip": agent(), "config.yml": config };
    if (required) await expect(load(files)).rejects.toThrow(MISSING);
    expect(await meanOf(files, required ? { normalizer: false } : {})).toBeUndefined();
  });

  test("is required where the zip shows one, and unused if it left observations alone", async () => {
    const inside = { _last_obs: seen([0, 1]), _last_original_obs: seen([100, 104]) };
    await expect(load({ "a.zip": agent(inside) })).rejects.toThrow(MISSING);
    expect(
      await meanOf({ "a.zip": agent(inside), "vecnormalize.pkl": vecNormalize(1, false) }),
    ).toBeUndefined();

    const replaying = { ...inside, buffer_size: 10 };
    expect(await meanOf({ "a.zip": agent(replaying) })).toBeUndefined();
    const bounded = { ...replaying, observation_space: boxOf([90, 90], [110, 110]) };
    await expect(load({ "a.zip": agent(bounded) })).rejects.toThrow(MISSING);
  });

  test("of another agent in the folder is not applied unasked", async () => {
    const plain = agent({ _last_obs: pickled(ndarray([0, 1])), _last_original_obs: null });
    const files = { "a.zip": plain, "vecnormalize.pkl": vecNormalize() };
    expect(await meanOf(files)).toBeUndefined();
    expect((await load(files)).normalizerFile).toBeUndefined();
    expect(await meanOf({ ...files, "config.yml": "normalize: true" })).toBeUndefined();
    expect(await meanOf(files, { normalizer: "vecnormalize.pkl" })).toBe(100);
  });

  // Under means of 100, the raw (100, 104) is seen as (0, 1).
  const pair = { _last_obs: seen([0, 1]), _last_original_obs: seen([100, 104]), num_timesteps: 50 };

  test("is tested on the last observation of an agent with a replay buffer", async () => {
    const zip = agent({ ...pair, buffer_size: 10 });
    const beside = (name, mean, folder = ".") => ({
      [name]: zip,
      [`${folder}/vecnormalize.pkl`]: vecNormalize(mean),
    });
    expect(await meanOf(beside("a.zip", 100))).toBe(100);
    await expect(load(beside("a.zip", 100.5))).rejects.toThrow(FOREIGN);
    expect(await meanOf(beside("a.zip", 100.5, "a"))).toBe(100.5);
    expect(await meanOf(beside("best_model.zip", 100.5))).toBe(100.5);
    await expect(load(beside("best_model.zip", 90))).rejects.toThrow(FOREIGN);
  });

  test("is tested on its own last observation for an agent without one", async () => {
    const beside = (name, raw, steps = 50) => ({
      [name]: agent({ ...pair, _last_original_obs: seen([7, 7]), num_timesteps: steps }),
      "vecnormalize.pkl": vecNormalize(100, true, raw),
    });
    expect(await meanOf(beside("a.zip", [100, 104]))).toBe(100);
    await expect(load(beside("a.zip", [101, 104]))).rejects.toThrow(FOREIGN);
    expect(await meanOf(beside("best_model.zip", [101, 104]))).toBe(100);
    await expect(load(beside("best_model.zip", [101, 104], 500))).rejects.toThrow(FOREIGN);
  });

  test("shows in whether an angle's cosine and sine stay on the circle", async () => {
    const zipOf = (last) =>
      agent({
        observation_space: boxOf([-1, -1], [1, 1]),
        buffer_size: 10,
        _last_obs: seen(last),
        _last_original_obs: seen([0.6, 0.8]),
      });
    expect(
      await meanOf({ "a.zip": zipOf([-0.8, 0.6]), "vecnormalize.pkl": vecNormalize() }),
    ).toBeUndefined();
    await expect(load({ "a.zip": zipOf([0.1, 0.9]) })).rejects.toThrow(MISSING);
    await expect(
      load({ "a.zip": zipOf([0.1, 0.9]), "vecnormalize.pkl": vecNormalize(1, false) }),
    ).rejects.toThrow(MISSING);
  });

  test.each([
    ["args.yml", zooConfig("env_kwargs", "g: 2.0\n      render_mode: human\n      wind: true")],
    ["config.yml", "env_kwargs: dict(g=2, wind=True)\npolicy: MlpPolicy"],
    ["config.yml", "env_kwargs: \"{'g': 2, 'wind': True}\""],
  ])("sits with the environment's keywords, in %s", async (name, text) => {
    const { about } = await load({ "Pendulum-v1.zip": agent(), [name]: text });
    expect(about).toMatchObject({ env: "gym:Pendulum-v1", param: '{"g":2,"wind":true}' });
  });

  test("sits with keywords that are text, nothing or more than a scalar", async () => {
    const paramOf = async (text) =>
      JSON.parse((await load({ "Rig-v0.zip": agent(), "config.yml": text })).about.param);
    const scalars = { obs: "dict", id: "7", map: null };
    expect(await paramOf("env_kwargs: dict(obs='dict', id='7', map=None)")).toEqual(scalars);
    expect(await paramOf("env_kwargs:\n  obs: dict\n  id: '7'\n  map: null")).toEqual(scalars);
    expect(await paramOf("env_kwargs:\n  goal:\n  - 1")).toEqual({ goal: "a list or a mapping" });
  });

  test("sits with a time limit", async () => {
    const config = zooConfig(
      "env_wrapper",
      "- gymnasium.wrappers.TimeLimit:\n          max_episode_steps: 50",
    );
    const files = {
      "Ant-v4.zip": agent(),
      "config.yml": config,
      "args.yml": zooConfig("env_kwargs", "null"),
    };
    expect((await load(files)).about).toMatchObject({ env: "Ant-v4", horizon: "50" });
  });

  test("must be one, and of the right size", async () => {
    const wide = agent(
      { observation_space: boxOf([0, 0, 0], [1, 1, 1]) },
      { "action_net.weight": [[1, 1, 1]], log_std: [0] },
    );
    await expect(decodeSb3(nn, wide, { normalizer: vecNormalize() })).rejects.toThrow("2 entries");
    await expect(decodeSb3(nn, wide, { normalizer: pickle([1]) })).rejects.toThrow(
      "not of a VecNormalize",
    );
  });

  test("sits with the name of the environment, in args.yml or in the zip's own", async () => {
    const files = {
      "Ant-v4_1/best_model.zip": agent(),
      "Ant-v4_1/Ant-v4/args.yml": zooConfig("env", "Ant-v4"),
    };
    expect((await load(files)).about.env).toBe("Ant-v4");
    expect((await load({ "ppo-Ant-v5.zip": agent() })).about.env).toBe("Ant-v5");
    expect((await load({ "model-v2.zip": agent() })).about.env).toBeUndefined();
  });
});

describe("what is not supported is refused by name", () => {
  const image = ndarray([0], [1, 1, 1]);
  test.each([
    [
      "images",
      { observation_space: space("box.Box", { low: image, high: image, dtype: dtype("u1") }) },
    ],
    ['observations are a "Tuple"', { observation_space: space("tuple.Tuple", {}) }],
    ['actions are a "Dict"', { action_space: space("dict.Dict", {}) }],
    ["numbered from 1", { action_space: space("discrete.Discrete", { n: 2, start: 1 }) }],
    ["CNN policies", sb3Class("common.policies.ActorCriticCnnPolicy")],
    ['"Mine"', policyClass("project.Mine")],
    ['extractor, "Mine"', kwargs({ features_extractor_class: named("project.Mine") })],
    ['activation, "PReLU"', kwargs({ activation_fn: named("torch.nn.modules.activation.PReLU") })],
    ["takes 2 inputs, and is given 1", { observation_space: boxOf([0], [1]) }],
  ])("%s", async (message, data) => {
    await expect(decodeSb3(nn, agent(data))).rejects.toThrow(message);
  });

  test.each([
    ['"mlp_extractor.policy_net.1.weight"', { "mlp_extractor.policy_net.1.weight": [1, 1] }],
    ["not all finite", { log_std: [NaN] }],
  ])("%s", async (message, tensors) => {
    await expect(decodeSb3(nn, agent({}, { ...PPO, ...tensors }))).rejects.toThrow(message);
  });

  test.each([
    ["no stack of 4 frames", "frame_stack", "4"],
    ["do not end in a time feature", "env_wrapper", TIME],
    ['"TimeFeatureWrapper"', "env_wrapper", `- ${TIME}:\n          test_mode: true`],
    ['"HistoryWrapper"', "env_wrapper", "- rl_zoo3.wrappers.HistoryWrapper:\n          horizon: 2"],
    ['"VecFrameStack"', "vec_env_wrapper", "stable_baselines3.common.vec_env.VecFrameStack"],
  ])("%s", async (message, key, value) => {
    await expect(decodeSb3(nn, agent(), { config: zooConfig(key, value) })).rejects.toThrow(
      message,
    );
  });

  test("but not a wrapper that changes only rewards", async () => {
    const config = zooConfig(
      "env_wrapper",
      "- gymnasium.wrappers.ClipReward:\n          max_reward: 1.5",
    );
    expect((await decodeSb3(nn, agent(), { config })).about.method).toBe("ppo");
  });

  test("other zips", async () => {
    const zipOf = (name) => zipSync({ [name]: Uint8Array.of(1) });
    await expect(decodeSb3(nn, zipOf("notes.txt"))).rejects.toThrow("no policy.pth");
    await expect(decodeSb3(nn, zipOf("parameter_list"))).rejects.toThrow("TensorFlow");
    await expect(decodeSb3(nn, zipOf("run/policy.pth"))).rejects.toThrow('"run/data" is missing');
  });
});

test("a zip that is cut short or changed is refused, or else acts as it did", async () => {
  const whole = agent();
  const expected = act(await decodeSb3(nn, whole), [1, 1]);
  for (let at = 0; at < whole.length; at += 11) {
    await expect(decodeSb3(nn, whole.subarray(0, at))).rejects.toThrow(
      /^Cannot import the file\. It is cut/,
    );
    const result = await decodeSb3(nn, whole.with(at, whole[at] ^ 0x55)).catch((error) => error);
    if (!(result instanceof InputError)) expect(act(result, [1, 1])).toEqual(expected);
  }
});
