/** The training that `harden` does, as a learner that can be saved and resumed. */
import { type NeuralPolicy, policyOf } from "@ballast-rl/agents";
import { envsOf, scaleOf, WarmStart } from "@ballast-rl/agents/seams";
import {
  checkpointOf,
  type Env,
  joinedState,
  type Learner,
  observationNoise,
  type ParameterRanges,
  Random,
} from "@ballast-rl/core-mdp";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { madAttack, randomAttack } from "@ballast-rl/marl-adversarial";
import { copyParameters, parameterState } from "@ballast-rl/nn";
import { locatingFaults } from "../jobs/located.js";
import { pilot } from "../jobs/pilot.js";
import { type Condition, Player } from "../jobs/player.js";
import type { HardenOptions } from "../options.js";
import { type Baselines, performanceOf } from "../stress/sweep.js";
import { type Testbed, underStress } from "../testbed.js";
import { Curriculum, type HopelessSetting } from "./curriculum.js";
import {
  envCount,
  explorationFor,
  type HardeningMethod,
  learnerOf,
  methodFor,
  ROLLOUT,
} from "./learner.js";
import { LEVELED, SettingBox } from "./settings.js";
import { keepsNominal, type Validation, validator } from "./validation.js";

export interface HardeningRun {
  readonly learner: Learner;
  readonly steps: number;
  readonly method: HardeningMethod;
  /** The checkpoint that validated best, unless none beat the original. */
  best(): { readonly policy: NeuralPolicy; readonly steps: number } | undefined;
  hopeless(): HopelessSetting[];
  /** In training, distilling and validating. */
  simulatorCalls(): number;
  close(): void;
}

/** A run lasts so many of the policy's episodes by default, within these steps. */
const LENGTH = { episodes: 4000, least: 200_000, most: 4_000_000 };
const VALIDATIONS = 16;
/** Of the run's steps, at most, where that leaves one episode for each setting. */
const VALIDATION_SHARE = 0.15;
const HOPELESS_EPISODES = 8;
const MOST_FRAMES = 4;

