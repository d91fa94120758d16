import type { Opponent } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { type Runtime, type Tensor, where } from "@ballast-rl/nn";
import { beats, type Experiment } from "./shared/claims.js";
import { trainedTeam } from "./shared/teams.js";

const TASK = "Foraging-2s-8x8-4p-3f-slots-v3";
const [AGENTS, FOODS, SLOT, ACTIONS] = [4, 3, 3, 6];
const ARMS = {
  Undefended: {},
  "Random masks": { adversary: "ibal", masking: "random" },
  IBAL: { adversary: "ibal" },
} as const;
const ATTACKS = {
  noise: {
    name: "random",
    options: { distribution: "gaussian", victims: "one", actionChance: 0.3 },
  },
  fgsm: { name: "fgsm", options: { victims: "one" } },
  disabled: { name: "disabled" },
};

/** Makes every agent play at random. */
const aimless = (nn: Runtime): Opponent => ({
  begin: (lanes, random) => ({
    actions: ({ masks = nn.ones([ACTIONS]) }) =>
      where(masks, nn.uniform([lanes, AGENTS, ACTIONS], random), -1).argmax(),
  }),
});

/** Figure 2: the share of the hidden entries that lie in the slot of an agent of the other group. */
function aimOf(nn: Runtime, opponent: Opponent, random: Random): number {
  const [lanes, width] = [100, SLOT * (FOODS + AGENTS)];
  const interference = opponent.begin(lanes, random, false);
  let groups = new Float32Array();
  const scene = {
    observations: nn.ones([lanes, AGENTS, width]),
    masks: undefined,
    outputAt: () => nn.zeros([lanes, AGENTS, ACTIONS]),
    note({ group }: Readonly<Record<string, Tensor>>) {
      groups = group.toArray();
    },
  };
  const seen = interference.observations?.(scene).toArray() ?? [];
  interference.actions?.(scene, nn.zeros([lanes, AGENTS]));
  const hidden = [...seen.keys()].filter((at) => seen[at] === 0);
  return meanOf(
    hidden.map((at) => {
      const [row, slot] = [Math.floor(at / width), Math.floor((at % width) / SLOT) - FOODS];
      const self = row % AGENTS;
      const teammate = row - self + slot + Number(slot >= self);
      return Number(slot >= 0 && slot < AGENTS - 1 && groups[teammate] !== groups[row]);
    }),
  );
}

export default {
  title: "IBAL on foraging",
  source:
    'Lee, Kang, Jo and Han, "Interaction-Breaking Adversarial Learning Framework for Robust Multi-Agent Reinforcement Learning", Table 11 and Figure 2',
  tasks: { [TASK]: Object.keys(ARMS) },
  seeds: 3,
  metrics: {
    clean: "Share of the food gathered",
    aimless: "By a random team",
    noise: "Under noise",
    fgsm: "Under FGSM",
    interaction: "Under the interaction attack",
    disabled: "With one agent disabled",
    aim: "Hidden entries that are about the other group",
  },
  async run({ arm }, random) {
    const defence = ARMS[arm as keyof typeof ARMS];
    const team = await trainedTeam(TASK, defence, { steps: 400_000, episodes: 500 }, random);
    const { nn } = team.policy.actor;
    const interaction = await team.opponent({ name: "ibal" });
    const opponents: Record<string, Opponent | undefined> = {
      clean: undefined,
      aimless: aimless(nn),
      interaction,
    };
    for (const [name, attack] of Object.entries(ATTACKS))
      opponents[name] = await team.opponent(attack);
    const returns: Record<string, number> = {};
    for (const [name, opponent] of Object.entries(opponents))
      returns[name] = (await team.score(opponent)).meanReturn;
    return { ...returns, aim: nn.scope(() => aimOf(nn, interaction, random.split("aim"))) };
  },
  claims: [
    {
      text: "The undefended team gathers over three times what a random one does",
      quantity: "The ratio",
      of: (score) => score(TASK, "Undefended", "clean") / score(TASK, "Undefended", "aimless"),
      above: 3,
    },
    {
      text: "The interaction attack hurts it more than noise or FGSM",
      quantity: "The lower of those, less its return under that attack",
      of: (score) =>
        Math.min(score(TASK, "Undefended", "noise"), score(TASK, "Undefended", "fgsm")) -
        score(TASK, "Undefended", "interaction"),
      above: 0,
    },
    beats(
      TASK,
      "IBAL",
      "Undefended",
      "interaction",
      "IBAL does better under it (the paper: 70% of episodes won against 48%)",
    ),
    {
      ...beats(
        TASK,
        "IBAL",
        "Undefended",
        "clean",
        "It loses under 0.05 of its clean return (the paper: 83% against 80%)",
      ),
      above: -0.05,
    },
    beats(TASK, "IBAL", "Random masks", "interaction", "It beats training with random masks"),
    beats(TASK, "IBAL", "Undefended", "disabled", "It does better with an agent disabled"),
  ],
  deviations: [
    "The grid is 8 by 8 with 4 agents, 3 foods and a slot for each teammate, not 20 by 20 with 5 agents. K is 2, and an agent loses 3 entries for each agent in the other group. Random masks would hide entries about that group 29% of the time.",
    "QMIX has our preset, with 200,000 clean steps and as many against its adversary. The interaction attack is fitted afresh for 30,000 steps against each team, and in a test it cuts off at least one agent.",
  ],
} satisfies Experiment;
