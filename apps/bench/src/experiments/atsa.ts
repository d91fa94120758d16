import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { beats, type Experiment } from "./shared/claims.js";
import { trainedTeam } from "./shared/teams.js";

const TASK = "combat-3v3";
const ARMS = { Undefended: undefined, FGSM: "fgsm", PAAD: "paad", ATSA: "atsa" } as const;
const ATTACKS = ["random", "fgsm", "paad", "atsa"];
const options = { epsilon: 0.1 };

export default {
  title: "ATSA in a fight of three against three",
  source:
    'Zhou, Liu, Zhou and Guo, "Robust Multi-Agent Reinforcement Learning with Stochastic Adversary", Table 1',
  tasks: { [TASK]: Object.keys(ARMS) },
  seeds: 3,
  metrics: {
    clean: "Share of fights won",
    random: "Under noise",
    fgsm: "Under FGSM",
    paad: "Under PAAD",
    atsa: "Under ATSA",
    mean: "The mean of those",
    least: "The least",
  },
  async run({ arm }, random) {
    const adversary = ARMS[arm as keyof typeof ARMS];
    const defence = adversary ? { adversary, ...options } : {};
    const team = await trainedTeam(TASK, defence, { steps: 300_000, episodes: 200 }, random);
    const wins: Record<string, number> = { clean: Number((await team.score()).winRate) };
    for (const name of ATTACKS)
      wins[name] = Number((await team.score(await team.opponent({ name, options }))).winRate);
    return { ...wins, mean: meanOf(Object.values(wins)), least: Math.min(...Object.values(wins)) };
  },
  claims: [
    {
      text: "The undefended team wins under a fifth of its fights under FGSM",
      quantity: "Its share of wins",
      of: (score) => score(TASK, "Undefended", "fgsm"),
      below: 0.2,
    },
    beats(
      TASK,
      "ATSA",
      "Undefended",
      "mean",
      "ATSA wins more over all tests (the paper: 0.99 against 0.20)",
    ),
    {
      ...beats(TASK, "ATSA", "Undefended", "clean", "It loses under 0.1 of its clean wins"),
      above: -0.1,
    },
    beats(TASK, "ATSA", "FGSM", "mean", "It beats training against FGSM (the paper: 0.74)"),
    {
      ...beats(
        TASK,
        "ATSA",
        "PAAD",
        "mean",
        "It is no more than 0.05 below PAAD (the paper: 0.94)",
      ),
      above: -0.05,
    },
  ],
  deviations: [
    "The fight is our stand-in for StarCraft's 3m, and ε is 0.1, not 0.25. QMIX has our preset, with 150,000 clean steps and as many against its adversary.",
    "Each attacker that learns is trained afresh for 60,000 steps against each team. The paper reuses its attackers, and has ATLA among its tests.",
  ],
} satisfies Experiment;
