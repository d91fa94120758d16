import type { NeuralLearner } from "@ballast-rl/agents";
import {
  dqnAgent,
  dqnOptions,
  dqnPreset,
  type OffPolicyAgent,
  offPolicyLearner,
  ppoLearner,
  ppoOptions,
  ppoPreset,
  rowOf,
  sacAgent,
  sacOptions,
  sacPreset,
  settingsOf,
  td3Agent,
  td3Options,
  td3Preset,
  usableMask,
} from "@ballast-rl/agents/seams";
import { type Env, InputError } from "@ballast-rl/core-mdp";
import { type Declarations, is, ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { refuseMemory, separate } from "../requirements.js";
import { type EwokOptions, ewokOptions } from "./options.js";
import { ewokEnv } from "./wrapper.js";

/** The learners that EWoK can train. */
export const BASES = {
  dqn: { options: dqnOptions, preset: dqnPreset },
  ppo: { options: ppoOptions, preset: ppoPreset },
  sac: { options: sacOptions, preset: sacPreset },
  td3: { options: td3Options, preset: td3Preset },
};

export const baseName = is.oneOf(["dqn", "ppo", "sac", "td3"]);

/**
 * A base learner that trains in `ewokEnv`, by its own values.
 *
 * @param env - One environment or, for PPO, several alike. `steps` counts each step once, however many candidates it had.
 */
export function ewok(nn: Runtime, env: Env | readonly Env[], options: EwokOptions): NeuralLearner {
  const { base } = parseOptions({ base: baseName }, { base: options?.base });
  const { base: _base, onWarning, ...rest } = options;
  const envs = separate(env);
  const settingsFor = <Declared extends Declarations>(declared: Declared) =>
    settingsOf({ ...declared, ...ewokOptions }, rest, BASES[base].preset(envs[0]).options);
  const { tiltAfter, ...tilt } = parseOptions(ewokOptions, ownOptions(ewokOptions, rest));

  function tilted(discount: number, valuesOf: (seen: Tensor, masks?: Tensor) => Tensor): Env[] {
    return envs.map((one, i) =>
      ewokEnv(one, {
        ...tilt,
        discount,
        onWarning: i === 0 ? onWarning : undefined,
        when: () => learner.steps >= tiltAfter,
        valuesOf: (all) =>
          nn.scope(() => {
            const seen = all.map(({ observation }) => rowOf(one.observationSpace, observation));
            const masks = all.flatMap(({ mask }) =>
              mask ? [usableMask(mask, one.actionSpace)] : [],
            );
            return valuesOf(nn.tensor(seen), one.actionMask && nn.tensor(masks)).toArray();
          }),
      }),
    );
  }

  function onPolicy(): NeuralLearner {
    const settings = settingsFor(ppoOptions);
    refuseMemory("EWoK", settings);
    const tiltedEnvs = tilted(settings.discount, (seen): Tensor => ppo.valuesOf(seen));
    const ppo = ppoLearner(nn, tiltedEnvs, settings);
    return ppo;
  }

  function offPolicy<Settings extends Parameters<typeof offPolicyLearner>[2]>(
    agentOf: (nn: Runtime, env: Env, settings: Settings) => OffPolicyAgent,
    settings: Settings,
  ): NeuralLearner {
    if (envs.length !== 1) throw new InputError(`EWoK over ${base} takes one environment.`);
    const agent = agentOf(nn, envs[0], settings);
    const [tiltedEnv] = tilted(settings.discount, (seen, masks) =>
      greedyValues(agent, seen, masks),
    );
    return offPolicyLearner(agent, tiltedEnv, settings);
  }

  const learner: NeuralLearner = {
    ppo: onPolicy,
    dqn: () => offPolicy(dqnAgent, settingsFor(dqnOptions)),
    sac: () => offPolicy(sacAgent, settingsFor(sacOptions)),
    td3: () => offPolicy(td3Agent, settingsFor(td3Options)),
  }[base]();
  return learner;
}

/** Q(s, π(s)) under the trained networks: the least of the critics, if there are any. */
function greedyValues({ actor, critics }: OffPolicyAgent, seen: Tensor, masks?: Tensor): Tensor {
  const features = actor.features(seen);
  const { output } = actor.network.forward(features);
  const actions = actor.greedy(output, masks);
  return critics
    ? critics.values(features, actions).min(0)
    : output.pick(actor.choices?.indexOf(actions) ?? actions);
}
