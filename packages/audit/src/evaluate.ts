import type { Attack, NeuralPolicy, Threat } from "@ballast-rl/agents";
import { closingAfter, lanesOf, scorePolicy, USUAL_EPISODES } from "@ballast-rl/agents/seams";
import { InputError, Random, type Stresses, stressOptions } from "@ballast-rl/core-mdp";
import {
  ownOptions,
  parseOptions,
  pickOptions,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";
import { type Score, type ToleranceBound, toleranceBound } from "@ballast-rl/core-mdp/statistics";
import { attackNamed, createAttack } from "./attacks.js";
import { type EvaluatePolicyOptions, evaluatePolicyOptions } from "./options.js";
import { trainingLanes } from "./stress/attack.js";
import {
  type EvaluateTeamOptions,
  evaluateTeam,
  type TeamEvaluationResult,
} from "./team/evaluate.js";
import type { TeamEnvSource } from "./team/play.js";
import {
  type EnvSource,
  type PlayedSetting,
  playedSetting,
  requirePolicy,
  type ShiftUnits,
  shiftUnitsOf,
  simulatorFor,
  type Testbed,
  testbedOf,
  underStress,
} from "./testbed.js";

/** It has `units` and `scale` if there was an attack, or noise or a bias on the sensors. */
export interface EvaluationResult
  extends PlayedSetting,
    Score,
    Partial<ShiftUnits>,
    Stresses,
    Pick<EvaluatePolicyOptions, "sigma"> {
  readonly kind: "evaluation";
  /** It needs 29 episodes, and a count that their lengths did not decide. */
  readonly guarantee: ToleranceBound | undefined;
  readonly attack:
    | (Omit<Threat, "units"> & {
        readonly name: string;
        readonly pushEvery: number | undefined;
        readonly options: EvaluatePolicyOptions["attackOptions"];
      })
    | undefined;
}

/**
 * A policy's mean return with its 95% confidence interval, under any attack, noise or changed
 * parameters, exactly as `ballast evaluate` gives it.
 *
 * @example
 * const { meanReturn, interval } = await evaluatePolicy(policy, makeEnv, { attack: "pgd", epsilon: 0.1 });
 */
export function evaluatePolicy(
  policy: NeuralPolicy,
  makeEnv: EnvSource,
  options?: EvaluatePolicyOptions,
): Promise<EvaluationResult>;
/** A team's mean return and win rate, with their 95% confidence intervals, under one of `teamAttacks` if you name it. */
export function evaluatePolicy(
  policy: NeuralPolicy,
  makeEnv: TeamEnvSource,
  options?: EvaluateTeamOptions,
): Promise<TeamEvaluationResult>;
/** Evaluates one agent or a team. The result's `kind` says which. */
export function evaluatePolicy(
  policy: NeuralPolicy,
  makeEnv: EnvSource | TeamEnvSource,
  options?: EvaluatePolicyOptions,
): Promise<EvaluationResult | TeamEvaluationResult>;
export async function evaluatePolicy(
  policy: NeuralPolicy,
  makeEnv: EnvSource | TeamEnvSource,
  options: EvaluatePolicyOptions = {},
): Promise<EvaluationResult | TeamEvaluationResult> {
  const settings = parseOptions(evaluatePolicyOptions, options);
  requirePolicy(policy);
  if (policy.actor.spec.team) return evaluateTeam(policy, makeEnv as TeamEnvSource, settings);
  const { episodes, sigma, pushEvery, vary, onProgress } = settings;
  const stresses = ownOptions(stressOptions, settings);
  const units =
    settings.units ?? (typeof settings.attack === "object" ? settings.attack.units : undefined);
  const plain = testbedOf(policy, simulatorFor(policy, makeEnv as EnvSource, settings), {
    ...settings,
    units,
  });
  const simulator = {
    ...plain.simulator,
    makeEnv(stream: Random) {
      const env = plain.simulator.makeEnv(stream);
      try {
        return underStress(env, plain, { ...stresses, vary });
      } catch (error) {
        env.close?.();
        throw error;
      }
    },
  };
  const testbed = { ...plain, simulator };
  const random = new Random(settings.seed);
  const attack = await attackFor(testbed, settings, random.split("attack"));
  const noise = sigma === undefined ? undefined : { sigma, units };
  const lanes = lanesOf(simulator, episodes ?? Infinity, random);
  const { costs: _, ...score } = await closingAfter(lanes, (envs) =>
    scorePolicy(testbed.policy, envs, { random, episodes, attack, pushEvery, noise, onProgress }),
  );
  return {
    kind: "evaluation",
    ...playedSetting([testbed], [settings.name], sigma),
    attack: attack && {
      ...pickOptions(attack, ["name", "epsilon", "norm", "per"]),
      pushEvery,
      options: settings.attackOptions,
    },
    sigma,
    ...stresses,
    guarantee:
      (episodes ?? USUAL_EPISODES) === score.returns.length
        ? toleranceBound(score.returns)
        : undefined,
    ...((attack || noise || stresses.sensorBias !== undefined) && shiftUnitsOf(testbed)),
    ...score,
  };
}

async function attackFor(
  { policy, simulator, units }: Testbed,
  settings: SettingsOf<typeof evaluatePolicyOptions>,
  random: Random,
): Promise<Attack | undefined> {
  const { attack, epsilon, norm, attackOptions = {}, onWarning } = settings;
  if (typeof attack !== "string") {
    const stray = (["epsilon", "norm", "attackOptions"] as const).find(
      (name) => settings[name] !== undefined,
    );
    if (stray && attack)
      throw new InputError(
        `\`${stray}\` goes with an attack's name. Your own attack states it itself.`,
      );
    if (stray || (!attack && settings.pushEvery))
      throw new InputError(`\`${stray ?? "pushEvery"}\` goes with \`attack\`.`);
    return attack && { ...attack, units };
  }
  if (epsilon === undefined)
    throw new InputError("An `attack` needs an `epsilon`: how far it may shift an observation.");
  const misplaced = ["epsilon", "norm", "units"].find((name) => name in attackOptions);
  if (misplaced) throw new InputError(`Give that as \`${misplaced}\`, not in \`attackOptions\`.`);
  const definition = attackNamed(attack);
  if (definition.trains) onWarning?.(`The ${attack} attack trains first, which can take minutes.`);
  const lanes = lanesOf(
    simulator,
    definition.trains ? trainingLanes(policy) : 0,
    random.split("env"),
  );
  return closingAfter(lanes, (envs) =>
    createAttack(definition, { ...attackOptions, epsilon, norm, units }, { policy, envs, random }),
  );
}
