// For each library, a program that needs only it and its own dependencies, and what it must answer.
// `library` is the package and `core` is core-mdp. Each is valid TypeScript, and runs in a browser.

const BET = `const zipped = new Blob(["state,action,next_state,probability,reward\\ns,bet,win,0.5,10\\ns,bet,lose,0.5,0"])
    .stream().pipeThrough(new CompressionStream("gzip"));
  const { mdp } = await core.readModel(zipped);`;

/** Two levers, of which the second pays 1. */
const LEVERS = `const runtime = await nn.createRuntime();
  const random = new core.Random(1);
  const env: core.Env = {
    observationSpace: core.box([-1], [1]), actionSpace: core.discrete(2), random: random.split("env"), returnRange: [0, 1],
    reset: () => [0],
    step: (action) => ({ observation: [0], reward: Number(action), terminated: true, truncated: false }),
  };
  const options = { hidden: [8], learningRate: 0.01, rolloutSteps: 64, random };`;
const trained = (learner) => `${LEVERS}
  const learner = ${learner};
  await core.train(learner, { steps: 256 });
  const policy = learner.policy();`;

export const SAMPLES = {
  "core-mdp": [BET, "library.solveNominal(mdp, { discount: 0.9 }).values[0]", 5],
  "risk-measures": [BET, "library.cvar(0.8).of(mdp.reward, mdp.probability)", 3.75],
  "rmdp-ambiguity": [
    BET,
    "library.solveRobust(mdp, { discount: 0.9, ambiguity: library.l1Ball(0.2) }).values[0]",
    4,
  ],
  envs: [
    `const env = (await library.loadEnv("Pendulum-v1"))(new core.Random(1), { mass: 2 });
    env.state?.set(Float64Array.of(0, 0, 0));`,
    "(env.step([2]).observation as ArrayLike<number>)[2]",
    0.15,
  ],
  nn: [
    `const runtime = await library.createRuntime();
    const x = runtime.tensor([3]);`,
    "runtime.grad(() => x.square().sum(), { x }).x.item()",
    6,
  ],
  agents: [
    trained("library.ppo(runtime, env, options)"),
    "library.playEpisodes(policy, env, { episodes: 1, random }).returns[0]",
    1,
  ],
  audit: [
    trained("agents.ppo(runtime, env, options)"),
    "(await library.evaluatePolicy(policy, (random) => ({ ...env, random }), { episodes: 2 })).meanReturn",
    1,
  ],
  report: [
    `const log = await core.readLog("episode,state,action,reward\\n1,s,a,1\\n2,s,b,0", { lastRow: "ended" });
    const learned = await ambiguity.learn(log, { discount: 1, returnRange: [0, 1] });`,
    'Number((await library.report(learned, { title: "Levers" })).includes("Levers"))',
    1,
  ],
  certification: [
    trained("agents.ppo(runtime, env, options)"),
    // With every return 1, Clopper and Pearson's bound is 0.05^(1/episodes).
    'library.certifyPolicy(policy, env, { sigma: 1e-6, episodes: 40, method: "clopper-pearson", thresholds: 1, random }).returnAt(0)',
    0.05 ** (1 / 40),
  ],
  "marl-adversarial": [
    `${trained("agents.ppo(runtime, env, options)")}
    let seen = 0;
    const attack = library.fgsmAttack({ epsilon: 0.25, units: "raw" });
    agents.playEpisodes(policy, env, { episodes: 1, random, attack, onStep: (step) => { seen = step.seen[0]; } });`,
    "Math.abs(seen)",
    0.25,
  ],
  "robust-control": [
    trained("library.robustNac(runtime, env, options)"),
    "agents.playEpisodes(policy, env, { episodes: 1, random }).returns[0]",
    1,
  ],
  "offline-mbrl": [
    `const data = await library.readDataset("obs,action,reward,terminated\\n0,0,1,1\\n0,1,5,1");
    const random = new core.Random(1);
    const learner = library.cql(await nn.createRuntime(), data, { hidden: [8], learningRate: 0.01, random });
    await core.train(learner, { steps: 200 });`,
    "Number(core.episodeActor(learner.policy(), random)([0]))",
    1,
  ],
};
