import type { MethodSource, TrainingTask } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import { meanOf, scoreFigures } from "@ballast-rl/core-mdp/statistics";
import type { Runtime } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import { type NeuralPolicy, policyOf } from "../policy/policy.js";
import { warnIfUntrained } from "../simulator/network-run.js";
import { aboutSetting } from "../simulator/setting.js";
import { envsOf } from "../simulator/simulator.js";
import { neuralTask } from "../simulator/source.js";
import { describeSpaces } from "../simulator/spaces.js";
import type { TeamAdversary } from "./adversary.js";
import { scoreTeam, TEAM_EPISODES } from "./score.js";
import { type MakeTeamEnv, type TeamSimulator, teamSimulatorOf } from "./simulator.js";

/** What a method that trains a team is given. */
export interface TeamTask extends TeamSimulator, TrainingTask {
  readonly nn: Runtime;
  /** A defence sets it for its base learner, which trains against it. */
  readonly adversary?: TeamAdversary;
}

/** The types of a method that learns from `teamSource`. */
export interface TeamTypes {
  readonly input: MakeTeamEnv | TeamSimulator;
  readonly task: TeamTask;
  readonly created: NeuralLearner;
  readonly policy: NeuralPolicy;
}

/** For each point of the learning curve. */
const CURVE_EPISODES = 10;

/** For methods that train a team in a simulator. It is evaluated without an adversary, in environments of its own. */
export const teamSource: MethodSource<TeamTypes> = {
  name: "team",
  options: {},
  open(input, choices) {
    const team = teamSimulatorOf(input);
    const summary = `${counted(team.agents.length, "agent")}, each with ${describeSpaces(team)}`;
    return neuralTask(team, summary, choices);
  },
  start(method, task, settings, random) {
    const learner = method.create({ ...task, random }, settings);
    const evaluation = random.split("evaluation");
    const envs = envsOf(task.makeEnv, Math.min(task.lanes, CURVE_EPISODES), evaluation);
    return {
      learner,
      goal: method.goal?.(settings) ?? "The team's best mean return",
      assess() {
        const options = { episodes: CURVE_EPISODES, random: evaluation.split(learner.steps) };
        return { return: meanOf(scoreTeam(learner.policy(), envs, options).returns) };
      },
      conclude() {
        warnIfUntrained(learner, task);
        const about = { method: method.name, ...aboutSetting(task.id, { param: task.param }) };
        const policy = policyOf(learner.policy().actor, { about });
        const score = scoreTeam(policy, envs, {
          episodes: TEAM_EPISODES,
          random: evaluation.split("final"),
        });
        const { meanReturn, interval, winRate, returns } = score;
        return {
          policy,
          finalReturn: meanReturn,
          fields: { interval, winRate, episodes: returns.length, backend: task.nn.backend },
          figures: scoreFigures(score),
          details: { kind: "episodes", returns },
        };
      },
    };
  },
};