export function hardeningRun(
  testbed: Testbed,
  ranges: ParameterRanges,
  named: Condition,
  options: Pick<HardenOptions, "steps" | "epsilon" | "learnerOptions">,
): HardeningRun {
  const { policy, simulator, units, seed } = testbed;
  const { epsilon } = options;
  const random = new Random(seed).split("harden");
  const player = new Player(testbed, []);
  const opened: Env[] = [];
  function close(): void {
    player.close();
    for (const env of opened.splice(0)) env.close?.();
  }
  try {
    const { length, randomReturn } = pilot(player);
    const usual = Math.min(LENGTH.most, Math.max(LENGTH.least, LENGTH.episodes * length));
    const { steps = Math.round(usual) } = options;
    const repeats = Math.max(
      1,
      Math.min(4, Math.floor((VALIDATION_SHARE * steps) / (VALIDATIONS * 32 * length))),
    );
    const scale =
      simulator.observationSpace.kind === "box" ? Array.from(scaleOf(policy.actor, units)) : [];
    // In the original's units, which a distilled policy may not share.
    const attack =
      epsilon === undefined
        ? undefined
        : (policy.actor.network.opaque ? randomAttack : madAttack)({ epsilon, units: scale });
    const validate = validator(player, ranges, { ...named, attack }, repeats);
    const validation = validate(policy);
    const baselines: Baselines = { nominal: validation.nominal, randomReturn };

    const box = new SettingBox(ranges, simulator, named);
    const curriculum = new Curriculum(box, baselines, steps, random.split("cells"));
    const { sigma, ...steady } = omitOptions(named, LEVELED);
    function makeEnv(stream: Random): Env {
      const plain = simulator.makeEnv(stream);
      opened.push(plain);
      return curriculum.teach(locatingFaults(plain, simulator.param), (env, levels) => {
        const changed = underStress(env, testbed, { ...steady, ...levels });
        return sigma
          ? observationNoise(
              changed,
              scale.map((unit) => sigma * unit),
            )
          : changed;
      });
    }
    const delay =
      Math.max(0, ...[named.actionDelay ?? 0].flat()) +
      Math.max(0, ...[named.observationDelay ?? 0].flat());
    const init = new WarmStart(policy, {
      makeEnv: simulator.makeEnv,
      random: random.split("init"),
      criticSteps: Math.min(8 * ROLLOUT, steps / 20),
      exploration: explorationFor(player, randomReturn),
      frames: Math.min(MOST_FRAMES, delay + 1),
      keepsUnits: epsilon !== undefined,
    });
    // The regulariser moves features, so ε is converted to theirs.
    const features = epsilon === undefined ? [] : scaleOf(policy.actor, "normalized");
    const radius = epsilon && epsilon * Math.max(...scale.map((unit, i) => unit / features[i]));
    const method = methodFor(testbed, steps, radius, options.learnerOptions);
    const envs = envsOf(makeEnv, envCount(testbed), random);
    const inner = learnerOf(method, testbed, envs, {
      init,
      context: box.axes.length,
      random: random.split("learner"),
    });

    const best = inner.actor.copy();
    const scoreOf = ({ mean, worst }: Validation): number => mean + worst;
    const counts = {
      bestScore: scoreOf(validation),
      bestSteps: 0,
      validated: 0,
      calls: player.steps + init.steps,
    };
    const latest = { nominal: validation.nominal, mean: validation.mean, worst: validation.worst };
    const due = (): number => ((counts.validated + 1) * steps) / VALIDATIONS;
    function check(): void {
      const before = player.steps;
      const found = validate(policyOf(inner.actor, { noise: policy.noise }));
      Object.assign(latest, found);
      counts.calls += player.steps - before;
      counts.validated = Math.floor((inner.steps * VALIDATIONS) / steps);
      if (!keepsNominal(found.nominal, baselines) || scoreOf(found) <= counts.bestScore) return;
      [counts.bestScore, counts.bestSteps] = [scoreOf(found), inner.steps];
      copyParameters(best.parameters, inner.actor.parameters);
    }

    const [first] = best.spec.layers;
    const isStacked = first.kind === "frames" && policy.actor.spec.layers[0].kind !== "frames";
    return {
      learner: {
        get steps() {
          return inner.steps;
        },
        advanceTo(goal) {
          while (inner.steps < goal) {
            inner.advanceTo(Math.min(goal, due()));
            if (inner.steps >= due()) check();
          }
        },
        metrics: () => ({
          ...inner.metrics(),
          return: latest.mean,
          nominalReturn: latest.nominal,
          worstReturn: latest.worst,
        }),
        policy: () => inner.policy(),
        state: joinedState({
          learner: inner.state,
          curriculum: curriculum.state,
          best: parameterState(best.parameters),
          choice: checkpointOf({}, counts, []),
          latest: checkpointOf({}, latest, []),
        }),
      },
      steps,
      method: { ...method, start: init.how ?? "copied", frames: isStacked ? first.count : 1 },
      best: () =>
        counts.bestSteps > 0
          ? { policy: policyOf(best.copy(), { noise: policy.noise }), steps: counts.bestSteps }
          : undefined,
      hopeless() {
        const kept = counts.bestSteps > 0 ? policyOf(best, { noise: policy.noise }) : policy;
        const cases = Array.from({ length: HOPELESS_EPISODES }, (_, seed) => ({ seed }));
        // Training explores, and so earns less than the policy does.
        const measured = curriculum.hopeless().map(({ meanReturn: _, ...setting }) => {
          const returns = player.playCases(
            cases,
            { ...named, ...setting, policy: kept },
            "hopeless",
          );
          return { ...setting, meanReturn: meanOf(returns) };
        });
        return measured
          .filter(({ meanReturn }) => performanceOf(meanReturn, baselines) < 0.5)
          .sort((a, b) => a.meanReturn - b.meanReturn);
      },
      simulatorCalls: () => inner.steps + counts.calls,
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
